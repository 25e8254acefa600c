"""Guess the basic cycle of a block from that of a minor, and find what is in the way of a guess.

All arithmetic is modulo 2, and a wrong result costs only time.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, filterfalse

from binetkit.model.indices import Element, RowSet
from binetkit.network.realization import realize_in_order
from binetkit.recognizer.nonnegative import connected_order
from binetkit.recognizer.search.sweep import Supports
from binetkit.support.bitset import bitset, first, members, union
from binetkit.support.deadline import checkpoint
from binetkit.support.stats import counted
from binetkit.support.subsets import minimal_subset

# Finding the columns that are needed may cost this many network tests of the whole block.
_MOST_TESTS = 8
# So many of the elements in the way are tried singly, to mend a guess.
_MOST_FLIPS = 4


@counted("lifting a cycle")
def in_short_rows(odd: Supports, rows: set[Element], order: list[Element]) -> dict[Element, int]:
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


class Lifting:
    """The block in one basis. A cycle is a set of its rows, and a minor is a submatrix."""

    def __init__(
        self, odd: Supports, rows: set[Element], order: list[Element], basis: set[Element]
    ) -> None:
        self._vectors = in_short_rows(odd, rows, order)
        self._rows = [x for x in order if x in basis]
        column_of = _solver((x, self._vectors[x]) for x in self._rows)
        self._columns = {x: column_of(vector) for x, vector in self._vectors.items()}

    @counted("lifting a cycle")
    def lifted(self, cycle: Iterable[Element], kept: set[Element]) -> RowSet:
        """The minor's cycle, completed by rows that the minor lacks.

        Where nothing happens, a short row should be a cut of the graph, which a cycle crosses
        evenly.
        """
        vectors, closed, crossings = self._vectors, 0, 0
        plain = bitset(k for k, x in enumerate(vectors) if x not in kept)
        for x in cycle:
            closed, crossings = closed ^ self._columns[x], crossings ^ vectors[x]
        with_sum = _solver((x, vectors[x] & plain) for x in self._rows if x not in kept)
        return closed ^ with_sum(crossings & plain)

    @counted("enlarging a minor")
    def in_the_way(self, cycle: RowSet, kept: set[Element]) -> list[Element] | None:
        """Few further elements, with which no graph has this as its one basic cycle.

        None if the whole block allows the cycle, and [] if most of it would be needed.
        """
        present = bitset(kept)
        paths = self._paths(cycle, chain(sorted(kept), self._columns), present)
        if not (suspects := _culprits(list(paths))):
            return None
        needed, work = [path for path, y in paths.items() if y in kept], _MOST_TESTS * len(paths)
        while (suspects := list(filterfalse(set(needed).__contains__, suspects))) and work > 0:
            needed.append(suspects.pop())
            work -= len(suspects)
            suspects = _culprits(needed + suspects)
        if len(suspects) > len(paths) // 2:
            return []
        needed += suspects
        # Of rows that are in the same columns, one is enough.
        alike = [union(needed) & ~present]
        for path in needed:
            alike = [part for rows in alike for part in (rows & path, rows & ~path) if part]
        rows = [own[len(own) // 2] for own in map(members, alike) if own]

        def fails(chosen: list[Element]) -> bool:
            return bool(_culprits(list(map((present | bitset(chosen)).__and__, needed))))

        if not suspects:
            rows = [] if fails([]) else minimal_subset(rows, fails)
        return [x for x in (*map(paths.__getitem__, needed), *rows) if x not in kept]

    def mended(
        self, cycle: RowSet, missed: list[Element], kept: set[Element]
    ) -> Sequence[Element] | None:
        """The minor's cycle with or without one new row, if the enlarged minor allows that."""
        present = bitset(kept)
        for x in missed[-_MOST_FLIPS:]:
            if self._columns[x] == 1 << x:
                other = cycle & present ^ 1 << x
                if not _culprits([p & present for p in self._paths(other, sorted(kept), present)]):
                    return members(other)
        return None

    def _paths(
        self, cycle: RowSet, elements: Iterable[Element], present: RowSet
    ) -> dict[RowSet, Element]:
        """A column through one edge of the cycle can go the other way round. Then all are paths."""
        edge = cycle & present & -(cycle & present)
        paths: dict[RowSet, Element] = {}
        for y in elements:
            column = self._columns[y]
            paths.setdefault(column ^ cycle if column & edge else column, y)
        return paths


def _culprits(paths: list[RowSet]) -> list[RowSet]:
    """These sets of rows, up to the first with which no tree has them all as paths; or []."""
    numbered = ((path, members(path)) for path in connected_order(paths))
    return realize_in_order(numbered, directed=False).culprits
