"""Bonsais, their paths and their matrices (sections 7.1 and 7.2).

Fix some rows R*. A column is *global* if it meets R*, and *local* otherwise. A *bonsai* is a set
of rows outside R* that the local columns hold together. In a representation it is a subtree.
"""

from __future__ import annotations

from typing import NamedTuple

from binetkit.model.assembly import BasicEdges
from binetkit.model.graph import End
from binetkit.model.indices import Column, ColumnSet, Row, RowSet
from binetkit.recognizer.nonnegative import Nonnegative, directed_tree
from binetkit.support.bitset import first, members
from binetkit.support.deadline import checkpoint
from binetkit.support.lazy import lazy


class Load(NamedTuple):
    """A vector g over the global columns: those with g ≥ 1, and those with g = 2.

    It counts how many of each column's stems run along a path, or may run there.
    """

    once: ColumnSet
    twice: ColumnSet = 0

    def fits(self, room: Load) -> bool:
        """g ≤ room, column by column."""
        return not (self.once & ~room.once or self.twice & ~room.twice)

    def minus(self, load: Load) -> Load:
        used_up = load.twice | (load.once & ~self.twice)
        return Load(self.once & ~used_up, self.twice & ~load.once)


class Rooted(NamedTuple):
    """A v-rooted network representation: the tree, and the artificial edge's end at v."""

    tree: BasicEdges
    root: End


class _Chains(NamedTuple):
    """Shortest chains of local columns from one of them to every row of a bonsai."""

    # The last column of the chain to each row.
    nearest: dict[Row, Column]
    previous: dict[Column, Column]


