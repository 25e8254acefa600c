"""The signs in a list of edges."""

import re

from binetkit.formats.entries import number, shown
from binetkit.formats.graphs.found import FoundGraph
from binetkit.formats.graphs.headings import Columns
from binetkit.formats.graphs.splitting import Record
from binetkit.formats.options import Found
from binetkit.formats.streams import Line
from binetkit.model.fields import GF3
from binetkit.model.listed import listed_matrix
from binetkit.model.matrix import as_matrix
from binetkit.model.signed_graph import SignedEdge, SignedGraph
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.text import counted

_WORDS = {"+": 1, "positive": 1, "-": -1, "−": -1, "–": -1, "negative": -1}
# As NetworkX's `write_edgelist` ends a line.
_ATTRIBUTE = re.compile(r"""\{['"](?:sign|weight)['"]: *(?:np\.\w+\()?'?([^{}:,'()]+)'?\)?\}\s*$""")
_HOW = "write each edge as 'a b +' or 'a b -1', or head the columns source, target and sign"


def signed_graph_of(found: FoundGraph) -> SignedGraph:
    if len(found.signs) != len(found.edges):
        raise InputError(f"{found.source}: signs are not read from {found.format}; {_HOW}")
    place = {v: k for k, v in enumerate(found.vertices)}
    ends = (tuple(sorted(place[v] for v in edge)) for edge in watched(found.edges))
    edges = map(SignedEdge, ends, (sign for sign, _ in found.signs))
    return SignedGraph(len(place), tuple(edges), found.vertices)


def matrix_of(found: FoundGraph) -> Found:
    """Over GF(3), with the first edges that are independent as its rows."""
    graph = signed_graph_of(found)
    given = zip(graph.listed(), found.edges, found.signs, strict=True)
    edges = [edge._replace(name=name or f"{u}-{v}") for edge, (u, v), (_, name) in given]
    matrix = as_matrix(listed_matrix(edges, graph.nodes, None), GF3)
    what = f"signed {found.format} of {counted(graph.nodes, 'vertex', 'vertices')}"
    return Found(matrix, found.source, what, found.name, found.notes, found.doubts)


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
            f"line {record.line}: which is the sign in {shown(record.cells)}? Please {_HOW}"
        )
    if (sign := _WORDS.get(text.lower(), number(text))) not in (1, -1):
        raise InputError(f"line {record.line}: a sign is +, -, 1 or -1, not {shown([text])}")
    return 1 if sign == 1 else -1, cells.get("name", cells.get("edge", ""))
