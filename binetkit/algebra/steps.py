"""The way from one matrix to another."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from binetkit.algebra.operations import first_basis
from binetkit.model.indices import Column, Element, Row
from binetkit.model.matrix import Entry, Matrix, as_matrix, quotient
from binetkit.model.pivoting import pivot
from binetkit.model.tableau import Tableau
from binetkit.support.errors import InputError, InternalError

# The entry a between two elements becomes a·unit(column)/unit(row), in every basis alike.
Units = Mapping[Element, Entry]


@dataclass(frozen=True)
class Steps:
    """Make the `pivots`, take the `rows` and `columns` in this order, and multiply each by its
    factor. All are positions from 0, as in `binetkit.Minor`.
    """

    pivots: tuple[tuple[Row, Column], ...]
    rows: tuple[Row, ...]
    columns: tuple[Column, ...]
    row_factors: tuple[Entry, ...]
    column_factors: tuple[Entry, ...]
    field: str = "Q"

    def apply(self, matrix: object) -> Matrix:
        """Take these steps from the matrix. The labels say which element went where.

        >>> B = Steps(((0, 0),), (0,), (1, 0), (-1,), (1, 1)).apply([[2, 1]])
        >>> B, B.column_labels
        (<Matrix 1×2 [-1/2 -1/2]>, ('f2', 'e1'))
        """
        exact = as_matrix(matrix, self.field)
        n, m = exact.shape
        if max(self.rows, default=-1) >= n or max(self.columns, default=-1) >= m:
            raise InputError(f"these steps are for a matrix larger than {n}×{m}")
        exact = exact.with_labels(exact.names[:n], exact.names[n:])
        for i, j in self.pivots:
            exact = pivot(exact, i, j)
        return exact.submatrix(self.rows, self.columns).scaled(
            self.row_factors, self.column_factors
        )


def checked_steps(
    source: Matrix,
    target: Matrix,
    basis: Sequence[Element],
    images: Sequence[Element],
    units: Units,
) -> Steps:
    """In this basis and these units of the source, the target's element k is `images[k]`."""
    n, rows, columns = len(source), images[: len(target)], images[len(target) :]
    # With its rows first, each column of the basis enters by one pivot, and stays.
    tableau = first_basis(Tableau.of(source), sorted(basis))
    place = {x: k for side in (tableau.rows, tableau.columns) for k, x in enumerate(side)}
    steps = Steps(
        tuple((place[y], y - n) for y in sorted(tableau.rows) if y >= n),
        tuple(place[x] for x in rows),
        tuple(place[y] for y in columns),
        tuple(quotient(1, units[x]) for x in rows),
        tuple(units[y] for y in columns),
        source.field,
    )
    if steps.apply(source) != target:
        raise InternalError("the steps found do not lead from one matrix to the other")
    return steps
