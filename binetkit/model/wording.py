"""A minor in words that a reader can follow by hand."""

from collections.abc import Iterable

from binetkit.model.matrix import Matrix
from binetkit.model.minor import Minor

# Nobody expands a larger determinant by hand.
_MOST_PIVOTS = 6


def minor_sentence(matrix: Matrix, minor: Minor) -> str:
    """How the minor comes from the matrix."""
    small = minor.submatrix
    n, m = small.shape
    pivots = ", then ".join(_place(matrix, i, j) for i, j in minor.pivots)
    if (n, m) == (1, 1):
        entry = f"entry at {_place(small, 0, 0)} is"
        found = f"Pivot on {pivots}; the {entry} then" if pivots else f"The {entry}"
        return f"{found} {small[0, 0]}, outside {{0, ±½, ±1, ±2}}."
    kept = _lines(small, range(n), range(m))
    return f"Pivot on {pivots}; keep {kept}." if pivots else f"Keep {kept}."


def _place(matrix: Matrix, i: int, j: int) -> str:
    return f"({matrix.row_name(i)}, {matrix.column_name(j)})"


def _lines(matrix: Matrix, rows: Iterable[int], columns: Iterable[int]) -> str:
    return (
        f"the rows {', '.join(map(matrix.row_name, rows))} "
        f"and the columns {', '.join(map(matrix.column_name, columns))}"
    )


def determinant_sentence(matrix: Matrix, minor: Minor) -> str | None:
    """A single entry is a ratio of subdeterminants, and the larger may be forbidden by itself."""
    if minor.submatrix.shape != (1, 1) or not 1 <= len(minor.pivots) <= _MOST_PIVOTS:
        return None
    rows, columns = zip(*minor.pivots, (*minor.rows, *minor.columns), strict=True)
    if len({*rows}) < len(rows) or len({*columns}) < len(columns):
        return None
    determinant = matrix.submatrix(sorted(rows), sorted(columns)).det()
    if (determinant.numerator * determinant.denominator).bit_count() == 1:
        return None
    return (
        f"Without pivots: {_lines(matrix, sorted(rows), sorted(columns))} have the determinant "
        f"{determinant}, not 0 or ±2^k."
    )
