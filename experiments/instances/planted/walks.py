"""Random bases, and nonnegative columns sampled as consistently oriented walks in them.

An end is coded as 2·node for a tail and 2·node + 1 for a head. A walk that is open at the end x
goes on along an edge with the end x ^ 1, so that the two cancel. Whatever it passes, at most two
ends are left over, and they make the nonbasic edge. A column maps rows to twice their entries.
"""

from __future__ import annotations

from bisect import bisect
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from random import Random
from typing import TypeVar

from binetkit.model.indices import SparseColumn

NO_END = -1
ANCHOR = -1  # the group of the rows around which bonsais grow
T = TypeVar("T")


@dataclass(frozen=True)
class Style:
    """The chances that shape one case."""

    deep: float  # an edge hangs from the newest node
    hub: float  # if not, from a node of the cycles
    right: float  # and if so, on the side of a central node
    merge: float  # an edge joins the bonsai of a neighbour
    local: float  # a column stays within its bonsai
    onward: float  # a walk takes one more step
    through: float  # a walk at a central node takes the whole cycle
    twos: bool
    extra: float  # columns a row, beyond those that connect the matrix

    @staticmethod
    def draw(rng: Random) -> Style:
        def chance(*typical: float) -> float:
            return typical[int(rng.random() * len(typical))]

        return Style(
            deep=chance(0, 0.2, 0.4, 0.6, 0.8, 0.93),
            hub=chance(0, 0.1, 0.3, 0.6, 0.9),
            right=chance(0.15, 0.3, 0.5, 0.7, 0.9),
            merge=chance(0, 0.15, 0.35, 0.55, 0.75, 0.9, 1),
            local=chance(0.1, 0.3, 0.5, 0.7, 0.9),
            onward=chance(0.3, 0.55, 0.7, 0.85, 0.95, 1),
            through=chance(0.05, 0.2, 0.5, 0.8, 1),
            twos=rng.random() < 0.6,
            extra=chance(0, 0.1, 0.25, 0.5, 0.5, 1, 1, 2),
        )


