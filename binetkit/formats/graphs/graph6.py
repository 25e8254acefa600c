"""nauty's graph6, digraph6, and sparse6 with its incremental form, one graph a line.

NetworkX's decoders let stray characters through, make the declared vertices before anything can
be checked, and cannot be interrupted. The tests compare these with them.
"""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, repeat
from math import isqrt

from binetkit.formats.graphs.found import Collector, FoundGraph
from binetkit.model.graph import Arc
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError

HEADER = re.compile(r">>(?:graph|sparse|digraph)6<<")
_FORMATS = {":": "sparse6", ";": "incremental sparse6", "&": "digraph6"}
_BITS, _OFFSET = 6, 63  # each character holds six bits, counted from "?"
_ORDER = re.compile(r"~~(.{6})|~([^~]..)|([^~])")


def is_graph6(word: str) -> bool:
    try:
        _parts(word)
    except InputError:
        return False
    return True


def read_graph6(word: str, previous: FoundGraph | None) -> FoundGraph:
    format, order, data = _parts(word)
    graph = Collector()
    if format == "incremental sparse6":
        if previous is None:
            raise InputError(f"{format} lists changes, but no graph comes before it")
        order = len(previous.vertices)
    graph.number_vertices(0, order)
    edges: Iterator[Arc] = {"graph6": _triangle, "digraph6": _square}.get(format, _sparse)(
        order, data
    )
    if previous and format == "incremental sparse6":
        both = Counter(watched(chain(previous.edges, edges)))
        edges = (edge for edge, count in both.items() if count % 2)
    elif order == 1 and format == "sparse6":
        # nauty gives the only vertex no bits, as the format says, and NetworkX gives it one.
        if (loops := sum(1 for _ in edges)) and not loops % 2:
            graph.doubts.append(f"read as NetworkX writes it; nauty would mean {loops} loops")
        edges = repeat((0, 0), loops if loops % 2 else loops // 2)
    for tail, head in edges:
        graph.add_edge(tail, head)
    return graph.finish(format)


def _parts(word: str) -> tuple[str, int, str]:
    """The format, the number of vertices, and the characters that hold the edges."""
    format = _FORMATS.get(word[:1], "graph6")
    word = word if format == "graph6" else word[1:]
    if stray := re.search(r"[^?-~]", word):
        raise InputError(f"{format} has no character {stray[0]!r}")
    if format == "incremental sparse6":
        return format, 0, word
    if start := _ORDER.match(word):
        order, data = int("".join(map(_bits, start[start.lastindex or 0])), 2), word[start.end() :]
        places = order * order if format == "digraph6" else order * (order - 1) // 2
        if format == "sparse6" or len(data) == -(-places // _BITS):
            return format, order, data
    raise InputError(f"not {format}, as its length does not fit its order")


def _bits(character: str) -> str:
    return f"{ord(character) - _OFFSET:06b}"


def _ones(data: str) -> Iterator[int]:
    for found in re.finditer(r"[^?]", data):
        yield from (_BITS * found.start() + k for k, b in enumerate(_bits(found[0])) if b == "1")


def _triangle(order: int, data: str) -> Iterator[tuple[int, int]]:
    """The bits are the upper triangle of the adjacency matrix, column by column."""
    for place in _ones(data):
        column = (1 + isqrt(1 + 8 * place)) // 2
        if column < order:
            yield place - column * (column - 1) // 2, column


def _square(order: int, data: str) -> Iterator[tuple[int, int]]:
    return (divmod(place, order) for place in _ones(data) if place < order * order)


def _sparse(order: int, data: str) -> Iterator[tuple[int, int]]:
    """Each record has a bit that steps to the next vertex, and a vertex to jump to or to join."""
    width = 1 + (order - 1).bit_length()
    current, bits = 0, ""
    for character in watched(data):
        bits += _bits(character)
        while len(bits) >= width:
            step, other, bits = int(bits[0]), int(bits[1:width] or "0", 2), bits[width:]
            current += step
            if other > current:
                current = other
            elif current < order:
                yield other, current
