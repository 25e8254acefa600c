"""Read a list of edges, or of neighbours, from lines of text or the rows of a sheet."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from binetkit.formats.comments import MARK, titled
from binetkit.formats.entries import shown
from binetkit.formats.graphs.columns import check_further_cells, without_empty_columns
from binetkit.formats.graphs.found import Collector, FoundGraph
from binetkit.formats.graphs.headings import Columns, below_headings
from binetkit.formats.graphs.names import Entry, check_name, check_spellings, whole_numbers
from binetkit.formats.graphs.pairs import TREE, check_neighbour_lists, neighbour_list, unpacked
from binetkit.formats.graphs.remarks import without_comments
from binetkit.formats.graphs.signs import sign_and_name, with_bare_sign
from binetkit.formats.graphs.splitting import (
    MAX_TITLE_LINES,
    Quoted,
    Record,
    cell_of,
    regular_separator,
    split_lines,
    unlisted,
)
from binetkit.formats.options import GraphOptions
from binetkit.formats.streams import RULE, SEPARATOR_HINT, Line, Row
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.text import counted, quoted

_MARKED = re.compile(r"1|true|yes|y|x|tree", re.IGNORECASE)


def by_networkx(lines: list[Line]) -> bool:
    """Whether the text starts with the three comments of NetworkX's `write_adjlist`."""
    return bool(re.match(r"#.*\n# GMT .*\n#", "\n".join(text for _, text in lines[:3])))


def read_text(lines: list[Line], options: GraphOptions) -> FoundGraph | None:
    """The graph, unless there is nothing but comments."""
    graph = Collector()
    lists = options.format == "adjlist"
    lines = list(map(with_bare_sign, watched(lines))) if options.signed else lines
    if lists and by_networkx(lines):
        lines, graph.comments = lines[3:], 3
    is_written = graph.comments and regular_separator(lines, lists)
    lines = lines if options.no_comments else without_comments(lines, options, graph)
    if not is_written:
        drawn = RULE.fullmatch, SEPARATOR_HINT.fullmatch
        lines = unlisted([x for x in watched(lines) if not any(match(x.text) for match in drawn)])
    if not lines:
        return None
    records = split_lines(lines, lists)
    for record in records:
        if record.separator == " " and "" in record.cells[: None if lists else 2]:
            raise InputError(f"line {record.line}: a name in quotes is empty")
    if lists:
        if any(map(neighbour_list, lines)) and not regular_separator(lines, True):
            records = [neighbour_list(x) or r for x, r in zip(watched(lines), records, strict=True)]
        return _read_neighbours([record for record in records if record.filled], options, graph)
    if options.format is None and neighbour_list(lines[-1]):
        return _read_neighbours(_neighbour_lists(lines, graph), options, graph)
    return _read_records(records, "edge list", options, graph)


def read_sheet(rows: list[Row], options: GraphOptions) -> FoundGraph | None:
    if all(sum(map(bool, cells)) == 1 for _, cells in rows):
        return read_text([Line(line, "".join(cells)) for line, cells in rows], options)
    records = [
        Record(
            line, [Quoted(cell_of(cell)) if "," in cell else cell_of(cell) for cell in cells], ","
        )
        for line, cells in watched(rows)
    ]
    return _read_records(records, "edge list in xlsx", options, Collector())


def _neighbour_lists(lines: list[Line], graph: Collector) -> list[Record]:
    records: list[Record] = []
    for k, line in enumerate(watched(lines)):
        if record := neighbour_list(line):
            records.append(record)
        elif records or k >= MAX_TITLE_LINES or not re.match(r"\s*[^\W\d]{2}", line.text):
            raise InputError(
                f"line {line.number} has no colon, but line {lines[-1].number} has one, as in "
                "'vertex: neighbours'"
            )
    graph.notes += titled([text for _, text in lines[: -len(records)]])
    check_neighbour_lists(records)
    return records


def _read_neighbours(records: list[Record], options: GraphOptions, graph: Collector) -> FoundGraph:
    entries = []
    for record in watched(records):
        vertex, *others = record.filled
        if record.has_data:
            raise InputError(f"line {record.line}: a list of neighbours cannot have attributes")
        entries += [Entry(record.line, [vertex, other]) for other in watched(others)]
        entries += [] if others else [Entry(record.line, [vertex])]
    return _collect(entries if options.directed else _once(entries, graph), graph, "adjacency list")


