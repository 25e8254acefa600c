"""Difference constraints on the exponents: in every basis, each entry lies between ½ and 2.

Elements are known by their places 0, 1, …, and exponents come as arrays.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from binetkit.support.deadline import checkpoint

Array = NDArray[Any]

# Against the root of the tree, every exponent is -1, 0 or 1.
SPREAD = 2
# A bound that says nothing. The table holds each bound less this, so that it starts as zeros.
_NONE = 32


class Bound(NamedTuple):
    """exponent[high] - exponent[low] ≤ most."""

    low: int
    high: int
    most: int


def equal(x: int, y: int, difference: int) -> list[Bound]:
    """exponent[y] - exponent[x] = difference."""
    return [Bound(x, y, difference), Bound(y, x, -difference)]


class Bounds:
    """What is known of the exponents of a matrix that `tree_units` has scaled from element 0.

    The elements marked in `loops` must come out as loops, whose weight is the least in a circuit.
    """

    def __init__(self, loops: Array) -> None:
        self._loops, self._table = loops, np.zeros((len(loops), len(loops)), np.int8)
        self._table[0] = self._table[:, 0] = 1 - _NONE

    def add(self, bounds: Iterable[Bound]) -> None:
        for low, high, most in bounds:
            # Beyond the spread, a bound says nothing, or else that there is no solution.
            clipped = min(max(most, -SPREAD - 1), SPREAD)
            self._table[low, high] = min(self._table[low, high], clipped - _NONE)

    def observe(self, rows: Array, columns: Array, exponents: Array) -> None:
        """Take in entries of any basis, at distinct places."""
        for low, high, most in (rows, columns, 1 - exponents), (columns, rows, 1 + exponents):
            bound = most - self._loops[low] - _NONE
            self._table[low, high] = np.minimum(self._table[low, high], bound)

    def largest(self, ceiling: Array, more: Iterable[Bound] = ()) -> Array | None:
        """The largest solution that stays below the ceiling, if any exists."""
        low, high, _ = np.array(more := list(more), np.intp).reshape(-1, 3).T
        before = self._table[low, high]
        self.add(more)
        found = _lowered(np.minimum(ceiling, ceiling.min() + SPREAD), self._table)
        self._table[low, high] = before
        return found

    def extremes(self, anchor: int) -> tuple[Array, Array] | None:
        """The smallest and the largest solution that have 0 at the anchor, if any exists."""
        start = np.where(np.arange(len(self._table)) == anchor, 0, SPREAD)
        down, up = _lowered(start, self._table.T), _lowered(start, self._table)
        return None if down is None or up is None else (-down, up)

    def allows(self, units: Array) -> bool:
        return np.array_equal(self.largest(units), units)  # type: ignore[arg-type]

    def ranges(self) -> tuple[Array, Array, Array, Array]:
        """Pairs x < y with bounds both ways, and the range of y's exponent less x's."""
        x, y = np.nonzero(np.triu(self._table, 1))
        both = self._table[y, x] != 0
        x, y = x[both], y[both]
        return x, y, -_NONE - self._table[y, x], _NONE + self._table[x, y]


def _lowered(start: Array, table: Array) -> Array | None:
    """Lower the values until they meet the bounds (Bellman–Ford). None if they never will."""
    least = int(start.min())
    values, changed = (start - least).astype(np.int8), np.arange(len(start))
    while len(changed):
        checkpoint()
        if values.min() < -SPREAD:
            return None
        allowed = (values[changed, None] + table[changed]).min(axis=0) + _NONE
        changed = np.flatnonzero(allowed < values)
        values[changed] = allowed[changed]
    return values.astype(np.int64) + least
