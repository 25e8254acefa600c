"""A walk through the bases, which collects bounds on the units and suggests likely scalings.

The suggestions only save time: each is put to the recognizer, and none proves a "no".
"""

from collections.abc import Iterator
from random import Random

import numpy as np

from binetkit.applications.scaling.bounds import Array, Bounds
from binetkit.applications.scaling.dyadic import WIDEST, Dyadic, UnscalableError
from binetkit.support.deadline import checkpoint, watched
from binetkit.support.progress import report

_ANCHORS = 8
# A pair's weight in the least squares, by the width of its range. One of width 0 is certain.
_WEIGHTS = np.array([300, 1, 0.3])
_FITTING_STEPS = 200
# An estimated exponent counts as negative from here on.
_SLACK = -0.1


class Walk:
    """A seeded walk through the bases, which tells `bounds` of every entry that it meets.

    The elements are 0, 1, …. Floats hold the entries exactly, as in `Dyadic`.
    """

    def __init__(self, matrix: Dyadic, bounds: Bounds) -> None:
        self._bounds, self._random, self._size = bounds, Random(0), len(matrix.lines)
        rows, columns = self._rows, self._columns = tuple(map(np.array, matrix.order()))
        self._table = np.zeros((len(rows), len(columns)), np.float32)
        for i, x in enumerate(watched(rows)):
            line = matrix.lines[x]
            self._table[i, columns.searchsorted(list(line))] = list(line.values())
        bounds.observe(*_entries(self._table, rows, columns))

    def part(self, kept: Array) -> Dyadic:
        """The lines of the marked elements, in the present basis."""
        rows, columns = kept[self._rows], kept[self._columns]
        table, rows, columns = (
            self._table[rows][:, columns],
            self._rows[rows],
            self._columns[columns],
        )
        lines: dict[int, dict[int, float]] = {x: {} for x in np.flatnonzero(kept).tolist()}
        i, j = table.nonzero()
        for x, y, value in zip(
            rows[i].tolist(), columns[j].tolist(), table[i, j].tolist(), strict=True
        ):
            lines[x][y] = lines[y][x] = value
        return Dyadic(lines, set(rows.tolist()))

    def _pivot(self, i: int, j: int) -> None:
        table, value = self._table, self._table[i, j]
        rows, columns = np.flatnonzero(table[:, j]), np.flatnonzero(table[i])
        below, beside, block = -table[rows, j] / value, table[i, columns], np.ix_(rows, columns)
        table[block] += np.outer(below, beside)
        table[rows, j], table[i, columns], table[i, j] = below, beside / value, 1 / value
        self._rows[i], self._columns[j] = self._columns[j], self._rows[i]
        self._bounds.observe(*_entries(table[block], self._rows[rows], self._columns[columns]))

    def wander(self, steps: int) -> None:
        n = len(self._rows)
        for _ in range(steps):
            report("collecting bounds")
            k = self._random.randrange(self._size)
            line = self._table[k] if k < n else self._table[:, k - n]
            other = self._random.choice(np.flatnonzero(line).tolist())
            self._pivot(*(k, other) if k < n else (other, k - n))

    def extremes(self, anchor: int | None = None) -> tuple[Array, Array]:
        """Those of the bounds, by default at a random anchor."""
        anchor = self._random.randrange(self._size) if anchor is None else anchor
        if (found := self._bounds.extremes(anchor)) is None:
            raise UnscalableError
        return found

    def guesses(self) -> Iterator[Array]:
        """Units in which the present basis is integral, and connected by its entries of ±1.

        They come from two estimates, which need only be right between neighbours.
        """
        mean = np.mean([self.extremes() for _ in range(_ANCHORS)], axis=(0, 1))
        for estimate in mean, _fitted(mean, *self._bounds.ranges()):
            self._make_integral(estimate)
            units = self._rounded(estimate)
            self._make_integral(units)
            yield self._connected(units)

    def _make_integral(self, units: Array) -> None:
        """Pivot on entries below 1 until there are none. Each pivot lowers the determinant.

        In the right units that is 2 for each basic cycle, so the entries end as ±1 and ±2.
        """
        changed = True
        while changed:
            changed = False
            for i, line in enumerate(self._table):
                checkpoint()
                columns = np.flatnonzero(line)
                sizes = np.log2(abs(line[columns])) + units[self._columns[columns]]
                if sizes.min() - units[self._rows[i]] < _SLACK:
                    self._pivot(i, columns[sizes.argmin()])
                    changed = True

    def _rounded(self, estimate: Array) -> Array:
        """The units that scale a spanning tree of the least entries to ±1."""
        rows, columns, exponents = _entries(self._table, self._rows, self._columns)
        order = np.argsort(exponents + estimate[columns] - estimate[rows], kind="stable")
        units, trees = np.zeros(self._size, np.int64), np.arange(self._size)
        for x, y, exponent in watched(np.stack([rows, columns, exponents], 1)[order].tolist()):
            if trees[x] != trees[y]:
                joining = trees == trees[y]
                units[joining] += units[x] - exponent - units[y]
                trees[joining] = trees[x]
        return units

    def _connected(self, units: Array) -> Array:
        """While the entries of ±1 fall apart, lower one part until the least other entry is ±1."""
        rows, columns, exponents = _entries(self._table, self._rows, self._columns)
        parts, units = np.arange(self._size), units.copy()
        while len(rows):
            checkpoint()
            sizes = exponents + units[columns] - units[rows]
            if sizes.min() > 0:
                part = parts[columns[sizes.argmin()]]
                units[parts == part] -= sizes.min()
                continue
            for x, y in zip(rows[sizes == 0].tolist(), columns[sizes == 0].tolist(), strict=True):
                if parts[x] != parts[y]:
                    parts[parts == parts[y]] = parts[x]
            apart = parts[rows] != parts[columns]
            rows, columns, exponents = rows[apart], columns[apart], exponents[apart]
        return units


def _entries(table: Array, rows: Array, columns: Array) -> tuple[Array, Array, Array]:
    """The two elements and the exponent of each nonzero, all of which must be small powers of 2."""
    i, j = table.nonzero()
    mantissas, exponents = np.frexp(table[i, j])
    if (abs(mantissas) != 0.5).any() or (abs(exponents - 1) > WIDEST).any():
        raise UnscalableError
    return rows[i], columns[j], exponents - 1


def _fitted(start: Array, x: Array, y: Array, least: Array, most: Array) -> Array:
    """Exponents whose differences are near the middles of their ranges, by conjugate gradients."""
    weights, size = _WEIGHTS[np.clip(most - least, 0, 2)], len(start)

    def pull(stretch: Array) -> Array:
        return np.bincount(y, weights * stretch, size) - np.bincount(x, weights * stretch, size)

    degrees = np.bincount(x, weights, size) + np.bincount(y, weights, size)
    units, residual = start.copy(), pull((least + most) / 2 - start[y] + start[x])
    direction, before = np.zeros(size), 1.0
    for _ in range(_FITTING_STEPS):
        checkpoint()
        if (error := residual @ (residual / degrees)) < 1e-3:
            break
        direction, before = residual / degrees + error / before * direction, error
        change = pull(direction[y] - direction[x])
        step = error / (direction @ change)
        units, residual = units + step * direction, residual - step * change
    return units
