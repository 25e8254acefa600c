"""Minimal submatrices outside a class that is closed under deleting lines."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray

from binetkit.model.matrix import Matrix
from binetkit.support.subsets import minimal_subset


@dataclass(frozen=True)
class Obstruction:
    """A submatrix outside the class whose proper submatrices are all inside. Indices from 0."""

    rows: tuple[int, ...]
    columns: tuple[int, ...]
    submatrix: Matrix

    @staticmethod
    def on(matrix: Matrix, elements: Iterable[int]) -> "Obstruction":
        n, ordered = len(matrix), sorted(elements)
        rows, columns = tuple(x for x in ordered if x < n), tuple(x - n for x in ordered if x >= n)
        return Obstruction(rows, columns, matrix.submatrix(rows, columns))

    @property
    def matrix(self) -> NDArray[Any]:
        """The submatrix as an exact NumPy array."""
        return self.submatrix.to_numpy()


def minimal_submatrix(matrix: Matrix, in_class: Callable[[Matrix], bool]) -> Obstruction:
    """An obstruction in a matrix outside the class. Matrices with no entries count as inside."""
    rows, columns = list(range(matrix.shape[0])), list(range(matrix.shape[1]))
    columns = minimal_subset(columns, lambda kept: not in_class(matrix.submatrix(rows, kept)))
    rows = sorted({i for j in columns for i in matrix.numerators[j]})
    # Deleting rows cannot free a column: its removal already led into the class.
    rows = minimal_subset(rows, lambda kept: not in_class(matrix.submatrix(kept, columns)))
    return Obstruction(tuple(rows), tuple(columns), matrix.submatrix(rows, columns))
