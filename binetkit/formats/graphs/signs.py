"""The signs in a list of edges."""

import re

from binetkit.formats.entries import number, shown
from binetkit.formats.graphs.headings import Columns
from binetkit.formats.graphs.splitting import Record
from binetkit.formats.streams import Line
from binetkit.support.errors import InputError

_WORDS = {"+": 1, "positive": 1, "-": -1, "−": -1, "–": -1, "negative": -1}
# As NetworkX's `write_edgelist` ends a line.
_ATTRIBUTE = re.compile(r"""\{['"](?:sign|weight)['"]: *(?:np\.\w+\()?'?([^{}:,'()]+)'?\)?\}\s*$""")
HOW = "write each edge as 'a b +' or 'a b -1', or head the columns source, target and sign"


def with_bare_sign(line: Line) -> Line:
    return Line(line.number, _ATTRIBUTE.sub(r"\1", line.text))


def sign_and_name(record: Record, columns: Columns) -> tuple[int, str]:
    """The sign is the third and last cell, or in the column "sign", or else in "weight"."""
    cells = dict(zip(columns.names, record.cells, strict=False))
    text = cells.get("sign", cells.get("weight"))
    if text is None and len(record.filled) == 3 and columns[:2] == (0, 1):
        text = record.filled[2]
    if not text or any(record.cells[max(3, len(columns.names)) :]):
        raise InputError(
            f"line {record.line}: which is the sign in {shown(record.cells)}? Please {HOW}"
        )
    if (sign := _WORDS.get(text.lower(), number(text))) not in (1, -1):
        raise InputError(f"line {record.line}: a sign is +, -, 1 or -1, not {shown([text])}")
    return 1 if sign == 1 else -1, cells.get("name", cells.get("edge", ""))
