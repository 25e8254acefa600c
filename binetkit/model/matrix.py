"""An exact sparse matrix over the rationals or over GF(3)."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable, Iterator, Sequence, Set
from importlib import import_module
from math import gcd, lcm, prod
from typing import Any, overload

import numpy as np
from numpy.typing import DTypeLike, NDArray

from binetkit.model import display
from binetkit.model.entries import Entry as Entry
from binetkit.model.entries import exact_entry
from binetkit.model.entries import quotient as quotient
from binetkit.model.fields import GF3, Q, checked_field, leading_entries
from binetkit.model.objects import Labels, contents_of, from_cells
from binetkit.support.components import components
from binetkit.support.errors import InputError, warn

Lines = slice | list[int]


@dataclasses.dataclass(frozen=True, init=False, repr=False)
class Matrix:
    """An exact matrix, made from anything that `recognize` takes.

    Its `field` is "Q" or "GF(3)": the one given, or else that of a `Matrix` or a SageMath object,
    or else "Q". Over GF(3), integers and halves are read modulo 3, and the entries are 0, 1 and 2.

    >>> A = Matrix([[1, "1/2"], [0, -2]], row_labels=["a", "b"])
    >>> A, A.names
    (<Matrix 2×2 [1 1/2; 0 -2]>, ('a', 'b', 'f1', 'f2'))
    >>> Matrix(A, field="GF(3)")
    <Matrix 2×2 over GF(3) [1 2; 0 1]>

    Entry (i, j) is `numerators[j].get(i, 0) / denominator`. No zero is stored and the denominator
    is the least one, so equal matrices compare equal. Labels and field take no part in comparison.
    """

    shape: tuple[int, int]
    numerators: tuple[dict[int, int], ...]
    denominator: int = 1
    row_labels: Labels = dataclasses.field(default=None, compare=False)
    column_labels: Labels = dataclasses.field(default=None, compare=False)
    field: str = dataclasses.field(default=Q, compare=False)

    def __init__(
        self,
        shape: Any,
        numerators: Sequence[dict[int, int]] | None = None,
        denominator: int = 1,
        row_labels: Iterable[object] | None = None,
        column_labels: Iterable[object] | None = None,
        field: str | None = None,
    ) -> None:
        """Without `numerators`, the first argument is the matrix itself."""
        if numerators is not None:
            if np.ndim(shape[0]):
                raise InputError("give labels by keyword: Matrix(A, row_labels=…, column_labels=…)")
            cells = ((i, j, v) for j, column in enumerate(numerators) for i, v in column.items())
            shape = Matrix.from_entries(shape, cells)
            if denominator != 1:
                shape = shape.scaled([f"1/{denominator}"] * len(shape), [1] * shape.shape[1])
        elif denominator != 1:
            raise InputError("give the entries as fractions, and no denominator")
        read = shape if isinstance(shape, Matrix) else assembled(*contents_of(shape, field))
        if row_labels is not None or column_labels is not None:
            read = read.with_labels(
                read.row_labels if row_labels is None else row_labels,
                read.column_labels if column_labels is None else column_labels,
            )
        if field is not None and checked_field(field) == GF3:
            read = _modulo_three(read)
        vars(self).update(vars(read), field=field or read.field)

    @staticmethod
    def from_entries(
        shape: tuple[int, int], entries: Iterable[tuple[int, int, Any]], field: str = Q
    ) -> Matrix:
        """Build a matrix from (row, column, value) triples at distinct places, counted from 0.

        >>> Matrix.from_entries((2, 3), [(0, 0, 1), (1, 2, "-1/2")])
        <Matrix 2×3 [1 0 0; 0 0 -1/2]>
        """
        return as_matrix(assembled(*from_cells(shape, entries, any_length=True)), field)

    @staticmethod
    def diagonal(blocks: Sequence[Matrix]) -> Matrix:
        """The blocks along the diagonal, without their labels."""
        denominator = lcm(*(block.denominator for block in blocks))
        rows, columns = 0, []
        for block in blocks:
            factor = denominator // block.denominator
            columns += [{rows + i: v * factor for i, v in c.items()} for c in block.numerators]
            rows += len(block)
        return lowest_terms(rows, columns, denominator, _common_field(blocks))

    @overload
    def __getitem__(self, key: tuple[int, int]) -> Entry: ...
    @overload
    def __getitem__(self, key: int | tuple[int, Lines] | tuple[Lines, int]) -> list[Entry]: ...
    @overload
    def __getitem__(self, key: slice | list[int] | tuple[Lines, Lines]) -> Matrix: ...

    def __getitem__(self, key: Any) -> Entry | list[Entry] | Matrix:
        """As in NumPy: an entry, a row or a column as a list, or a submatrix.

        >>> A = Matrix.from_entries((2, 3), [(0, 0, 1), (1, 2, -2)])
        >>> A[1, 2], A[0], A[:, -1], A[:, 1:]
        (-2, [1, 0, 0], [0, -2], <Matrix 2×2 [0 0; 0 -2]>)
        """
        i, j = key if isinstance(key, tuple) and len(key) == 2 else (key, slice(None))
        rows, columns = _chosen(i, self.shape[0], "row"), _chosen(j, self.shape[1], "column")
        if isinstance(rows, int):
            if isinstance(columns, int):
                return quotient(self.numerators[columns].get(rows, 0), self.denominator)
            return [self[rows, column] for column in columns]
        if isinstance(columns, int):
            return [self[row, columns] for row in rows]
        if not isinstance(i, slice) and not isinstance(j, slice):
            raise TypeError("for two lists of indices, call submatrix(rows, columns)")
        return self.submatrix(rows, columns)

    def __iter__(self) -> Iterator[list[Entry]]:
        return (self[i] for i in range(self.shape[0]))

    def __len__(self) -> int:
        return self.shape[0]

    def __bool__(self) -> bool:
        return True  # even without rows, so that `if matrix` tells it from None

    def entries(self) -> Iterator[tuple[int, int, Entry]]:
        """The nonzeros as (row, column, value), column by column."""
        for j, column in enumerate(self.numerators):
            for i, numerator in column.items():
                yield i, j, quotient(numerator, self.denominator)

    def submatrix(self, rows: Sequence[int], columns: Sequence[int]) -> Matrix:
        """The given distinct rows and columns, in that order and under their present names."""
        place = {i: k for k, i in enumerate(rows) if 0 <= i < self.shape[0]}
        if len(place) != len(rows):
            raise InputError(f"{list(rows)} are not distinct rows among {len(self)}, from 0")
        if len(columns) and not -self.shape[1] <= min(columns) <= max(columns) < self.shape[1]:
            raise InputError(f"{list(columns)} are not columns among {self.shape[1]}, from 0")
        kept = ({place[i]: v for i, v in self.numerators[j].items() if i in place} for j in columns)
        names = tuple(map(self.row_name, rows)), tuple(map(self.column_name, columns))
        return lowest_terms(len(rows), kept, self.denominator, self.field, *names)

    def transpose(self) -> Matrix:
        rows: tuple[dict[int, int], ...] = tuple({} for _ in range(self.shape[0]))
        for j, column in enumerate(self.numerators):
            for i, numerator in column.items():
                rows[i][j] = numerator
        labels = self.column_labels, self.row_labels
        return assembled(self.shape[::-1], rows, self.denominator, *labels, self.field)

    T = property(transpose)

    def __matmul__(self, other: Any) -> Any:
        """The exact product, in this matrix's field. With an array it is NumPy's, and an array.

        >>> A = Matrix([[1, 1], [1, -1]])
        >>> A @ A.T, A @ [["1/2"], [0]]
        (<Matrix 2×2 [2 0; 0 2]>, <Matrix 2×1 [1/2; 1/2]>)
        """
        if not isinstance(other, Matrix | list | tuple) and not hasattr(other, "base_ring"):
            product = self.to_numpy() @ other
            return product % 3 if self.field == GF3 else product
        right = other if isinstance(other, Matrix) else Matrix(other)
        if self.field == GF3 and right is not other:
            right = _modulo_three(right)
        if self.shape[1] != len(right):
            raise InputError(f"cannot multiply the shapes {self.shape} and {right.shape}")
        columns: list[dict[int, int]] = []
        for column in right.numerators:
            total: dict[int, int] = {}
            for k, factor in column.items():
                for i, value in self.numerators[k].items():
                    total[i] = total.get(i, 0) + value * factor
            columns.append({i: value for i, value in total.items() if value})
        below, field = self.denominator * right.denominator, _common_field([self, right])
        return lowest_terms(len(self), columns, below, field, self.row_labels, right.column_labels)

    def rank(self) -> int:
        """The rank in this matrix's field.

        >>> Matrix([[1, 2], [2, 1]]).rank(), Matrix([[1, 2], [2, 1]], field="GF(3)").rank()
        (2, 1)
        """
        return len(leading_entries(self.numerators, self.field))

    def det(self) -> Entry:
        """The determinant in this matrix's field.

        >>> Matrix([[1, 1], [1, -1]]).det(), Matrix([[1, 1], [1, -1]], field="GF(3)").det()
        (-2, 1)
        """
        n, m = self.shape
        if n != m:
            raise InputError(f"only a square matrix has a determinant, and this one is {n}×{m}")
        if len(leading := leading_entries(self.numerators, self.field)) < n:
            return 0
        cycles = list(components(range(n), [[row] for row in leading].__getitem__))
        value = quotient((-1) ** (n - len(cycles)) * prod(leading.values()), self.denominator**n)
        return value % 3 if self.field == GF3 else value

    def signed(self) -> Matrix:
        """Over GF(3), the rational matrix with −1 for each 2. Otherwise the matrix itself."""
        if self.field == Q:
            return self
        columns = tuple({i: 3 - 2 * v for i, v in column.items()} for column in self.numerators)
        return assembled(self.shape, columns, 1, self.row_labels, self.column_labels)

    def scaled(self, rows: Sequence[Any], columns: Sequence[Any]) -> Matrix:
        """diag(rows)·A·diag(columns), for nonzero factors."""
        sides = [[x if type(x) is int else exact_entry(x) for x in s] for s in (rows, columns)]
        if self.field == GF3:
            sides = [[x.numerator * x.denominator % 3 for x in side] for side in sides]
        if (len(rows), len(columns)) != self.shape or not all(map(all, sides)):
            raise InputError("give one nonzero factor for each row and each column")
        below = [lcm(*(factor.denominator for factor in side)) for side in sides]
        left, right = (
            [factor.numerator * (common // factor.denominator) for factor in side]
            for side, common in zip(sides, below, strict=True)
        )
        products = (
            {i: left[i] * value * factor for i, value in column.items()}
            for column, factor in zip(self.numerators, right, strict=True)
        )
        labels = self.row_labels, self.column_labels
        return lowest_terms(
            len(self), products, self.denominator * prod(below), self.field, *labels
        )

    def lines(self) -> list[dict[int, int]]:
        """For each element, the numerator that it shares with each other. Column j is n + j."""
        n = len(self)
        rows: list[dict[int, int]] = [{} for _ in range(n)]
        for y, column in enumerate(self.numerators, n):
            for i, numerator in column.items():
                rows[i][y] = numerator
        return [*rows, *self.numerators]

    def blocks(self) -> list[tuple[list[int], list[int]]]:
        """The rows and the columns of each connected component. A zero line is one by itself."""
        n, lines = len(self), self.lines()
        parts = map(sorted, components(range(len(lines)), lines.__getitem__))
        return [([i for i in part if i < n], [y - n for y in part if y >= n]) for part in parts]

    def with_labels(
        self, rows: Iterable[object] | None, columns: Iterable[object] | None
    ) -> Matrix:
        labels = _labels(rows, self.shape[0], "row"), _labels(columns, self.shape[1], "column")
        return assembled(self.shape, self.numerators, self.denominator, *labels, self.field)

    @property
    def names(self) -> tuple[str, ...]:
        """The name of each element: the rows, then the columns."""
        n, m = self.shape
        rows = self.row_labels or map(self.row_name, range(n))
        return *rows, *(self.column_labels or map(self.column_name, range(m)))

    def row_name(self, i: int) -> str:
        """The row's label, or e1, e2, … as in the thesis."""
        return self.row_labels[i] if self.row_labels else f"e{i + 1}"

    def column_name(self, j: int) -> str:
        """The column's label, or f1, f2, … as in the thesis."""
        return self.column_labels[j] if self.column_labels else f"f{j + 1}"

    def tolist(self) -> list[list[Entry]]:
        rows: list[list[Entry]] = [[0] * self.shape[1] for _ in range(self.shape[0])]
        for i, j, value in self.entries():
            rows[i][j] = value
        return rows

    def to_numpy(self) -> NDArray[Any]:
        """A dense exact copy: integers or floats where those are exact, else Fractions."""
        small = all(abs(v) < 2**53 for column in self.numerators for v in column.values())
        if not small or self.denominator.bit_count() > 1 or self.denominator > 2**53:
            return np.array(self.tolist(), dtype=object).reshape(self.shape)
        dense = np.zeros(self.shape, dtype=np.int64)
        for j, column in enumerate(self.numerators):
            dense[list(column), j] = list(column.values())
        return dense if self.denominator == 1 else dense / self.denominator

    def to_sympy(self) -> Any:
        """An exact SymPy matrix, without the labels.

        >>> Matrix([[1, 0.5]]).to_sympy()
        Matrix([[1, 1/2]])
        """
        return _optional("sympy").Matrix(*self.shape, [x for row in self.tolist() for x in row])

    def to_pandas(self) -> Any:
        """A data frame with the entries of `to_numpy`, and the names of the rows and columns.

        >>> Matrix([[1, 0.5]], column_labels=["x", "y"]).to_pandas()
              x    y
        e1  1.0  0.5
        """
        names, n = list(self.names), len(self)
        return _optional("pandas").DataFrame(self.to_numpy(), index=names[:n], columns=names[n:])

    def _repr_latex_(self) -> str | None:
        is_small = 0 < min(self.shape) <= max(self.shape) <= display.MOST_SHOWN
        return display.formula(self.tolist(), self.names, self.field) if is_small else None

    def _repr_html_(self) -> str | None:
        """A notebook prefers this to LaTeX. So it is only for a large matrix, or users' labels."""
        n, m = (min(size, display.MOST_SHOWN) for size in self.shape)
        part = self.submatrix(range(n), range(m))
        if part.shape == self.shape and display.are_mathematics(part.names):
            return None
        return display.table(part.tolist(), part.names, self.field, self.shape)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.asarray(self.to_numpy(), dtype=dtype)

    def __hash__(self) -> int:
        columns = tuple(frozenset(column.items()) for column in self.numerators)
        return hash((self.shape, self.denominator, columns))

    def __repr__(self) -> str:
        n, m = self.shape
        what = f"Matrix {n}×{m}{display.over(self.field)}"
        if not 0 < n * m <= 400:
            return f"<{what}, {sum(map(len, self.numerators))} nonzeros>"
        return f"<{what} [{'; '.join(' '.join(map(str, row)) for row in self.tolist())}]>"


