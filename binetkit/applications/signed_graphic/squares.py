"""Find a square: a 2×2 submatrix without zeros that is nonsingular. Its matroid is U(2,4)."""

from collections.abc import Iterator
from itertools import pairwise
from math import prod

from binetkit.applications.signed_graphic.ternary import Ternary
from binetkit.model.indices import Element
from binetkit.support.bitset import first, members
from binetkit.support.components import components
from binetkit.support.deadline import checkpoint


def find_square(matrix: Ternary) -> list[Element] | None:
    """Pivot a connected matrix until it has a square, and give that. Or else leave it alone.

    Then some singular cycles fix every entry of a lift, which is so the matrix of 0 and ±1.
    """
    for cycle in _chordless_cycles(matrix):
        signs = prod(matrix.entry(x, y) for x, y in pairwise([*cycle, cycle[0]]))
        if signs != (-1) ** (len(cycle) // 2):
            # A pivot on a chordless cycle leaves a shorter one, which is singular only if that was.
            while len(cycle) > 4:
                matrix.pivot(cycle.pop(), cycle.pop())
            return cycle
    return None


def _chordless_cycles(matrix: Ternary) -> Iterator[list[Element]]:
    """One for each entry outside a spanning tree, through that entry and earlier ones (Camion)."""
    (order,) = components(matrix.lines, lambda x: members(matrix.support(x)))
    earlier = 0
    for y in order:
        checkpoint()
        if wanted := matrix.support(y) & earlier:
            yield from ([y, *path] for path in _paths_between(matrix, wanted, earlier))
        earlier |= 1 << y


def _paths_between(matrix: Ternary, wanted: int, within: int) -> Iterator[list[Element]]:
    """A tree of shortest paths, cut at the `wanted` elements into pieces that join them all."""
    queue, before = [first(wanted)], dict[Element, Element]()
    unseen = within ^ 1 << queue[0]
    for x in queue:
        if not wanted & unseen:
            return
        new = matrix.support(x) & unseen
        unseen ^= new
        before.update(dict.fromkeys(members(new), x))
        queue += members(new)
        for end in members(new & wanted):
            path = [end, x]
            while not wanted >> path[-1] & 1:
                path.append(before[path[-1]])
            yield path
