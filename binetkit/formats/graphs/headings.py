"""Find the titles and the column names above a list of edges."""

import re
from collections import Counter
from typing import NamedTuple

from binetkit.formats.comments import titled
from binetkit.formats.entries import number, shown
from binetkit.formats.graphs.found import Collector
from binetkit.formats.graphs.pairs import TREE, pair_in
from binetkit.formats.graphs.splitting import MAX_TITLE_LINES, Record
from binetkit.model.entries import natural
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError

TITLE_WORD = re.compile(
    r"\b(?:(?:di|multi)?graphs?|edges|edge ?list|arcs|vertices|nodes|network|example|figure"
    r"|table|report|total|sum)\b",
    re.IGNORECASE,
)
_AFFIX = r"(?:node|vertex|id|name)*"
# Column names without their spaces and marks. Those of the second kind may well be vertices.
_TAIL = re.compile(rf"{_AFFIX}(?:source|src|from|tail|origin|start|parent){_AFFIX}")
_HEAD = re.compile(rf"{_AFFIX}(?:target|tgt|dst|dest|destination|to|head|end|child){_AFFIX}")
_FIRST = re.compile(r"u|i|(?:node|vertex|end|endpoint|id|v|n)(?:1|a|u)")
_SECOND = re.compile(r"v|j|(?:node|vertex|end|endpoint|id|v|n)(?:2|b|v)")
_WEIGHT = re.compile(r"weight|cost|length|capacity|value")
_NO_END = re.compile(rf"|id|index|no|unnamed0|edge|edgeid|arc|{_WEIGHT.pattern}")
_LETTER = re.compile(r"[^\W\d_]")


class Columns(NamedTuple):
    """The fields of the two ends, and the names of all fields if a header gives them."""

    tail: int = 0
    head: int = 1
    names: tuple[str, ...] = ()
    named_ends: bool = False


def has_letter(cell: str) -> bool:
    return bool(_LETTER.search(cell)) and number(cell) is None


def _key(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell.lower())


def _ends(cells: list[str], tail: re.Pattern[str], head: re.Pattern[str]) -> list[int]:
    keys = [_key(cell) for cell in cells[:100]]
    tails, heads = ([k for k, key in enumerate(keys) if p.fullmatch(key)] for p in (tail, head))
    return tails + heads if len(tails) == len(heads) == 1 else []


def _mentioned(record: Record) -> list[str]:
    """The cells that may be vertices, whether or not the first one packs an edge."""
    return record.filled[:2] + (pair_in(record.filled[0]) or [])[:2]


def below_headings(
    records: list[Record], header: bool | None, graph: Collector
) -> tuple[list[Record], Columns]:
    """The records of edges and their columns. What is skipped is noted in `graph`."""
    # A header that comes again must not pass for an edge between vertices that occur twice.
    distinct = {tuple(_mentioned(record)) for record in watched(records)}
    counts = Counter(cell for cells in watched(distinct) for cell in cells)
    lettered = [k for k, r in enumerate(watched(records)) if any(map(has_letter, _mentioned(r)))]
    # Whether the vertices are numbers, so that all words stand at the top.
    numbered = len(lettered) == lettered[-1] + 1 < len(records) if lettered else False
    titles = 0
    for k, record in enumerate(records[:MAX_TITLE_LINES]):
        counts.subtract(_mentioned(record))
        known = [cell for cell in _mentioned(record) + record.filled[2:9] if counts[cell] > 0]
        below = records[k + 1 : k + 2]
        if header is not False and _is_header(record, known, below, numbered):
            titles, header = k, True
            break
        like_edge = header is False and len(record.cells) == len(records[-1].cells) == 2
        may_be_title = below and titles == k and not like_edge
        if may_be_title and _is_title(record, known, records[-1], numbered):
            titles += 1
        elif known or not has_letter(record.filled[0]):
            break  # nothing but a header can show a line of words to be a title after all
    graph.notes += titled([" ".join(record.filled) for record in records[:titles]])
    body = records[titles:]
    if not body or not (header or (header is None and _is_size(body[0], body[1:], graph))):
        return body, Columns()
    graph.notes.append(f"header {shown(body[0].cells)} skipped")
    for record in watched(body[1:]):
        if record.cells == body[0].cells and has_letter(record.filled[0]):
            raise InputError(f"line {record.line} repeats the header; keep one graph a file")
    return body[1:], _columns(body[0], body[1:])


