"""Open a source, find its format and hand it to the reader of graphs for that."""

import re
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from itertools import chain
from typing import Any

from binetkit.formats.comments import has_content, is_comment, skipped, titled
from binetkit.formats.graphs import declared, edges, graph6
from binetkit.formats.graphs.found import FoundGraph
from binetkit.formats.graphs.headings import TITLE_WORD
from binetkit.formats.options import GraphOptions, located
from binetkit.formats.streams import Line, Opened, Text, opened
from binetkit.support.errors import InputError
from binetkit.support.limits import MAX_VERTICES, check_graph_size
from binetkit.support.text import quoted

_SUFFIXES = {".g6": "graph6", ".s6": "graph6", ".d6": "graph6", ".adjlist": "adjlist"}
_DECLARED = {
    "graphml": declared.read_graphml,
    "gml": declared.read_gml,
    "dimacs": declared.read_dimacs,
}
_LINES_TO_DETECT = 1000
_XML = re.compile(r"\s*<(?:\?xml|!--|!DOCTYPE|(?:[\w.-]+:)?(?:graphml|gexf))")
_GML = re.compile(
    r"""(?:(?:Creator|Version)\s.*\n\s*|\w+\s+(?:"[^"]*"|[-+.\d]+|\[[^\[\]]*\])\s+)*?graph\s*\["""
)
_PLAIN_EDGE = re.compile(r"(?m)^(\w++)[,;\t ] ?(\w++)(?=$|[,;\t]| [\d{])")
_NOT_WESTERN = re.compile(r"[^\0-\x7f]{3}|[^\0-\x7fÀ-ÖØ-öø-ž’–]")
_FOREIGN = {
    r"%+ ?MatrixMarket": "a Matrix Market file",
    r"\*(?:vertices|network)\b": "a Pajek file",
    r"(?:strict +)?(?:di)?graph\b[^\n{]{0,80}\s*\{": "a DOT file",
    r'\{\s*"(?:directed|multigraph|graph|nodes|edges|links|vertices|matrix)"': "a JSON record",
    r"LEDA\.GRAPH|>>planar_code": "a LEDA or plantri file",
}


def find_graphs(source: Any, options: GraphOptions) -> Iterator[FoundGraph]:
    """At least one graph, or an error. Both carry the name of the source."""
    with opened(source) as file:
        yield from file.selected(_read(file, options), "graph", options.select)


def _read(file: Opened, options: GraphOptions) -> Iterator[FoundGraph]:
    if file.is_zip or options.format == "xlsx":
        from binetkit.formats.sheets import read_sheets  # openpyxl is slow to import

        yield from read_sheets(file.data(), options.select, lambda x: edges.read_sheet(x, options))
        return
    text = file.text(options.encoding)
    top = text.top(_LINES_TO_DETECT)
    format = options.format or _SUFFIXES.get(file.suffix) or _detect(top)
    if format == "graph6":
        graphs = _read_graph6(chain(top, text))
    elif format in _DECLARED:
        graphs = _DECLARED[format](chain(top, text.bounded()))
    else:
        if text.size() > MAX_VERTICES:
            _count_vertices(top, text, replace(options, format=format))
        body = [line for line in chain(top, text.bounded()) if line.text.strip()]
        graphs = filter(None, [edges.read_text(body, replace(options, format=format))])
    for found in graphs:
        for vertex in map(str, found.vertices if text.doubts else ()):
            if _NOT_WESTERN.search(vertex):
                raise InputError(
                    f"the vertex {quoted(vertex)} is not UTF-8, and seems not to be Windows-1252 "
                    "either; --encoding names its code page"
                )
        yield replace(found, doubts=found.doubts + text.doubts)


def _count_vertices(top: list[Line], text: Text, options: GraphOptions) -> None:
    """Where lines start with two plain names, their number is known long before the graph is."""
    try:
        found = edges.read_text([line for line in top if line.text.strip()], options)
    except InputError:
        return
    if found and _PLAIN_EDGE.findall(top[-1].text) == [found.edges[-1]]:
        vertices = set(found.vertices)
        with closing(text.ahead()) as pieces:
            for piece in pieces:
                vertices.update(chain.from_iterable(_PLAIN_EDGE.findall(piece)))
                check_graph_size(len(vertices), 0)


def _detect(top: list[Line]) -> str | None:
    """The format, if the text has a mark of one."""
    body = [line.text for line in top if has_content(line)]
    start, everything = "\n".join(body[:20]).strip(), "\n".join(text for _, text in top[:2])
    if _XML.match(start):
        return "graphml"
    if _GML.match(start):
        return "gml"
    if declared.is_dimacs(top):
        return "dimacs"
    for mark, what in _FOREIGN.items():
        if any(re.match(mark, text, re.IGNORECASE) for text in (start, everything)):
            raise InputError(f"this is {what}; save the graph as GraphML or as a list of edges")
    if edges.by_networkx(top):
        return "adjlist"
    words = [word for _, word, _ in _graph6_words(top)]
    if words and all(len(word.split()) == 1 for word in words):
        # A lone word without a digit or a separator is no edge, so its fault is graph6's.
        plain = all(re.fullmatch(r"[:;&]?[?-Z\\^-z~]+", word) for word in words)
        plain &= not any("#" in text for text in body)
        return "graph6" if plain or graph6.is_graph6(words[0]) else None
    return None


def _graph6_words(lines: Iterable[Line]) -> Iterator[tuple[int, str, tuple[str, ...]]]:
    """Each line that should be a graph, with its number and notes on what was skipped above it."""
    titles: list[str] = []
    at_top, comments = True, 0
    for line in lines:
        word = graph6.HEADER.sub("", re.sub(r"\s#.*", "", line.text)).strip()
        # A graph of 33 vertices can start like a code fence. nauty's own remarks start with ">".
        if not (has_content(line) or graph6.is_graph6(word)) or word[:1] in ("", ">"):
            comments += is_comment(line) or word[:1] == ">"
        elif at_top and " " in word and TITLE_WORD.search(word):
            titles.append(word)
        else:
            yield line.number, word, titled(titles) + skipped(comments)
            titles, at_top, comments = [], False, 0


def _read_graph6(lines: Iterable[Line]) -> Iterator[FoundGraph]:
    found = None
    for line, word, notes in _graph6_words(lines):
        with located(f"line {line}: ", " (for a list of edges, write 'a b')"):
            found = graph6.read_graph6(word, found)
        yield replace(found, source=f"line {line}", notes=notes)
