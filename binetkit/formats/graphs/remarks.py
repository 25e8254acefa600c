"""The comments in a list of edges: marked lines, and remarks at the ends of lines."""

import re

from binetkit.formats.comments import MARK, is_comment, kept
from binetkit.formats.graphs.found import Collector
from binetkit.formats.graphs.headings import below_headings
from binetkit.formats.graphs.pairs import neighbour_list, pair_in
from binetkit.formats.graphs.splitting import Record, masked, split_exactly, split_line, split_lines
from binetkit.formats.options import GraphOptions
from binetkit.formats.streams import Line
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.text import quoted

_REMARK = re.compile(r"(?<=\s)(?:#+|%(?=\s)|//(?=\s))")


def without_comments(lines: list[Line], options: GraphOptions, graph: Collector) -> list[Line]:
    """A marked line is data only below the header of a delimited table, if it fills the fields."""
    lists = options.format == "adjlist"
    header, body = None if lists else _header(lines, options), []
    for line in watched(lines):
        in_table = header is not None and line.number >= header.line
        if MARK.match(line.text):
            if not (header and in_table and _fills(line, header)):
                graph.comments += is_comment(line)
                continue
            graph.doubts[:1] = graph.doubts[:1] or [kept(line)]
        body.append(_without_remark(line, in_table, lists))
        graph.remarks += body[-1] != line
    return body


def _fills(line: Line, header: Record) -> bool:
    record = split_exactly(*line, header.separator[0])
    return bool(record.filled[1:]) and len(record.cells) >= len(header.filled)


def _header(lines: list[Line], options: GraphOptions) -> Record | None:
    """The header of a delimited table with marks in it. Its own can only be # as its corner."""
    plain = [x for x in watched(lines) if not MARK.match(x.text) or re.match("#[,;\t]", x.text)]
    below = (text for number, text in watched(lines) if plain and number >= plain[0].number)
    if options.header is False or not any(MARK.match(t) or _REMARK.search(t) for t in below):
        return None
    records = [record for record in split_lines(plain) if record.filled]
    body, columns = below_headings(records, options.header, Collector())
    header = records[-len(body) - 1] if columns.names else None
    return header if header and header.separator[0] in ",;\t" else None


def _without_remark(line: Line, in_table: bool, lists: bool) -> Line:
    """A mark that touches a word, as in "hub #1", may belong to a name."""
    for mark in _REMARK.finditer(masked(line.text) if _REMARK.search(line.text) else ""):
        before = Line(line.number, line.text[: mark.start()].rstrip(" "))
        record, is_tight = split_line(*before), bool(line.text[mark.end() :][:1].strip())
        is_edge = record.filled[1:] or any(map(pair_in, record.filled))
        if not record.filled or (is_tight and (in_table or not (is_edge or lists))):
            continue
        in_name = record.separator != " " and len(record.cells) == 2 and before.text[-1] != "\t"
        if in_table or (is_tight and (in_name or lists or neighbour_list(before))):
            raise InputError(
                f"line {line.number}: {quoted(line.text[mark.start() :])} may be part of a name, "
                "or may start a comment; use quotes or --no-comments, or remove the comment"
            )
        return before
    return line