def _once(entries: list[Entry], graph: Collector) -> list[Entry]:
    """Where every edge is listed at both of its ends, its first mention."""
    arcs = Counter(tuple(e.ends) for e in watched(entries) if len(set(e.ends)) == 2)
    twice = [arc for arc in watched(arcs) if arc[::-1] in arcs]
    if not twice:
        return entries
    if any(arcs[arc[::-1]] != count for arc, count in watched(arcs.items())):
        graph.doubts.append(
            f"some edges, such as {shown(list(twice[0]))}, are listed at both ends and others are "
            "not, so each mention was read as an edge"
        )
        return entries
    graph.notes.append("each edge is listed at both ends")
    order = {arc: k for k, arc in enumerate(arcs)}
    repeats = {arc for arc in watched(arcs) if order[arc] > order[arc[::-1]]}
    return [e for e in watched(entries) if tuple(e.ends) not in repeats]


def _read_records(
    records: list[Record], format: str, options: GraphOptions, graph: Collector
) -> FoundGraph:
    records = without_empty_columns([record for record in watched(records) if record.filled])
    records, columns = below_headings(records, options.header, graph)
    if options.format != "edges" or all(len(record.filled) == 1 for record in records):
        records = unpacked(records)
    if not columns.names:
        records = without_empty_columns(records)
    entries = [_entry(record, columns) for record in watched(records)]
    if options.format != "edges":
        entries = whole_numbers(entries, graph)
        if not options.signed:
            check_further_cells(records, entries, columns)
        check_spellings(records, entries)
    if options.header is None and not graph.notes and _stands_apart(entries):
        graph.doubts.append(
            f"line {records[0].line}, {shown(records[0].cells)}, was read as an edge that meets no "
            "other; if it names the columns, use --header"
        )
    if any(
        len(entry.further) > options.signed * (1 + ("name" in columns.names)) for entry in entries
    ):
        graph.notes.append("weights or other columns skipped")
    if lone := sum(len(entry.ends) == 1 for entry in entries):
        graph.notes.append(f"{counted(lone, 'line')} with one vertex alone")
    found = _collect(entries, graph, format)
    if options.signed:
        edges = (r for r, entry in zip(watched(records), entries, strict=True) if entry.ends[1:])
        return replace(found, signs=tuple(sign_and_name(record, columns) for record in edges))
    return found


def _entry(record: Record, columns: Columns) -> Entry:
    if len(record.filled) == 1 and not columns.named_ends:
        return Entry(record.line, record.filled)
    cells = record.cells + [""] * (max(columns.tail, columns.head) + 1 - len(record.cells))
    ends = [cell for cell in (cells[columns.tail], cells[columns.head]) if cell]
    in_tree, further = False, []
    for k, cell in enumerate(cells):
        if cell and k not in (columns.tail, columns.head):
            if cell.lower() == TREE or columns.names[k : k + 1] == (TREE,):
                in_tree |= bool(_MARKED.fullmatch(cell))
            else:
                further.append(cell)
    if len(ends) < 2 and (len(record.filled) > len(ends) or not cells[columns.tail]):
        raise InputError(
            f"line {record.line}: an end of the edge is missing in {shown(record.cells)}"
        )
    return Entry(record.line, ends, tuple(further), in_tree)


def _stands_apart(entries: list[Entry]) -> bool:
    """Whether the first edge, of two words, meets no other, while the second one does."""

    def meets_none(k: int) -> bool:
        ends = set(entries[k].ends)
        return all(ends.isdisjoint(e.ends) for e in watched(entries) if e is not entries[k])

    if len(entries) < 3 or len(set(entries[0].ends)) < 2 or entries[0].ends[0].isdecimal():
        return False
    return meets_none(0) and not meets_none(1)


def _collect(entries: Iterable[Entry], graph: Collector, format: str) -> FoundGraph:
    for entry in entries:
        for end in entry.ends:
            if end not in graph.vertices:
                check_name(end, entry.line, graph.vertices)
        if len(entry.ends) == 1:
            graph.add_vertex(str(entry.ends[0]))
        else:
            graph.add_edge(str(entry.ends[0]), str(entry.ends[1]), entry.in_tree)
    marked = filter(MARK.match, map(str, graph.vertices))
    if graph.comments and not graph.doubts and (name := next(marked, None)):
        graph.doubts.append(f"a line that starts with {quoted(name)} needs --no-comments")
    if not graph.edges:
        raise InputError(
            "no line is an edge or a graph in graph6; write two vertices a line, as in 'a b'"
        )
    return graph.finish(format)