class Garden:
    """A basis that grows from anchor rows, with the rules for the columns read off it."""

    def __init__(self, rng: Random, style: Style) -> None:
        self.rng, self.style = rng, style
        self.edges: list[tuple[int, int]] = []
        self.group: list[int] = []  # the bonsai meant for each row
        self.at: list[list[tuple[int, int]]] = []  # by end: the (row, other end) that have it
        self.feed: dict[int, tuple[int, int]] = {}  # by end: the one that leads to an anchor
        self.on_right: list[bool] = []  # by node
        # By the head at a central node or half-edge: the column whose edge has only that end.
        self.roots: dict[int, SparseColumn] = {}
        # Given the root of one stem, that of the column's other stem, or NO_END.
        self.partner: Callable[[int], int] = lambda root: NO_END
        self.apart: dict[int, set[int]] = {}  # by row: those that no walk takes with it

    def pick(self, options: Sequence[T]) -> T:
        return options[int(self.rng.random() * len(options))]

    def node(self, right: bool) -> int:
        """Add a node and give its tail."""
        self.on_right.append(right)
        self.at += [], []
        return len(self.at) - 2

    def edge(self, one: int, other: int, group: int = ANCHOR) -> int:
        row = len(self.edges)
        self.edges.append((one, other))
        self.group.append(group)
        for near, far in (one, other), (other, one):
            if near != NO_END:
                self.at[near].append((row, far))
                if group == ANCHOR or far ^ 1 in self.feed:
                    self.feed.setdefault(near, (row, far))
        return row

    def keep_apart(self, one: int, other: int) -> None:
        self.apart.setdefault(one, set()).add(other)
        self.apart.setdefault(other, set()).add(one)

    def half_edge(self) -> int:
        root = self.node(right=True) + 1
        row = self.edge(root, NO_END)
        self.roots[root] = {row: 2}
        return row

    def cycle(self, length: int) -> list[int]:
        """A consistently oriented negative cycle of anchors."""
        nodes = [self.node(right=k == length - 1) for k in range(length)]
        rows = [self.edge(nodes[0] + 1, nodes[-1] + 1)]
        rows += [self.edge(tail, head + 1) for tail, head in pairwise(nodes)]
        self.roots[nodes[-1] + 1] = dict.fromkeys(rows, 1)
        return rows

    def hang(self, end: int, group: int | None = None) -> int:
        """Add a directed edge with this end and a new leaf; by default it starts a bonsai."""
        leaf = self.node(self.on_right[end >> 1]) + 1 - (end & 1)
        return self.edge(end, leaf, len(self.edges) if group is None else group)

    def grow(self, rows: int) -> None:
        """Hang edges, each of which some walk joins to an older one, up to this many rows."""
        random, style, at = self.rng.random, self.style, self.at
        hubs: tuple[list[int], list[int]] = [], []
        for node, right in enumerate(self.on_right):
            hubs[right].append(2 * node)
        sides = list(hubs[0]), list(hubs[1])
        newest = NO_END
        while len(self.edges) < rows:
            if newest == NO_END or random() >= style.deep:
                pool = hubs if random() < style.hub else sides
                newest = self.pick(pool[not pool[0] or random() < style.right])
            ends = (newest, newest + 1) if random() < 0.5 else (newest + 1, newest)
            fed = [end for end in ends if end in self.feed]
            near = [(e, row) for e in ends for row, _ in at[e][:4] if self.group[row] != ANCHOR]
            if near and (not fed or random() < style.merge):
                end, row = self.pick(near)
                self.hang(end ^ 1, self.group[row])
            else:
                self.hang(fed[0] ^ 1)
            newest = len(at) - 2
            sides[self.on_right[-1]].append(newest)

    def extend(
        self, column: SparseColumn, end: int, group: int | None = None, aim: bool = False
    ) -> None:
        """Walk on from an open end: within a group if one is given; to an anchor first if `aim`."""
        random, style, groups = self.rng.random, self.style, self.group
        while end != NO_END and (aim or random() < style.onward):
            end ^= 1
            if group is None and end in self.roots and self._takes_root(column, end):
                return
            if aim:
                step = self.feed[end]
                aim = groups[step[0]] != ANCHOR
                # Anchors come first at a node, and a central node has two.
                if not aim and groups[(second := self.at[end][:2][-1])[0]] == ANCHOR:
                    step = self.pick((step, second))
                row, end = step
            else:
                options = self.at[end]
                if group is not None:
                    options = [option for option in options if groups[option[0]] == group]
                if not options:
                    return
                row, end = options[int(random() * len(options))]
            if end == NO_END or (row in column and not style.twos):
                return
            if row in self.apart and not column.keys().isdisjoint(self.apart[row]):
                return
            column[row] = column.get(row, 0) + 2

    def _takes_root(self, column: SparseColumn, root: int) -> bool:
        """Perhaps finish a walk that comes up to a root, with the root and a second stem."""
        rows = self.roots[root]
        first = next(iter(rows))
        if rows[first] == 1 and self.rng.random() >= self.style.through:
            return False
        column.update(rows)
        self._add_stem(column, self.partner(root))
        return True

    def _add_stem(self, column: SparseColumn, root: int) -> None:
        if root != NO_END:
            for row, weight in self.roots[root].items():
                column[row] = column.get(row, 0) + weight
            self.extend(column, root)

    def stems(self, root: int, other: int | None = None) -> SparseColumn:
        """A column of one or two stems, by default as `partner` says."""
        column: SparseColumn = {}
        self._add_stem(column, root)
        self._add_stem(column, self.partner(root) if other is None else other)
        return column

    def around(self, rows: Sequence[int], one: int, other: int, local: bool) -> SparseColumn:
        """Extend the walk on these rows, which is open at two ends, to a column."""
        groups = {self.group[row] for row in rows}
        column = dict.fromkeys(rows, 2)
        if NO_END in (one, other):
            self._add_stem(column, self.partner(self.edges[min(rows)][0]))
            self.extend(column, max(one, other))
            return column
        if other ^ 1 in self.feed and (one ^ 1 not in self.feed or self.rng.random() < 0.5):
            one, other = other, one
        aim = ANCHOR not in groups
        if aim and ((local and len(groups) == 1) or one ^ 1 not in self.feed):
            self.extend(column, one, self.group[rows[0]])
            self.extend(column, other, self.group[rows[-1]])
        else:
            self.extend(column, one, aim=aim)
            self.extend(column, other)
        return column

    def any_column(self) -> SparseColumn:
        row = int(self.rng.random() * len(self.edges))
        return self.around((row,), *self.edges[row], self.rng.random() < self.style.local)

    def connecting(
        self, first: Iterable[SparseColumn], right: frozenset[int]
    ) -> Iterator[SparseColumn]:
        """The given columns, then enough to connect the matrix.

        The rows `right` are connected among themselves and to each anchor, and so are the rest.
        """
        count = len(self.edges)
        parent = list(range(2 * count))

        def find(key: int) -> int:
            while parent[key] != key:
                parent[key] = parent[parent[key]]
                key = parent[key]
            return key

        def join(keys: Iterable[int]) -> None:
            top = None
            for key in keys:
                if top is None:
                    top = find(key)
                else:
                    parent[find(key)] = top

        def record(column: SparseColumn) -> SparseColumn:
            if right:
                join(row for row in column if row not in right)
                join(row + count for row in column if row in right or self.group[row] == ANCHOR)
            else:
                join(column)
            return column

        yield from map(record, first)
        # Each edge is paired with an older one that it meets head to tail, if there is one.
        random = self.rng.random
        junctions = [
            (random(), end >> 1, step, facing[int(random() * bisect(facing, step))])
            for end, steps in enumerate(self.at)
            if (facing := self.at[end ^ 1])
            for step in steps
        ]
        for _, node, (row, one), (next_row, other) in sorted(junctions):
            shift = count if right and self.on_right[node] else 0
            if find(row + shift) != find(next_row + shift) and next_row not in self.apart.get(
                row, ()
            ):
                local = self.rng.random() < max(self.style.local, self.style.merge)
                yield record(self.around((row, next_row), one, other, local))
