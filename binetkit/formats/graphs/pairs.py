"""Edges that are packed into one cell, like (0, 1) or 0-1, and lists of neighbours."""

import re

from binetkit.formats.entries import number
from binetkit.formats.graphs.splitting import (
    ARROW,
    JOINT,
    Quoted,
    Record,
    inside_brackets,
    masked,
    split_at,
    split_line,
)
from binetkit.formats.streams import Line
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.text import quoted

TREE = "tree"
AS_IT_STANDS = "--format edges takes the first two cells of each line as they stand"
_ARROW, _JOINT = re.compile(ARROW), re.compile(JOINT)
_HEAD = re.compile(r"\s*[^\s:,;]+ ?:(?=[\s\[{(]|$)")
_NO_TUPLE = re.compile(r"[\[{]")


def pair_in(cell: str) -> list[str] | None:
    """The two ends and what follows them, if the cell can be an edge.

    >>> pair_in("(a, b, 1.5)"), pair_in("a-1 -> b"), pair_in("-1")
    (['a', 'b', '1.5'], ['a-1', 'b'], None)
    """
    if cell.isalnum() or isinstance(cell, Quoted):
        return None
    if (inside := inside_brackets(cell)) is not None:
        cells = split_line(0, inside).filled
        if len(cells) != 1:
            return cells or None
        cell = cells[0]
    mask = masked(cell)
    ends = split_at(_ARROW if _ARROW.search(mask) else _JOINT, cell, mask)
    return ends if len(ends) == 2 and all(ends) and number(cell) is None else None


def is_like_edge(cell: str) -> bool:
    """Whether the cell is a pair of two numbers or two words, and so unlike the name a-1."""
    return len({number(end) is None for end in pair_in(cell) or ()}) == 1


def unpacked(records: list[Record]) -> list[Record]:
    """A record for each packed edge. Where such cells name vertices, the records as they are."""
    lines = []
    for record in watched(records):
        cells = [cell for cell in record.filled if cell.lower() != TREE] or record.filled
        pairs = [pair_in(cell) for cell in watched(cells)]
        if not pairs[0] and len(record.filled) > 1:
            return records
        lines.append(pairs)
    if not _holds_edges([(r, p) for r, p in zip(records, lines, strict=True) if p[0]]):
        return records
    edges = []
    for record, pairs in watched(zip(records, lines, strict=True)):
        found = [pair for pair in pairs if pair]
        rest = record.filled[len(found) :]
        fanned = rest and record.separator[0] == "," and _ARROW.search(masked(record.filled[0]))
        if fanned or (rest and found[1:]) or any(map(pair_in, rest)):
            raise InputError(f"line {record.line}: there is more than edges here; write one a line")
        edges += [Record(record.line, pair + rest, "()") for pair in found] or [record]
    return edges


def _holds_edges(lines: list[tuple[Record, list[list[str] | None]]]) -> bool:
    if all(len(pairs) == 1 for _, pairs in lines):
        return True
    record, pairs = next(line for line in lines if len(line[1]) > 1)
    first, second = record.filled[:2]
    if _ARROW.search(masked(first)) or any(len(p) > 2 and all(p) for _, p in lines):
        return True
    if record.has_data:
        return False
    if pairs[1]:
        # NetworkX writes tuples as vertices in round brackets, and with no ", " between them.
        listed = record.separator == ", " and inside_brackets(first)
        doubtful = len(pairs) == 2 and bool(listed or _NO_TUPLE.match(first))
        other = "two edges"
    else:
        weighed = all(number(r.filled[1]) is not None for r, p in lines if p[1:])
        doubtful = weighed and is_like_edge(first)
        other = "an edge and its weight"
    if doubtful:
        raise InputError(
            f"line {record.line}: {quoted(first)} and {quoted(second)} may be two vertices or "
            f"{other}; write one edge a line as 'a b', or {AS_IT_STANDS}"
        )
    return False


def neighbour_list(line: Line) -> Record | None:
    """A line like `0: 1 2 3` or `0: [1, 2, 3]`, as the vertex and then its neighbours."""
    head = _HEAD.match(masked(line.text)) if ":" in line.text else None
    if not head:
        return None
    rest = line.text[head.end() :].strip(" \t,;")
    inside = inside_brackets(rest)
    vertex = split_line(line.number, line.text[: head.end() - 1]).filled
    others = split_line(line.number, rest if inside is None else inside).filled
    return Record(line.number, vertex + others, ":")


def check_neighbour_lists(records: list[Record]) -> None:
    """`e1: a b` names an edge and `(a, b): 5` weighs one. Neither lists neighbours."""
    arcs = {(r.cells[0], other) for r in watched(records) for other in r.cells[1:]}
    heads = {r.cells[0] for r in records}
    named = all(len(r.cells) == 3 for r in records) and any((b, a) not in arcs for a, b in arcs)
    if named or (any(map(pair_in, heads)) and heads.isdisjoint(b for _, b in arcs)):
        raise InputError(
            f"line {records[0].line}: what precedes the colon may not be a vertex; write one "
            "edge a line as 'a b', or use --format adjlist for a vertex and its neighbours"
        )
