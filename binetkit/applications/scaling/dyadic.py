"""Sparse matrices whose entries are small powers of 2, up to sign."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import frexp, ldexp

from binetkit.algebra.splitting import Patterns
from binetkit.model.matrix import Matrix, lowest_terms
from binetkit.support.deadline import checkpoint

# The unit of each element is 2 to this power.
Exponents = dict[int, int]

# If a scaling is binet, and a tree of shortest paths is scaled to ±1, then each unit is off by a
# factor of at most 2 against the root's. So no entry of any basis is beyond 2·2·2, or below 1/8.
WIDEST = 3


class UnscalableError(Exception):
    """It is proved that no scaling is binet."""


def log2(value: float) -> int:
    """The k of ±2^k."""
    return frexp(value)[1] - 1


@dataclass
class Dyadic:
    """`lines[x][y]` and `lines[y][x]` are both the entry between a row and a column.

    Floats hold such entries exactly, and a sum of two as well.
    """

    lines: dict[int, dict[int, float]]
    rows: set[int]

    @staticmethod
    def of(matrix: Matrix) -> Dyadic:
        n, m = matrix.shape
        lines: dict[int, dict[int, float]] = {x: {} for x in range(n + m)}
        for i, j, value in matrix.entries():
            lines[i][n + j] = lines[n + j][i] = float(value)
        return Dyadic(lines, set(range(n)))

    def side(self, x: int) -> int:
        """The power of x's unit in its entries."""
        return -1 if x in self.rows else 1

    def entries(self) -> Iterator[tuple[int, int, float]]:
        for row in self.rows:
            checkpoint()
            for column, value in self.lines[row].items():
                yield row, column, value

    def part(self, elements: Iterable[int]) -> Dyadic:
        kept = dict.fromkeys(elements)
        checkpoint()
        lines = {x: {y: v for y, v in self.lines[x].items() if y in kept} for x in kept}
        return Dyadic(lines, self.rows.intersection(kept))

    def scaled(self, units: Exponents | Sequence[int]) -> Dyadic:
        lines = {}
        for x, line in self.lines.items():
            checkpoint()
            side, own = self.side(x), units[x]
            lines[x] = {y: ldexp(v, side * (own - units[y])) for y, v in line.items()}
        return Dyadic(lines, set(self.rows))

    def renamed(self, names: Mapping[int, int]) -> Dyadic:
        lines = {names[x]: {names[y]: v for y, v in line.items()} for x, line in self.lines.items()}
        return Dyadic(lines, {names[x] for x in self.rows})

    def remove(self, x: int) -> None:
        for y in self.lines.pop(x):
            del self.lines[y][x]
        self.rows.discard(x)

    def tree_units(self, root: int, widest: int) -> Exponents | None:
        """Units for root's component that turn a tree of shortest paths from it into ±1.

        None if that leaves an entry beyond 2^widest, or below its inverse.
        """
        units, queue = {root: 0}, [root]
        for x in queue:
            checkpoint()
            side, own = self.side(x), units[x]
            for y, value in self.lines[x].items():
                unit = own + side * log2(value)
                if y not in units:
                    units[y] = unit
                    queue.append(y)
                elif abs(units[y] - unit) > widest:
                    return None
        return units

    def patterns(self) -> Patterns:
        scale = _denominator(self.lines.values())
        whole = {x: {y: int(v * scale) for y, v in line.items()} for x, line in self.lines.items()}
        return Patterns(whole, self.rows)

    def order(self) -> tuple[list[int], list[int]]:
        """The elements of the rows and of the columns of `matrix`."""
        return sorted(self.rows), sorted(self.lines.keys() - self.rows)

    def matrix(self, twins: Collection[int] = (), ratio: float = 1) -> Matrix:
        """The matrix, and then a column for each of `twins` that is `ratio` times that element."""
        rows, columns = self.order()
        place = {x: i for i, x in enumerate(rows)}
        lines = [self.lines[x] for x in columns]
        for x in twins:
            line = {x: 1.0} if x in self.rows else self.lines[x]
            lines.append({y: ratio * value for y, value in line.items()})
        scale = _denominator(lines)
        numerators = ({place[x]: int(v * scale) for x, v in line.items()} for line in lines)
        return lowest_terms(len(rows), numerators, scale)


def _denominator(lines: Iterable[Mapping[int, float]]) -> int:
    smallest = min((abs(v) for line in lines for v in line.values()), default=1)
    return 1 << max(0, -log2(smallest))
