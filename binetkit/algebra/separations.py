"""Separations of any order.

Call the two sides near and far. Draw an arc from each element to those that its line meets in a
nonzero. The order of the separation, less 1, is the rank of the arcs from near to far: that of the
near rows against the far columns, plus that of the near columns against the far rows. So one such
arc can be eliminated, as in Gauss's method, at the price of 1.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from binetkit.model.fields import Q
from binetkit.model.indices import Element
from binetkit.model.matrix import as_matrix
from binetkit.support.bitset import bitset, members
from binetkit.support.deadline import checkpoint, limited_to
from binetkit.support.integers import integer

_Line = dict[Element, int]


@dataclass(frozen=True)
class Separation:
    """Two `sides`, by the elements' numbers, and the same by their `labels`.

    `order` is 1 more than the ranks of the two blocks between the sides, added up.
    """

    sides: tuple[tuple[Element, ...], ...]
    labels: tuple[tuple[str, ...], ...]
    order: int


def find_separation(
    matrix: object,
    order: int,
    size: int | None = None,
    *,
    field: str | None = None,
    time_limit: float | None = None,
) -> Separation | None:
    """A separation of at most this order with `size` or more elements on each side, or None.

    `size` is the order by default, as in Tutte's k-separations. A proper 3-sum has size 4. For a
    fixed order and size the time is polynomial.

    >>> find_separation([[1, 1, 1], [1, -1, -1], [0, 1, -1]], 2).labels
    (('e1', 'e2', 'f1'), ('e3', 'f2', 'f3'))
    >>> from binetkit.catalog import example
    >>> print(find_separation(example("r10"), 3))
    None
    """
    exact = as_matrix(matrix, field)
    order = integer(order, "the order of a separation", positive=True)
    size = order if size is None else integer(size, "the size of a separation", positive=True)
    search = _Search(exact.lines(), exact.field, order - 1, size)
    with limited_to(time_limit):
        if (found := search.run()) is None:
            return None
    names = exact.names
    sides = tuple(members(found.near)), tuple(members(search.whole ^ found.near))
    return Separation(sides, tuple(tuple(names[x] for x in s) for s in sides), found.rank + 1)


class _State(NamedTuple):
    """Elements placed so far, as bitsets. `line` gives the arcs left by `rank` eliminations."""

    near: int
    far: int
    # The near elements whose arcs may lead out of the near side.
    open: list[Element]
    line: Callable[[Element], _Line]
    rank: int


@dataclass
class _Search:
    lines: list[_Line]
    field: str
    most: int
    size: int

    def __post_init__(self) -> None:
        self.whole = bitset(range(len(self.lines)))

    def run(self) -> _State | None:
        if len(self.lines) < 2 * self.size:
            return None
        stack = [self._branches(_State(1, 0, [0], self.lines.__getitem__, 0))]
        while stack:
            if (state := next(stack[-1], None)) is None:
                stack.pop()
            elif state.open:
                stack.append(self._branches(state))
            else:
                return state
        return None

    def _branches(self, state: _State) -> Iterator[_State]:
        """Grow the near side. Yield each state in which an element goes far instead, at a price,
        and a state with nothing open if the near side becomes a separation.
        """
        near, far, waiting, line, rank = state
        waiting = list(waiting)
        while near.bit_count() + self.size <= len(self.lines):
            checkpoint()
            if not waiting:
                if near.bit_count() >= self.size:
                    yield _State(near, far, [], line, rank)
                if not (free := self.whole ^ near ^ far):
                    return
                # No arc leaves the near side, but it is too small. Try each element as its next.
                for y in members(free):
                    yield _State(near | 1 << y, far, [y], line, rank)
                    far |= 1 << y
                return
            x = waiting.pop()
            for y in line(x):
                if not near >> y & 1:
                    if rank < self.most:
                        rest = self._eliminated(line, x, y)
                        yield _State(near, far | 1 << y, list(members(near)), rest, rank + 1)
                    if far >> y & 1:
                        return
                    near |= 1 << y
                    waiting.append(y)

    def _eliminated(
        self, line: Callable[[Element], _Line], x: Element, y: Element
    ) -> Callable[[Element], _Line]:
        """The lines once the arc from x to y is eliminated, each up to a factor, and on demand."""
        chosen, known = line(x), dict[Element, _Line]()

        def reduced(z: Element) -> _Line:
            if z not in known:
                known[z] = old = line(z)
                if factor := old.get(y):
                    new = {w: value * chosen[y] for w, value in old.items()}
                    for w, value in chosen.items():
                        new[w] = new.get(w, 0) - factor * value
                    known[z] = {w: v for w, v in new.items() if (v if self.field == Q else v % 3)}
            return known[z]

        return reduced