class Bonsai:
    """A bonsai E, with its local columns f̄*(E) and its global columns f*(E).

    `forking` are the columns with two stems at the central node. Only they can meet a bonsai in
    two paths, or hold a 2.

    >>> (bonsai,) = bonsais_around(Nonnegative.parse("1 1 0; 1 1 1; 0 1 1"), core=0b001)
    >>> [members(path) for path in bonsai.paths], bonsai.rooted is not None
    ([(1,), (1, 2)], True)
    """

    def __init__(
        self, matrix: Nonnegative, rows: RowSet, local_columns: ColumnSet, forking: ColumnSet
    ) -> None:
        self.matrix, self.rows, self.local_columns = matrix, rows, local_columns
        self.global_columns = matrix.meeting(rows) & ~local_columns
        self._forking = forking
        self._splits: dict[tuple[RowSet, RowSet], tuple[RowSet, ...]] = {}
        self._searches: dict[Column, _Chains] = {}

    def part(self, column: Column) -> RowSet:
        """E_j: the rows of the column in this bonsai."""
        return self.matrix.supports[column] & self.rows

    def paths_of(self, column: Column) -> tuple[RowSet, ...]:
        """Eℓpath: E^I and, if not empty, E^II of a global column (Lemma 7.6).

        Both stems run through the rows with a 2, and each row with a 1 is on one of them.
        """
        part = self.part(column)
        if not self._forking >> column & 1:
            return (part,)
        twos = self.matrix.columns[column].twos & part
        if (part, twos) not in self._splits:
            ones = part ^ twos
            stem = self._directed_part(ones) if ones & (ones - 1) else ones
            both = twos | stem, twos | (ones & ~stem)
            self._splits[part, twos] = tuple(path for path in both if path)
        return self._splits[part, twos]

    @lazy
    def paths(self) -> dict[RowSet, Load]:
        """Each E-path with its vector g."""
        if not self.local_columns and not self.global_columns & self.matrix.with_two:
            return {self.rows: Load(self.global_columns)} if self.global_columns else {}
        once: dict[RowSet, ColumnSet] = {}
        twice: dict[RowSet, ColumnSet] = {}
        for column in members(self.global_columns):
            bit = 1 << column
            for path in self.paths_of(column):
                if once.get(path, 0) & bit:
                    twice[path] = twice.get(path, 0) | bit
                once[path] = once.get(path, 0) | bit
        return {path: Load(columns, twice.get(path, 0)) for path, columns in once.items()}

    @lazy
    def load(self) -> Load:
        """g(E), the sum over the paths."""
        once = twice = 0
        if self.global_columns & self._forking:
            for load in self.paths.values():
                twice |= load.twice | (once & load.once)
                once |= load.once
        return Load(self.global_columns, twice)

    def columns_along(self, path: RowSet) -> ColumnSet:
        """f*(E^k): the columns that generate the path."""
        return self.paths[path].once if path in self.paths else 0

    @lazy
    def second_class(self) -> RowSet:
        """TwoClasses: the rows of the paths in J², which meet v in the opposite sense to J¹'s.

        See Lemma 7.7, and erratum E4 for a bonsai of one row.
        """
        leading, *others = self.paths or [0]
        same, opposite = leading, 0
        for path in others:
            if path & same:
                same |= path
            elif path & opposite or self._in_line(
                self._search(leading), first(path), leading | path, {}
            ):
                # Of two paths in line through v, one enters v and the other leaves it.
                opposite |= path
            else:
                same |= path
        return opposite

    @lazy
    def rooted(self) -> Rooted | None:
        """A representation in which all paths leave one node, or None (Lemmas 7.8 and 7.9).

        There is one when J² = ∅ and the bonsai matrix N is a network matrix.
        """
        if not self.local_columns:
            return Rooted({first(self.rows): ((0, -1), (1, 1))}, (0, 1))
        if self.second_class:
            return None
        if not self.global_columns:
            tree = self.tree(0, [])
            return Rooted(tree, (0, 1)) if tree else None
        # The number of any row outside the bonsai will do for the artificial one.
        artificial = first(self.matrix.rows & ~self.rows)
        tree = self.tree(1 << artificial, [path | 1 << artificial for path in self.paths])
        return Rooted(tree, self.inner_end(tree, artificial)) if tree else None

    def tree(self, artificial_rows: RowSet, paths: list[RowSet]) -> BasicEdges | None:
        """A network representation of the local columns together with further paths."""
        local = map(self.matrix.supports.__getitem__, members(self.local_columns))
        return directed_tree(self.rows | artificial_rows, [*paths, *local])

    def inner_end(self, tree: BasicEdges, artificial_row: Row) -> End:
        """The end of a pendant artificial edge that touches the bonsai."""
        nodes = {node for row in members(self.rows) for node, _ in tree[row]}
        return next(end for end in tree[artificial_row] if end[0] in nodes)

    def _directed_part(self, rows: RowSet) -> RowSet:
        """Of rows that form one directed path or two from a common node, those of one path."""
        start = next((j for j in self._searches if self.matrix.supports[j] & rows), None)
        anchor = rows if start is None else self.matrix.supports[start] & rows
        chains, found, rest = self._search(anchor), 0, rows
        checkpoint()
        known: dict[Column, bool] = {}
        while rest:
            row = first(rest)
            along = self.matrix.supports[chains.nearest[row]] & rest
            if self._in_line(chains, row, rows, known):
                found |= along
            rest ^= along
        return found

    def _in_line(self, chains: _Chains, row: Row, blue: RowSet, known: dict[Column, bool]) -> bool:
        """Theorem 7.1: whether `row` is on one directed path with the start of the chains.

        It is when a shortest chain of local columns between them has evenly many yellow links.
        A link is yellow if its two columns have none of the `blue` rows in common.
        `known` gathers the answers along the chain, so that no link is walked twice.
        """
        nearest, previous = chains
        supports, column, walked = self.matrix.supports, nearest[row], []
        while column in previous and column not in known:
            walked.append(column)
            column = previous[column]
        even = known.get(column, True)
        for column in reversed(walked):
            even ^= not supports[column] & supports[previous[column]] & blue
            known[column] = even
        return even

    def _search(self, anchor: RowSet) -> _Chains:
        """Breadth first from a local column that meets `anchor`."""
        supports, through = self.matrix.supports, self.matrix.through
        for start, search in self._searches.items():
            if supports[start] & anchor:
                return search
        start = first(through[first(anchor)] & self.local_columns)
        nearest: dict[Row, Column] = {}
        previous: dict[Column, Column] = {}
        queue, rows_left, columns_left = [start], self.rows, self.local_columns & ~(1 << start)
        for column in queue:
            for row in members(supports[column] & rows_left):
                nearest[row] = column
                for child in members(through[row] & columns_left):
                    previous[child] = column
                    queue.append(child)
                columns_left &= ~through[row]
            rows_left &= ~supports[column]
            if not rows_left:
                break
        self._searches[start] = _Chains(nearest, previous)
        return self._searches[start]


def bonsais_around(matrix: Nonnegative, core: RowSet, forking: ColumnSet = 0) -> list[Bonsai]:
    """The bonsais with respect to the rows R* = `core`.

    >>> [members(b.rows) for b in bonsais_around(Nonnegative.parse("1 0; 1 1; 0 1; 1 0"), 0b1)]
    [(1, 2), (3,)]
    """
    local = matrix.all_columns & ~matrix.meeting(core)
    blocks = matrix.blocks(matrix.rows & ~core, local)
    return [Bonsai(matrix, rows, columns, forking) for rows, columns in blocks]
