"""The search space of every oracle: the bases B with a positive diagonal.

A nonsingular B has a nonzero term in its determinant, so nodes can be numbered and switched until
edge i has a head at node i. All that is left to choose is its second end.
"""

from binetkit.checking.formula import second_ends as second_ends
from binetkit.checking.formula import walks as walks
from binetkit.model.graph import BasicEdges, Representation, edge_from_column
from binetkit.model.indices import SparseColumn
from binetkit.model.matrix import Matrix
from binetkit.model.weights import product
from binetkit.support.errors import InternalError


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


def representation(matrix: Matrix, basis: BasicEdges) -> Representation:
    """The graph [B, BA], for `Result` to verify."""
    nonbasic, unit = [], matrix.denominator
    for j, column in enumerate(matrix.numerators):
        sums = product(basis, column)
        if any(v % unit for v in sums.values()) or sum(map(abs, sums.values())) > 2 * unit:
            raise InternalError(f"the solver's basis makes no edge of {matrix.column_name(j)}")
        nonbasic.append(edge_from_column({node: v // unit for node, v in sums.items()}))
    return Representation(basis, tuple(nonbasic))