def as_matrix(data: Any, field: str | None = None) -> Matrix:
    """`Matrix(data, field=field)`, at no cost for a matrix that is one already."""
    if isinstance(data, Matrix):
        return data if field in (None, data.field) else Matrix(data, field=field)
    return assembled(*contents_of(data)) if field is None else Matrix(data, field=field)


def rational(data: Any) -> Matrix:
    """The matrix of a question that is asked over the rationals."""
    if (matrix := as_matrix(data)).field == Q:
        return matrix
    if matrix is not data:
        raise InputError(
            f"this question is over the rationals, and this {type(data).__name__} gives a matrix "
            "over GF(3); recognize_signed_graphic takes it"
        )
    warn(
        "this matrix is over GF(3), but the question is over the rationals, so 0, 1 and 2 are read "
        'as integers. If you mean that, pass Matrix(A, field="Q"); for 0 and ±1 pass A.signed(); '
        "or ask whether it is signed-graphic"
    )
    return Matrix(matrix, field=Q)


def assembled(
    shape: tuple[int, int],
    numerators: tuple[dict[int, int], ...],
    denominator: int = 1,
    row_labels: Labels = None,
    column_labels: Labels = None,
    field: str = Q,
) -> Matrix:
    """Unchecked, for our own algorithms, whose parts are already as a `Matrix` stores them."""
    matrix = object.__new__(Matrix)
    vars(matrix).update(
        shape=shape,
        numerators=numerators,
        denominator=denominator,
        row_labels=row_labels,
        column_labels=column_labels,
        field=field,
    )
    return matrix


