"""The 2-separations of a connected matrix and of its submatrices, for splitting it many times."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Mapping
from dataclasses import dataclass

from binetkit.model.indices import Element
from binetkit.support.bitset import bitset, first, members
from binetkit.support.deadline import checkpoint

_FIRST_STEPS = 16


@dataclass(frozen=True)
class Cut:
    """The entries from the rows of `upper` to the columns of `lower` have rank 1, and one of them
    is at (`row`, `column`). There are none from the rows of `lower` to the columns of `upper`.
    """

    upper: list[Element]
    lower: list[Element]
    row: Element
    column: Element


class Patterns:
    """For each line and value, the bitset of the lines where it has that value.

    `lines[x][y]` and `lines[y][x]` are both the entry between a row and a column.
    """

    def __init__(
        self, lines: Mapping[Element, Mapping[Element, int]], rows: Container[Element]
    ) -> None:
        self._lines, self._rows = lines, rows
        self._support: dict[Element, int] = {}
        self._places: dict[Element, dict[int, int]] = {}
        for x, line in lines.items():
            checkpoint()
            places: dict[int, int] = defaultdict(int)
            for y, value in line.items():
                places[value] |= 1 << y
            self._places[x], self._support[x] = dict(places), sum(places.values())

    def agreement(self, x: Element, y: Element, above: int, below: int = 1) -> int:
        """Where the line x is nonzero, and above/below times the line y."""
        own, found = self._places[x], 0
        for value, where in self._places[y].items():
            if not above * value % below:
                found |= own.get(above * value // below, 0) & where
        return found

    def cut(self, together: dict[Element, int]) -> Cut | None:
        """A cut of the connected submatrix on these elements with two or more on each side.

        Elements with the same value in `together` are known to be parted by no cut; what the
        search learns of this is added.
        """
        if len(together) < 4:
            return None
        clusters: dict[int, int] = defaultdict(int)
        for x, label in together.items():
            clusters[label] |= 1 << x
        whole = sum(clusters.values())
        # The largest cluster grows, so that ever fewer elements are in question.
        label = max(clusters, key=lambda label: clusters[label].bit_count())
        queue = list(members(clusters[label]))
        for x in queue:
            while outside := self._support[x] & whole & ~clusters[label]:
                y = first(outside)
                if found := self._cut_through(x, y, clusters[label], whole):
                    return found
                clusters[label] |= (joining := clusters[together[y]])
                together.update(dict.fromkeys(members(joining), label))
                queue += members(joining)
        return None

    def _cut_through(self, x: Element, y: Element, cluster: int, whole: int) -> Cut | None:
        """One that has the entry between x and y in its block of rank 1, and `cluster` with x.

        An element on one side forces others onto that side. If neither side can hold some third
        element without holding all, then there is no such cut.
        """
        others = whole ^ (1 << x) ^ (1 << y)
        seed = 1 << first(others)
        starts = [(x, y, known)] if (known := cluster & others) else [(x, y, seed), (y, x, seed)]
        for own, opposite, held in starts:
            if rest := self._unforced(own, opposite, held, others ^ held):
                near, far = [own, *members(others ^ rest)], [opposite, *members(rest)]
                if own in self._rows:
                    return Cut(near, far, own, opposite)
                return Cut(far, near, opposite, own)
        return None

    def _forced(self, x: Element, own: Element, opposite: Element) -> int:
        """The elements that go with x onto the side of `own`."""
        lines, forced = self._lines, self._support[x]
        if opposite not in lines[x]:
            return forced
        ratio = lines[x][opposite], lines[own][opposite]
        return (forced | self._support[own]) ^ self.agreement(x, own, *ratio)

    def _forces(self, x: Element, own: Element, opposite: Element, some: int) -> bool:
        """Whether `_forced` meets `some`. One entry mostly tells, however many values there are."""
        line, met = self._lines[x], self._support[x] & some
        if opposite not in line:
            return bool(met)
        if met:
            y, other = first(met), self._lines[own]
            if line[y] * other[opposite] != other.get(y, 0) * line[opposite]:
                return True
        return bool(self._forced(x, own, opposite) & some)

    def _unforced(self, own: Element, opposite: Element, held: int, rest: int) -> int:
        """Those of `rest` that need not follow the elements `held` onto the side of `own`."""
        checkpoint()
        # In a dense matrix, a few steps forward leave little to look at.
        ahead = rest
        for x in members(held)[:_FIRST_STEPS]:
            if ahead:
                ahead &= ~self._forced(x, own, opposite)
        # x forces y onto one side exactly if y forces x onto the other.
        found = bitset(y for y in members(ahead) if self._forces(y, opposite, own, held))
        queue, rest = list(members(rest ^ ahead ^ found)), ahead ^ found
        for x in queue:
            if not rest:
                break
            if new := self._forced(x, own, opposite) & rest:
                rest ^= new
                queue += members(new)
        return rest
