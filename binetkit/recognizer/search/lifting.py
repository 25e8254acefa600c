"""Guess the basic cycle of a block from that of a minor, and find what is in the way of a guess.

All arithmetic is modulo 2, and a wrong result costs only time.
"""

from collections.abc import Callable, Iterable
from itertools import filterfalse

from binetkit.model.indices import Element
from binetkit.network.realization import realize_in_order
from binetkit.recognizer.nonnegative import connected_order
from binetkit.recognizer.search.sweep import Supports
from binetkit.support.bitset import bitset, first, members
from binetkit.support.deadline import checkpoint
from binetkit.support.stats import counted
from binetkit.support.subsets import minimal_subset

# The column of each element, in the order of a sweep.
Vectors = dict[Element, int]


@counted("lifting a cycle")
def in_short_rows(odd: Supports, rows: set[Element], order: list[Element]) -> Vectors:
    """The columns of [I A], after row operations that make each row as short as can be in `order`.

    No two rows then start or end at the same place. Bit k is the row that starts at place k.
    """
    place = {x: k for k, x in enumerate(order)}
    starting: dict[int, int] = {}
    for x in filter(rows.__contains__, reversed(order)):
        checkpoint()
        row = bitset(map(place.__getitem__, odd[x])) | 1 << place[x]
        while (start := first(row)) in starting:
            row ^= starting[start]
        starting[start] = row
    ending: dict[int, int] = {}
    vectors = dict.fromkeys(order, 0)
    for start, row in sorted(starting.items(), reverse=True):
        checkpoint()
        while (end := row.bit_length()) in ending:
            row ^= ending[end]
        ending[end] = row
        for k in members(row):
            vectors[order[k]] |= 1 << start
    return vectors


def _solver(vectors: Iterable[tuple[Element, int]]) -> Callable[[int], int]:
    """A function that gives, for a vector in their span, a set of the elements with that sum."""
    by_length: dict[int, tuple[int, int]] = {}

    def reduced(vector: int, used: int) -> tuple[int, int]:
        checkpoint()
        while known := by_length.get(vector.bit_length()):
            vector, used = vector ^ known[0], used ^ known[1]
        return vector, used

    for x, vector in vectors:
        if (new := reduced(vector, 1 << x))[0]:
            by_length[new[0].bit_length()] = new
    return lambda vector: reduced(vector, 0)[1]


@counted("lifting a cycle")
def lifted(
    cycle: list[Element], vectors: Vectors, basis: list[Element], kept: set[Element]
) -> list[Element]:
    """The minor's cycle, completed by contracted elements of the basis.

    Where nothing happens, a short row should be a cut of the graph, which a cycle crosses evenly.
    """
    plain, crossings = bitset(k for k, x in enumerate(vectors) if x not in kept), 0
    for x in cycle:
        crossings ^= vectors[x] & plain
    with_sum = _solver((x, vectors[x] & plain) for x in basis if x not in kept)
    return [*cycle, *members(with_sum(crossings))]


@counted("enlarging a minor")
def in_the_way(
    cycle: list[Element], vectors: Vectors, basis: list[Element], kept: set[Element]
) -> list[Element]:
    """Few further elements, with which no graph has this as its one basic cycle; or []."""
    column_of, closed = _solver((x, vectors[x]) for x in basis), bitset(cycle)
    # A wrong guess may fail all along a stretch. Starting in its middle then halves it.
    rising, falling = _distances(vectors, kept), _distances(reversed(vectors), kept)
    in_order = sorted(vectors, key=lambda x: (x not in kept, -min(rising[x], falling[x])))
    paths: dict[int, Element] = {}
    for y in filterfalse(set(basis).__contains__, in_order):
        # A column through one edge of the cycle can go the other way round. Then all are paths.
        column = column_of(vectors[y])
        paths.setdefault(column ^ closed if cycle and column >> cycle[0] & 1 else column, y)
    needed = [path for path, y in paths.items() if y in kept]
    suspects = [path for path, y in paths.items() if y not in kept]
    while suspects := list(filterfalse(set(needed).__contains__, _culprits(needed + suspects))):
        needed.append(suspects.pop())
    if not _culprits(needed):
        return []
    # Of rows that are in the same columns, one is enough.
    alike: dict[tuple[int, ...], Element] = {}
    for x in filter(set(basis).__contains__, in_order):
        alike.setdefault(tuple(path >> x & 1 for path in needed), x)

    def fails(rows: list[Element]) -> bool:
        present = bitset([*kept, *rows])
        return bool(_culprits([path & present for path in needed]))

    rows = [] if fails([]) else minimal_subset([x for x in alike.values() if x not in kept], fails)
    return [x for x in (*map(paths.__getitem__, needed), *rows) if x not in kept]


def _distances(order: Iterable[Element], kept: set[Element]) -> dict[Element, int]:
    steps = 0
    return {x: (steps := 0 if x in kept else steps + 1) for x in order}


def _culprits(paths: list[int]) -> list[int]:
    """These sets of rows, up to the first with which no tree has them all as paths; or []."""
    numbered = ((path, members(path)) for path in connected_order(paths))
    return realize_in_order(numbered, directed=False).culprits