def lowest_terms(
    rows: int, columns: Iterable[dict[int, int]], denominator: int, field: str = Q, *labels: Labels
) -> Matrix:
    """Likewise, from nonzero numerators over any denominator that the field can divide by."""
    kept, common = tuple(columns), denominator
    if field == GF3:
        kept = tuple({i: v * denominator % 3 for i, v in c.items() if v % 3} for c in kept)
    else:
        for column in kept:
            if common == 1:
                break
            common = gcd(common, *column.values())
        if common > 1:
            kept = tuple({i: value // common for i, value in column.items()} for column in kept)
    row_labels, column_labels = labels or (None, None)
    return assembled(
        (rows, len(kept)), kept, denominator // common, row_labels, column_labels, field
    )


def _modulo_three(matrix: Matrix) -> Matrix:
    if matrix.denominator > 2:
        i, j, value = next(entry for entry in matrix.entries() if entry[2].denominator > 2)
        place = f"row {matrix.row_name(i)}, column {matrix.column_name(j)}"
        raise InputError(f"{place}: {value} is no element of GF(3); give integers or halves")
    labels = matrix.row_labels, matrix.column_labels
    return lowest_terms(len(matrix), matrix.numerators, matrix.denominator, GF3, *labels)


def _common_field(matrices: Sequence[Matrix]) -> str:
    if len(fields := {matrix.field for matrix in matrices}) > 1:
        raise InputError("the matrices are over Q and over GF(3); convert one: Matrix(A, field=…)")
    return fields.pop() if fields else Q


def _labels(given: Iterable[object] | None, count: int, side: str) -> Labels:
    if given is None:
        return None
    if not isinstance(given, Iterable) or isinstance(given, Set):
        raise InputError(f"{side}_labels must be a list, not {given!r}")
    if len(labels := tuple(map(str, given))) != count:
        raise InputError(f"{side}_labels has {len(labels)} labels, but there are {count} {side}s")
    return labels


def _optional(library: str) -> Any:
    try:
        return import_module(library)
    except ModuleNotFoundError:
        raise ImportError(f"to_{library} needs {library}: pip install {library}") from None


def _chosen(key: Any, size: int, side: str) -> int | Sequence[int]:
    """The line or the distinct lines that an index, a slice or a list of indices stands for."""
    lines = range(size)
    try:
        if type(key) is int or isinstance(key, slice) or not np.ndim(key):
            found: int | range = lines[key]
            return found
        chosen = [lines[k] for k in key]
        if len(set(chosen)) == len(chosen) and not any(isinstance(k, bool) for k in key):
            return chosen
    except IndexError:
        raise IndexError(f"{side} {key} is out of range: the matrix has {size}") from None
    except TypeError:
        pass
    raise TypeError(
        f"choose a {side} by its index from 0, a slice or a list of distinct indices, not {key!r}; "
        "to_numpy() gives an array"
    )
