"""Exact sparse matrices, with pivots and minors."""

from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import NamedTuple

from .fields import TICK, Fields, Invalid, TooLarge, need

Number = int | Fraction
# The nonzeros, by row.
SparseColumn = dict[int, Number]
_MOST_LINES = 1_000_000


class Matrix(NamedTuple):
    height: int
    columns: list[SparseColumn]

    @property
    def shape(self) -> tuple[int, int]:
        return self.height, len(self.columns)

    @property
    def size(self) -> str:
        return f"{self.height}×{len(self.columns)}"

    def at(self, i: int, j: int) -> Number:
        """An entry, or 0 outside the matrix."""
        return self.columns[j].get(i, 0) if 0 <= j < len(self.columns) else 0

    def values(self) -> set[Number]:
        return {value for column in self.columns for value in column.values()}

    def dense(self) -> list[list[Number]]:
        return [[column.get(i, 0) for column in self.columns] for i in range(self.height)]

    def agrees(self, fields: Fields, key: str, complaint: str) -> None:
        """A field that may be left out, but must otherwise list the rows of this matrix."""
        if key in fields:
            rows = fields.get(key, [[Fraction]])
            fits = [len(row) for row in rows] == [len(self.columns)] * self.height
            need(fits and rows == self.dense(), complaint)

    def part(self, rows: Sequence[int], columns: Sequence[int]) -> "Matrix":
        TICK.get()()
        for side, kept, count in zip(("rows", "columns"), (rows, columns), self.shape, strict=True):
            fits = len(set(kept)) == len(kept) and all(0 <= k < count for k in kept)
            need(fits, f"the {side} that are named are not distinct {side} of the matrix")
        place = {i: k for k, i in enumerate(rows)}
        chosen = (self.columns[j].items() for j in columns)
        return Matrix(len(rows), [{place[i]: v for i, v in c if i in place} for c in chosen])

    def without(self, row: int = -1, column: int = -1) -> "Matrix":
        columns = [j for j in range(len(self.columns)) if j != column]
        return self.part([i for i in range(self.height) if i != row], columns)

    def transposed(self) -> "Matrix":
        rows: list[SparseColumn] = [{} for _ in range(self.height)]
        for j, column in enumerate(self.columns):
            for i, value in column.items():
                rows[i][j] = value
        return Matrix(len(self.columns), rows)

    def scaled(self, rows: Sequence[Number], columns: Sequence[Number]) -> "Matrix":
        fits = (len(rows), len(columns)) == self.shape
        need(fits, f"the factors are for a {len(rows)}×{len(columns)} matrix")
        need(all(rows) and all(columns), "a factor is zero")
        pairs = zip(self.columns, columns, strict=True)
        return Matrix(self.height, [{i: rows[i] * v * f for i, v in c.items()} for c, f in pairs])

    def ternary(self) -> "Matrix":
        """Over GF(3), whose elements are written 0, 1 and 2."""
        need(all(v.denominator % 3 for v in self.values()), "an entry has no residue modulo 3")
        columns = (column.items() for column in self.columns)
        return Matrix(self.height, [{i: r for i, v in c if (r := residue(v, 3))} for c in columns])

    def times(self, column: SparseColumn) -> SparseColumn:
        TICK.get()()
        total: SparseColumn = {}
        for j, factor in column.items():
            for i, value in self.columns[j].items():
                total[i] = total.get(i, 0) + factor * value
        return {i: value for i, value in total.items() if value}

    def pivoted(self, i: int, j: int) -> "Matrix":
        """Turn [α c; b D] into [1/α c/α; -b/α D - bc/α], where α is the entry (i, j).

        If the matrix is B⁻¹N, this exchanges column i of B with column j of N (Lemma 4.7).
        """
        alpha, tick = self.at(i, j), TICK.get()
        need(alpha, "a pivot is not on a nonzero of the matrix")
        inverse = alpha if abs(alpha) == 1 else 1 / Fraction(alpha)
        new = {k: -b * inverse for k, b in self.columns[j].items()} | {i: inverse}
        columns = list(self.columns)
        for at, old in enumerate(columns):
            if i in old:
                tick()
                sums = old | {k: old.get(k, 0) + old[i] * v for k, v in new.items()}
                columns[at] = {k: v for k, v in sums.items() if v} | {i: old[i] * inverse}
        columns[j] = new
        return Matrix(self.height, columns)


def residue(value: Number, prime: int) -> int:
    return value.numerator * pow(value.denominator, -1, prime) % prime


def read_matrix(given: Fields) -> Matrix:
    """From its shape and its nonzeros, each as [row, column, value]."""
    n, m = given.get("shape", (int, int))
    need(n >= 0 and m >= 0, "the given shape is negative")
    if max(n, m) > _MOST_LINES:
        raise TooLarge(f"given.shape is {n}×{m}, past the limit of {_MOST_LINES:,} rows or columns")
    columns: list[SparseColumn] = [{} for _ in range(m)]
    for i, j, value in given.get("entries", [(int, int, Fraction)]):
        if not (0 <= i < n and 0 <= j < m and value) or i in columns[j]:
            raise Invalid(f"the given entry ({i}, {j}) is zero, repeated or outside the matrix")
        columns[j][i] = value
    return Matrix(n, columns)


class Way(NamedTuple):
    """To a minor: make the pivots in order, each in place, and keep the rows and columns."""

    pivots: Sequence[tuple[int, int]]
    rows: Sequence[int]
    columns: Sequence[int]

    @staticmethod
    def read(fields: Fields, with_pivots: bool = True) -> "Way":
        pivots = fields.get("pivots", [(int, int)]) if with_pivots else []
        return Way(pivots, fields.get("rows", [int]), fields.get("columns", [int]))

    def lines(self) -> tuple[list[int], list[int]]:
        """The rows and columns that it reads. No other has any influence on the minor."""
        rows, columns = {i for i, _ in self.pivots}, {j for _, j in self.pivots}
        return [*self.rows, *rows - set(self.rows)], [*self.columns, *columns - set(self.columns)]

    def within(self, submatrix: "Way") -> bool:
        rows, columns = self.lines()
        return set(rows) <= set(submatrix.rows) and set(columns) <= set(submatrix.columns)

    def minor(self, matrix: Matrix, ternary: bool = False) -> Matrix:
        rows, columns = self.lines()
        matrix = matrix.part(rows, columns)
        for i, j in self.pivots:
            matrix = matrix.pivoted(rows.index(i), columns.index(j))
            matrix = matrix.ternary() if ternary else matrix
        return matrix.part(range(len(self.rows)), range(len(self.columns)))


def solved(matrix: Matrix, basis: Sequence[int], usable: Collection[int] | None = None) -> Matrix:
    """Every column in terms of the columns `basis`, which must be independent and span the rest.

    This is Gauss-Jordan elimination, with its pivots in the `usable` rows.
    """
    free, rows = set(range(matrix.height) if usable is None else usable), []
    matrix.part([], basis)  # Refuses a column that is repeated or not there.
    for j in basis:
        candidates = free.intersection(matrix.columns[j])
        need(candidates, "the columns of the basis are not independent")
        rows.append(i := min(candidates))
        free.remove(i)
        matrix = matrix.pivoted(i, j)
        matrix.columns[j] = {i: 1}
    need(set().union(*matrix.columns) <= set(rows), "the basis does not span the other columns")
    return matrix.part(rows, range(len(matrix.columns)))
