"""The matrices that chapters 6 to 11 work on: entries 0, ½, 1 and 2, held as bitsets."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from binetkit.assembly import BasicEdges, closing_edge
from binetkit.bitset import bitset, members, union
from binetkit.network.realization import Realization, realize
from binetkit.obstruction import minimal_subset


class Column(NamedTuple):
    """Sets of rows: s(A•j), and within it s₂(A•j) and s_½(A•j)."""

    support: int
    twos: int = 0
    halves: int = 0

    def on(self, rows: int) -> Column:
        return Column(self.support & rows, self.twos & rows, self.halves & rows)

    def doubled(self) -> dict[int, int]:
        entries = dict.fromkeys(members(self.support), 2)
        if self.twos or self.halves:
            entries.update(dict.fromkeys(members(self.twos), 4))
            entries.update(dict.fromkeys(members(self.halves), 1))
        return entries


class Nonnegative:
    """Rows keep their numbers in every derived matrix, so pieces of graphs fit together."""

    def __init__(self, rows: int, columns: Iterable[Column]) -> None:
        self.rows = rows
        self.columns = list(columns)
        self.supports = [column.support for column in self.columns]
        self.all_columns = (1 << len(self.columns)) - 1
        self.with_two = bitset(j for j, column in enumerate(self.columns) if column.twos)
        self.with_half = bitset(j for j, column in enumerate(self.columns) if column.halves)
        # Row -> the columns that use it.
        self.through = through = dict.fromkeys(members(rows), 0)
        for j, support in enumerate(self.supports):
            bit = 1 << j
            for i in members(support):
                through[i] |= bit

    @staticmethod
    def from_doubled(rows: int, columns: Iterable[Mapping[int, int]]) -> Nonnegative:
        """From the absolute values of twice the entries."""

        def column(entries: Mapping[int, int]) -> Column:
            sets = {1: 0, 2: 0, 4: 0}
            for i, value in entries.items():
                sets[abs(value)] |= 1 << i
            return Column(sets[1] | sets[2] | sets[4], sets[4], sets[1])

        return Nonnegative((1 << rows) - 1, map(column, columns))

    def on(self, rows: int) -> Nonnegative:
        """These rows, without the columns that become zero."""
        return Nonnegative(rows, (c.on(rows) for c in self.columns if c.support & rows))

    def meeting(self, rows: int) -> int:
        """f(R): the columns whose support meets these rows."""
        return union(map(self.through.__getitem__, members(rows)))

    def spanned(self, columns: int) -> int:
        """The union of these columns' supports."""
        return union(map(self.supports.__getitem__, members(columns)))

    def reach(self, rows: int, columns: int) -> tuple[int, int]:
        """The rows and columns that a walk from `rows` through `columns` can get to."""
        frontier, used = rows, 0
        while found := self.meeting(frontier) & columns & ~used:
            used |= found
            frontier = self.spanned(found) & ~rows
            rows |= frontier
        return rows, used

    def blocks(self, rows: int, columns: int) -> Iterator[tuple[int, int]]:
        """The rows and columns of each block. The columns must lie inside the rows."""
        while rows:
            block = self.reach(rows & -rows, columns)
            rows &= ~block[0]
            yield block

    def non_network_columns(self, columns: int, minimal: bool = False) -> int:
        """Some of these {0, 1} columns that are no network matrix; empty if all together are."""

        def culprits(indices: Iterable[int]) -> list[int]:
            distinct = {self.supports[j]: j for j in indices}
            order = list(distinct.values())
            return [order[k] for k in _realize(0, distinct).culprits]

        found = culprits(members(columns))
        if minimal and found:
            # The search fails sooner, and on fewer columns, when it starts where it last failed.
            while len(fewer := culprits(found[::-1])) < len(found):
                found = fewer
            found = minimal_subset(found, lambda kept: bool(culprits(kept)))
        return bitset(found)

    def represented_by(self, basic: BasicEdges) -> bool:
        """Whether every column is a fundamental circuit of these basic edges."""
        return all(closing_edge(basic, c.doubled(), 2) is not None for c in set(self.columns))


def _realize(rows: int, supports: Iterable[int]) -> Realization:
    return realize(members(rows), [dict.fromkeys(members(support), 1) for support in supports])


def directed_tree(rows: int, paths: Iterable[int]) -> BasicEdges | None:
    """A basic network representation in which each set of rows is a directed path."""
    return _realize(rows, dict.fromkeys(paths)).tree
