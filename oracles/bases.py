"""The search space of every oracle: the bases B with a positive diagonal.

A nonsingular B has a nonzero term in its determinant, so nodes can be numbered and switched until
edge i has a head at node i. All that is left to choose is its second end.
"""

from binetkit.checking.formula import second_ends as second_ends
from binetkit.checking.formula import walks as walks
from binetkit.model.indices import SparseColumn
from binetkit.model.matrix import Matrix


def distinct_columns(matrix: Matrix) -> dict[int, SparseColumn]:
    """The numerators by column, less those that any B passes once it passes the others.

    Those are zero and unit columns, and repeats up to sign.
    """
    first: dict[tuple[tuple[int, int], ...], int] = {}
    for j, column in enumerate(matrix.numerators):
        if [abs(value) for value in column.values()] not in ([], [matrix.denominator]):
            sign = 1 if column[min(column)] > 0 else -1
            first.setdefault(tuple(sorted((i, sign * v) for i, v in column.items())), j)
    return {j: dict(column) for column, j in first.items()}
