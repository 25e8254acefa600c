"""The matrices that chapters 6 to 11 work on: entries 0, ½, 1 and 2, held as bitsets."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from binetkit.model.assembly import BasicEdges, closing_edge
from binetkit.model.indices import Column, ColumnSet, Row, RowSet
from binetkit.network.realization import Path, Realization, on_all_rows, realize_in_order
from binetkit.support.bitset import first, members, union_at


class ColumnVector(NamedTuple):
    """Sets of rows: s(A•j), and within it s₂(A•j) and s_½(A•j)."""

    support: RowSet
    twos: RowSet = 0
    halves: RowSet = 0

    def on(self, rows: RowSet) -> ColumnVector:
        return ColumnVector(self.support & rows, self.twos & rows, self.halves & rows)

    def doubled(self) -> dict[Row, int]:
        """Twice each nonzero entry."""
        entries = dict.fromkeys(members(self.support), 2)
        if self.twos or self.halves:
            entries.update(dict.fromkeys(members(self.twos), 4))
            entries.update(dict.fromkeys(members(self.halves), 1))
        return entries


class Component(NamedTuple):
    """Rows, and columns that hold them together."""

    rows: RowSet
    columns: ColumnSet


class Nonnegative:
    """A matrix over {0, ½, 1, 2}, with its supports by column and by row.

    Rows keep their numbers in every derived matrix, so pieces of graphs fit together.

    >>> matrix = Nonnegative.parse("1 0 2; 1 1 0; 0 1 0")
    >>> members(matrix.supports[0]), members(matrix.through[0]), members(matrix.with_two)
    ((0, 1), (0, 2), (2,))
    """

    def __init__(
        self,
        rows: RowSet,
        columns: Iterable[ColumnVector],
        through: dict[Row, ColumnSet] | None = None,
    ) -> None:
        """`through` maps each row to the columns that use it, if the caller knows that already."""
        self.rows = rows
        self.columns = list(columns)
        self.supports: list[RowSet] = []
        self.all_columns = (1 << len(self.columns)) - 1
        self.with_two = self.with_half = 0
        for j, (support, twos, halves) in enumerate(self.columns):
            self.supports.append(support)
            if twos:
                self.with_two |= 1 << j
            if halves:
                self.with_half |= 1 << j
        if through is None:
            through = dict.fromkeys(members(rows), 0)
            for j, support in enumerate(self.supports):
                bit = 1 << j
                for i in members(support):
                    through[i] |= bit
        self.through = through

    @staticmethod
    def from_doubled(height: int, columns: Iterable[Mapping[Row, int]]) -> Nonnegative:
        """From the absolute values of twice the entries."""
        vectors = []
        for entries in columns:
            sets = [0] * 5
            for i, value in entries.items():
                sets[abs(value)] |= 1 << i
            vectors.append(ColumnVector(sets[1] | sets[2] | sets[4], sets[4], sets[1]))
        return Nonnegative((1 << height) - 1, vectors)

    @staticmethod
    def parse(text: str) -> Nonnegative:
        """For examples: rows between semicolons, as the errata write them."""
        rows, doubled = [row.split() for row in text.split(";")], {"½": 1, "1": 2, "2": 4}
        columns = (
            {i: doubled[entry] for i, entry in enumerate(column) if entry != "0"}
            for column in zip(*rows, strict=True)
        )
        return Nonnegative.from_doubled(len(rows), columns)

    def on(self, rows: RowSet) -> Nonnegative:
        """These rows, without the columns that become zero."""
        return Nonnegative(rows, (c.on(rows) for c in self.columns if c.support & rows))

    def meeting(self, rows: RowSet) -> ColumnSet:
        """f(R): the columns whose support meets these rows."""
        return union_at(self.through, rows)

    def spanned(self, columns: ColumnSet) -> RowSet:
        """The union of these columns' supports."""
        return union_at(self.supports, columns)

    def reach(self, rows: RowSet, columns: ColumnSet) -> Component:
        """The rows and columns that a walk from `rows` through `columns` can get to."""
        frontier, used = rows, 0
        while found := self.meeting(frontier) & columns & ~used:
            used |= found
            frontier = self.spanned(found) & ~rows
            rows |= frontier
        return Component(rows, used)

    def blocks(self, rows: RowSet, columns: ColumnSet) -> Iterator[Component]:
        """The connected parts of a submatrix. The columns must lie inside the rows."""
        while rows:
            block = self.reach(rows & -rows, columns)
            rows &= ~block.rows
            yield block

    def network(self, columns: ColumnSet, start: Column | None = None) -> Realization:
        """The network test on these columns' supports, from `start`. The tree omits unused rows."""
        return realize_in_order(self._connected_order(columns, start))

    def _connected_order(
        self, columns: ColumnSet, start: Column | None
    ) -> Iterator[tuple[Column, Path]]:
        """Breadth first, and lazily, since a failure tends to come early."""
        rows, seen = 0, set()
        while columns:
            queue, start = [first(columns) if start is None else start], None
            columns ^= 1 << queue[0]
            for j in queue:
                support = self.supports[j]
                if support & (support - 1) and support not in seen:
                    seen.add(support)
                    yield j, members(support)
                    if fresh := support & ~rows:
                        rows |= fresh
                        found = self.meeting(fresh) & columns
                        columns ^= found
                        queue += members(found)

    def represented_by(self, basic: BasicEdges) -> bool:
        """Whether every column is a fundamental circuit of these basic edges."""
        return all(closing_edge(basic, c.doubled(), 2) is not None for c in set(self.columns))


def directed_tree(rows: RowSet, paths: Iterable[RowSet]) -> BasicEdges | None:
    """A basic network representation in which each set of rows is a directed path.

    None if there is none, as for the three pairs of three rows:

    >>> len(directed_tree(0b111, [0b011, 0b110])), directed_tree(0b111, [0b011, 0b110, 0b101])
    (3, None)
    """
    ordered = enumerate(map(members, connected_order(paths)))
    return on_all_rows(realize_in_order(ordered).tree, members(rows))


def connected_order(paths: Iterable[RowSet]) -> Iterator[RowSet]:
    """The distinct sets of two or more rows, each block in connected order."""
    pending, reached = [path for path in dict.fromkeys(paths) if path & (path - 1)], 0
    while pending:
        later = []
        for path in pending:
            if path & reached:
                reached |= path
                yield path
            else:
                later.append(path)
        if len(later) == len(pending):
            reached = later[0]
        pending = later
