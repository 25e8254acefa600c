"""Exact pivoting (section 2.1)."""

from binetkit.model.matrix import Matrix, lowest_terms
from binetkit.support.errors import InputError


def pivot(matrix: Matrix, i: int, j: int) -> Matrix:
    """Turn [α c; b D] into [1/α c/α; -b/α D - bc/α], where α is the entry (i, j), in its field.

    Row i and column j exchange their edges, and so their labels if the matrix has any.

    >>> pivot(Matrix([[2, 1], [1, 0]]), 0, 0)
    <Matrix 2×2 [1/2 1/2; -1/2 -1/2]>
    """
    n, m = matrix.shape
    if not (0 <= i < n and 0 <= j < m):
        raise InputError(f"cannot pivot on ({i}, {j}): the matrix is {n}×{m}")
    chosen, scale = matrix.numerators[j], matrix.denominator
    if i not in chosen:
        place = f"row {matrix.row_name(i)}, column {matrix.column_name(j)}"
        raise InputError(f"cannot pivot on the zero in {place}")
    # The new numerators are over scale·size, which is positive.
    size, sign = abs(chosen[i]), 1 if chosen[i] > 0 else -1
    columns = []
    for column in matrix.numerators:
        # Matrices never change, so they can share the columns that a pivot leaves alone.
        new = column if size == 1 and i not in column else {r: v * size for r, v in column.items()}
        if factor := column.get(i, 0) * sign:
            for row, value in chosen.items():
                new[row] = new.get(row, 0) - value * factor
            new[i] = factor * scale
            new = {row: value for row, value in new.items() if value}
        columns.append(new)
    columns[j] = {row: -value * sign * scale for row, value in chosen.items()}
    columns[j][i] = sign * scale * scale
    result = lowest_terms(n, columns, scale * size, matrix.field)
    if not (matrix.row_labels or matrix.column_labels):
        return result
    rows, names = list(map(matrix.row_name, range(n))), list(map(matrix.column_name, range(m)))
    rows[i], names[j] = names[j], rows[i]
    return result.with_labels(rows, names)
