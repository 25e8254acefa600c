"""A matrix over GF(3) that is pivoted in place, and the paths that block its separations."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from binetkit.model.fields import GF3
from binetkit.model.indices import Element
from binetkit.model.matrix import Matrix, lowest_terms
from binetkit.support.bitset import bitset, first, members
from binetkit.support.deadline import checkpoint, watched
from binetkit.support.errors import InternalError

# The bitsets of the elements where a line has 1, and where it has −1.
Line = tuple[int, int]
Arc = tuple[Element, Element]


def _times(factor: int, line: Line) -> Line:
    return line if factor > 0 else (line[1], line[0])


def _plus(line: Line, factor: int, other: Line) -> Line:
    """line + factor·other, for a factor of ±1."""
    (a, b), (c, d) = line, _times(factor, other)
    changed = (a | d) ^ (b | c)
    return (b | d) ^ changed, (a | c) ^ changed


@dataclass
class Ternary:
    """The entry between a row and a column is in both their `lines`. `rows` is a bitset."""

    lines: dict[Element, Line]
    rows: int

    @staticmethod
    def of(matrix: Matrix) -> Ternary:
        """From the entries 0, 1 and 2, or 0 and ±1."""
        lines = {
            x: (bitset(y for y in line if line[y] == 1), bitset(y for y in line if line[y] != 1))
            for x, line in enumerate(watched(matrix.lines()))
        }
        return Ternary(lines, bitset(range(len(matrix))))

    def part(self, elements: Iterable[Element]) -> Ternary:
        kept = bitset(elements)
        lines = {x: (self.lines[x][0] & kept, self.lines[x][1] & kept) for x in members(kept)}
        return Ternary(lines, self.rows & kept)

    def sides(self) -> tuple[list[Element], list[Element]]:
        return list(members(self.rows)), [x for x in sorted(self.lines) if not self.is_row(x)]

    def matrix(self) -> Matrix:
        rows, columns = self.sides()
        place = {x: i for i, x in enumerate(rows)}
        numerators = ({place[x]: v for x, v in self.entries(y).items()} for y in watched(columns))
        return lowest_terms(len(rows), numerators, 1, GF3)

    def is_row(self, x: Element) -> bool:
        return bool(self.rows >> x & 1)

    def support(self, x: Element) -> int:
        ones, others = self.lines[x]
        return ones | others

    def entry(self, x: Element, y: Element) -> int:
        """0, 1 or −1."""
        ones, others = self.lines[x]
        return (ones >> y & 1) - (others >> y & 1)

    def entries(self, x: Element) -> dict[Element, int]:
        ones, others = self.lines[x]
        return dict.fromkeys(members(ones), 1) | dict.fromkeys(members(others), -1)

    def agreements(self, x: Element, y: Element) -> tuple[int, int]:
        """Where two lines are equal, and where they are opposite, apart from zeros."""
        (a, b), (c, d) = self.lines[x], self.lines[y]
        return a & c | b & d, a & d | b & c

    def pivot(self, x: Element, y: Element) -> None:
        checkpoint()
        row, column = (x, y) if self.is_row(x) else (y, x)
        sign, lines = self.entry(row, column), self.lines
        # The lines of [I A] and of [Aᵀ −I]: with those, a pivot is a plain elimination.
        across = _plus(lines[row], 1, (1 << row, 0))
        down = _plus(lines[column], -1, (1 << column, 0))
        below, beside = self.entries(column), self.entries(row)
        for met, whole in (below, across), (beside, down):
            for z, value in met.items():
                lines[z] = _plus(lines[z], -value * sign, whole)
        lines[column] = _plus(_times(sign, across), -1, (1 << column, 0))
        lines[row] = _plus(_times(-sign, down), 1, (1 << row, 0))
        self.rows ^= 1 << row | 1 << column

    def reduced(self, x: Element, link: Arc | None) -> int:
        """The support of a line once the entry `link` is eliminated from the lines on its side."""
        if link and (factor := self.entry(x, link[1]) * self.entry(*link)):
            ones, others = _plus(self.lines[x], -factor, self.lines[link[0]])
            return ones | others
        return self.support(x)

    def path(
        self, near: Iterable[Element], goal: int, within: int, link: Arc | None
    ) -> list[Element]:
        """A shortest path from the `near` elements to the `goal`, without its start.

        Each step goes from an element to one in its `reduced` support. If the near elements and the
        goal are the sides of a 2-separation of their submatrix, and `link` is an entry between
        them, then the inner elements are a blocking sequence: with them, the separation is gone.
        """
        checkpoint()
        queue, before = list(near), dict[Element, Element]()
        unseen = (within | goal) & ~bitset(queue)
        for x in queue:
            new = self.reduced(x, link) & unseen
            if new & goal:
                path = [first(new & goal)]
                while x in before:
                    path.append(x)
                    x = before[x]
                return path[::-1]
            unseen ^= new
            before.update(dict.fromkeys(members(new), x))
            queue += members(new)
        raise InternalError("a matrix that should be 3-connected has a separation")

    def shortened(
        self, inner: Sequence[Element], link: Arc, pivot: Callable[[Element, Element], None]
    ) -> list[Element]:
        """At most four of a blocking sequence's `inner` elements, once the others are pivoted away.

        These pivots only multiply the block between the two sides by a nonzero factor.
        """

        def keeps_the_link(x: Element, y: Element) -> bool:
            own, other = (x, y) if self.is_row(x) == self.is_row(link[0]) else (y, x)
            return bool(self.reduced(own, link) >> other & 1)

        left: list[Element] = []
        for x in inner:
            left.append(x)
            while len(left) >= 2 and self.entry(*left[-2:]):
                if keeps_the_link(*left[-2:]):
                    pivot(left.pop(), left.pop())
                elif len(left) >= 4:
                    # Either of these two pivots would cancel the block, and both negate it.
                    pivot(left.pop(), left.pop())
                    pivot(left.pop(), left.pop())
                else:
                    break
        return left
