"""Put the elements in an order in which little connects each beginning to the rest.

The *width* of a set S is rank(S) + rank(rest) - rank(all), here modulo 2. An element that S spans
does not raise it, nor does one that S spans in the dual matroid. We take all such elements before
any other, so along a ladder, a fan or a ring the width stays the same, and it changes only where
something happens:

    width      ╭──────────────────╮     ╭─╮
          ╭────╯     a ladder     ╰─────╯ ╰──────╮
       ───╯                                      ╰───   the elements in order

A level stretch can be cut out. By Tutte's linking theorem, its elements can be contracted and
deleted so that the two sides stay as well connected as they were. Any other choice would give a
minor too, so nothing here can change a verdict.
"""

from collections import Counter
from collections.abc import Container
from heapq import heappop, heappush, nlargest
from itertools import groupby
from random import Random
from typing import NamedTuple

from binetkit.model.indices import Element
from binetkit.support.deadline import checkpoint
from binetkit.support.stats import counted

# An element that has waited for more steps than this belongs to another front.
_WAIT = 4

# For each element, those with which it has an odd entry.
Supports = dict[Element, list[Element]]


class _Side:
    """The matroid or its dual modulo 2, with the elements so far contracted."""

    def __init__(self, odd: Supports, basis: set[Element]) -> None:
        self.lines, self.basis = {x: set(line) for x, line in odd.items()}, basis
        # Basic elements that are meant to be contracted, but may still be exchanged.
        self.taken: set[Element] = set()

    def is_free(self, x: Element) -> bool:
        """Whether the element is independent of those contracted and those taken."""
        return x in self.basis or not self.lines[x] <= self.taken

    def take(self, x: Element) -> None:
        if x not in self.basis:
            lines = self.lines
            row = min(lines[x] - self.taken, key=lambda y: (len(lines[y]), y))
            down, across = lines[x] | {x}, lines[row] | {row}
            for y in across - down:
                lines[y] ^= down
            for y in down - across:
                lines[y] ^= across
            lines[x], lines[row] = across - {x}, down - {row}
            self.basis ^= {x, row}
        self.taken.add(x)

    def contract(self, x: Element) -> set[Element]:
        """Returns the nonbasic elements whose lines change."""
        if self.is_free(x):
            self.take(x)
        self.taken.discard(x)
        for y in (line := self.lines.pop(x)):
            self.lines[y].remove(x)
        return line


def _sides(odd: Supports, rows: set[Element]) -> tuple[_Side, _Side]:
    return _Side(odd, set(rows)), _Side(odd, odd.keys() - rows)


class Sweep(NamedTuple):
    order: list[Element]
    # Before each element, and after the last.
    widths: list[int]
    # For how many steps each element had waited.
    waits: list[int]
    # The elements that are independent of those before them.
    basis: set[Element]


@counted("sweep")
def sweep(odd: Supports, rows: set[Element], widest: int, rng: Random) -> Sweep | None:
    """From a random element. None if the width gets above `widest`."""
    sides, met = _sides(odd, rows), Counter[Element]()
    order, widths, waits, basis = swept = Sweep([], [0], [], set())
    while sides[0].lines:
        # Next is the element with the least share of its line left, and of those the latest.
        heap = [(0.0, -len(order), rng.choice(list(sides[0].lines)))]
        while heap and sides[0].lines:
            _, since, x = heappop(heap)
            if x not in sides[0].lines:
                continue
            checkpoint()
            free, free_in_dual = sides[0].is_free(x), sides[1].is_free(x)
            if free:
                basis.add(x)
            waits.append(len(order) + since)
            order.append(x)
            widths.append(widths[-1] + free + free_in_dual - 1)
            if widths[-1] > widest:
                return None
            for side in sides:
                met.update(changed := side.contract(x))
                for y in changed:
                    heappush(heap, (len(side.lines[y]) / met[y], -len(order), y))
    return swept


def landmarks(swept: Sweep, long_rise: float, margin: int) -> set[Element]:
    """The elements near the ends of long rises, and near the longest waits.

    Up to `margin` more are kept on each side if the stretch between then ends at a lower width.
    """
    order, widths, waits, _ = swept
    rising, rises = [], []
    for k in range(len(order)):
        if widths[k + 1] > widths[k]:
            rising.append(k)
        elif widths[k + 1] < widths[k]:
            rises.append((rising.pop(), k))
    long = [k for up, down in rises if down - up > long_rise * len(order) for k in (up, down)]
    jumps = nlargest(len(long) // 2, range(len(order)), key=waits.__getitem__)
    places = long + [k for k in jumps if waits[k] > _WAIT]
    near = {i for k in places for i in range(k - margin, k + margin + 1)}
    kept = set(order)
    for is_near, group in groupby(range(len(order) + 1), near.__contains__):
        if not is_near:
            stretch = list(group)
            start = min(stretch[: margin + 1], key=widths.__getitem__)
            end = min(stretch[: -margin - 2 : -1], key=widths.__getitem__)
            kept.difference_update(order[start:end])
    return kept


@counted("sweep")
def threads(
    odd: Supports, rows: set[Element], swept: Sweep, kept: Container[Element]
) -> set[Element]:
    """Which of the other elements to contract, so that the kept ones stay linked.

    They are independent once all earlier elements are contracted, and the rest are so in the dual.
    """
    order, widths, _, basis = swept
    if all(x in kept or widths[k] == widths[k + 1] for k, x in enumerate(order)):
        return basis
    sides, basis = _sides(odd, rows), set()
    waiting: list[Element] = []
    for k, x in enumerate(order):
        checkpoint()
        waiting.append(x)
        if x not in kept:
            _share_out(sides, x)
        if x in kept or widths[k + 1] <= widths[k + 1 - len(waiting)]:
            for side in sides:
                for y in sorted(waiting, key=side.taken.__contains__, reverse=True):
                    if side is sides[0] and side.is_free(y):
                        basis.add(y)
                    side.contract(y)
            waiting = []
    return basis


def _share_out(sides: tuple[_Side, _Side], x: Element) -> None:
    """Let one side take the element, if need be after a shortest chain of exchanges (Edmonds)."""
    chains = [[x]]
    seen = {x}
    for chain in chains:
        for k, side in enumerate(sides):
            if chain[-1] in side.taken:
                continue
            if side.is_free(chain[-1]):
                for turn, y in enumerate(reversed(chain), k):
                    sides[1 - turn % 2].taken.discard(y)
                    sides[turn % 2].take(y)
                return
            chains += ([*chain, y] for y in sorted(side.lines[chain[-1]] - seen))
            seen |= side.lines[chain[-1]]