def _is_header(record: Record, known: list[str], below: list[Record], numbered: bool) -> bool:
    """`known` has the record's cells that are vertices further down, and `below` the next one."""
    cells = record.cells if record.filled[1:] else pair_in(record.filled[0]) or []
    if ends := _ends(cells, _TAIL, _HEAD):
        # A title may say "from … to …", and a network may have a vertex called "source".
        fits = record.separator != " " or all(len(cells) <= len(r.cells) + 1 for r in below[:1])
        return fits and not any(cells[k] in known for k in ends)
    if not below or len(cells) != len(below[0].cells) or record.separator != below[0].separator:
        return False
    if not cells[0] and cells[2:] and below[0].cells[0]:  # the corner above names of rows
        return True
    if known or len(record.filled) < 2 or not all(map(has_letter, record.filled)):
        return False
    if record.separator == " " and TITLE_WORD.search(" ".join(cells)):
        return False
    if _ends(cells, _FIRST, _SECOND):  # but node1 and node2 are vertices above node3
        stem = _key(cells[0])[:-1]
        if not (_key(below[0].cells[0]).startswith(stem) if stem else record.separator == " "):
            return True
    weighed = len(cells) > 2 or any(_WEIGHT.fullmatch(_key(cell)) for cell in cells)
    over_numbers = weighed and not all(map(has_letter, below[0].filled))
    return over_numbers or (numbered and not any(map(has_letter, below[0].cells[:2])))


def _is_title(record: Record, known: list[str], last: Record, numbered: bool) -> bool:
    cells = record.filled
    if not any(map(has_letter, cells[:2])) or record.has_data:
        return False
    prose = record.separator == " " or len(cells) == 1
    if prose and TITLE_WORD.search(" ".join(cells)):
        return not any(map(TITLE_WORD.search, known))
    packed = len(last.filled) == 1 and pair_in(last.filled[0])
    if numbered:
        like_edge = len(cells) == 2 and any(map(natural, cells)) and max(map(len, cells)) <= 2
        return not like_edge and set(known).isdisjoint(_mentioned(record))
    if known or (packed and len(cells) == 1 and pair_in(cells[0])):
        return False
    if cells[-1].endswith(":"):
        return True
    if len(cells) == 1:
        return " " in cells[0] or bool(packed)
    sentence = len(cells) > max(2, len(last.cells)) and cells[-1].lower() != TREE
    return prose and (bool(packed) or last.separator != " " or (sentence and has_letter(cells[2])))


def _is_size(record: Record, rest: list[Record], graph: Collector) -> bool:
    """Whether the record is `N M`, the numbers of vertices and edges."""
    order, size, *more = [*map(natural, record.filled), None]
    if order is None or size != len(rest) or size < 3 or more != [None]:
        return False
    ends = (natural(cell) for other in watched(rest) for cell in other.filled[:2])
    if not all(end is not None and end <= order for end in ends):
        return False
    if size <= order:
        graph.doubts.append(
            f"line {record.line}, {shown(record.cells)}, was read as an edge; "
            "if it counts the vertices and edges, use --header"
        )
    return size > order


def _columns(header: Record, body: list[Record]) -> Columns:
    cells = header.cells
    if len(header.filled) < 2 or all(map(natural, cells)):
        return Columns()
    numbering = [record.cells[0] for record in body]
    counted = any(numbering == [str(k + s) for k in range(len(body))] for s in (0, 1))
    if counted and body[1:] and all(len(record.cells) == len(cells) + 1 for record in body):
        cells = ["", *cells]  # pandas and R print no name above the row numbers
    names = tuple(map(_key, cells))
    if ends := _ends(cells, _TAIL, _HEAD) or _ends(cells, _FIRST, _SECOND):
        return Columns(ends[0], ends[1], names, named_ends=True)
    others = [k for k, name in enumerate(names) if not _NO_END.fullmatch(name)]
    if len(others) == 2:
        return Columns(others[0], others[1], names, named_ends=True)
    numbered = len(header.filled) > 2 and _NO_END.fullmatch(names[0])
    if numbered or any(map(_WEIGHT.fullmatch, names[:2])):
        raise InputError(
            f"line {header.line}: which columns of {shown(header.cells)} are the ends of an edge? "
            "Call them source and target; an adjacency matrix is not read"
        )
    return Columns(names=names)
