"""The 1-, 2- and 3-sums of section 2.3.

Labels are kept. One of the second matrix that the first has too gets a prime.
"""

from collections.abc import Sequence

from binetkit.algebra.arguments import in_one_field, position
from binetkit.algebra.operations import Key
from binetkit.model.indices import Column, Row
from binetkit.model.matrix import Entry, Matrix
from binetkit.support.errors import InputError


def one_sum(first: object, second: object, *, field: str | None = None) -> Matrix:
    """A and B give [A 0; 0 B].

    >>> one_sum([[1, 1]], [[2]])
    <Matrix 2×3 [1 1 0; 0 0 2]>
    """
    a, b = in_one_field(first, second, field)
    return _labelled(Matrix.diagonal([a, b]), a, b, a, b)


def two_sum(
    first: object,
    second: object,
    column: Key | None = None,
    row: Key | None = None,
    *,
    field: str | None = None,
) -> Matrix:
    """[A a] and [b; B] give [A ab; 0 B].

    a is the last column of the first matrix and b the first row of the second, unless `column`
    and `row` name others, by position or label.

    >>> A = [[1, 1], [1, -1]]
    >>> two_sum(A, A)
    <Matrix 3×3 [1 1 1; 1 -1 -1; 0 1 -1]>
    >>> two_sum(A, A, column="f1", row="e2")
    <Matrix 3×3 [1 1 -1; -1 1 -1; 0 1 1]>
    """
    a, b = in_one_field(first, second, field)
    (n, m), (p, q) = a.shape, b.shape
    if not (m and p):
        raise InputError(
            "a 2-sum needs a column of the first matrix and a row of the second, "
            f"but they are {n}×{m} and {p}×{q}"
        )
    j = m - 1 if column is None else position(a.names[n:], column, "column")
    i = 0 if row is None else position(b.names[:p], row, "row")
    return glued(a, b, j, i)


def glued(a: Matrix, b: Matrix, j: Column, i: Row) -> Matrix:
    """The 2-sum along column j of a and row i of b."""
    (n, m), (p, q) = a.shape, b.shape
    upper = a.submatrix(range(n), [k for k in range(m) if k != j])
    lower = b.submatrix([k for k in range(p) if k != i], range(q))
    return _labelled(_coupled(upper, lower, (a[:, j], b[i]), ((), ())), a, b, upper, lower)


def three_sum(first: object, second: object, *, field: str | None = None) -> Matrix:
    """[A a a; c 0 1] and [1 0 b; d d B] give [A ab; dc B].

    a and d are columns, and b and c are rows. Pivot, permute and negate to reach this form.

    >>> three_sum([[2, 1, 1], [1, 0, 1]], [[1, 0, -1], [1, 1, 3]])
    <Matrix 2×2 [2 -1; 1 3]>
    """
    a, b = in_one_field(first, second, field)
    (n, m), (p, q) = a.shape, b.shape
    _require_triangle(a, "first", "[A a a; c 0 1]", n - 1, m - 2, m - 1)
    _require_triangle(b, "second", "[1 0 b; d d B]", 0, 1, 0)
    upper, lower = a.submatrix(range(n - 1), range(m - 2)), b.submatrix(range(1, p), range(2, q))
    whole = _coupled(upper, lower, (a[:-1, m - 1], b[0, 2:]), (b[1:, 0], a[n - 1, :-2]))
    return _labelled(whole, a, b, upper, lower)


def _require_triangle(
    a: Matrix, which: str, form: str, row: Row, zero: Column, one: Column
) -> None:
    n, m = a.shape
    need = f"the {which} matrix of a 3-sum must be {form}"
    if n < 1 or m < 2:
        raise InputError(f"{need}, but it is only {n}×{m}")
    for i in range(n):
        found = a[i, zero], a[i, one]
        if found != ((0, 1) if i == row else (found[0], found[0])):
            raise InputError(
                f"{need}, but row {a.row_name(i)} has {found[0]} in column {a.column_name(zero)} "
                f"and {found[1]} in column {a.column_name(one)}"
            )


_Product = tuple[Sequence[Entry], Sequence[Entry]]


def _coupled(upper: Matrix, lower: Matrix, right: _Product, left: _Product) -> Matrix:
    """Two blocks on the diagonal. Each other block is a column times a row."""
    (n, m), (p, q) = upper.shape, lower.shape
    entries = [*upper.entries(), *((n + i, m + j, x) for i, j, x in lower.entries())]
    for (down, across), top, start in (right, 0, m), (left, n, 0):
        nonzeros = [(j, y) for j, y in enumerate(across, start) if y]
        entries += [(i, j, x * y) for i, x in enumerate(down, top) if x for j, y in nonzeros]
    return Matrix.from_entries((n + p, m + q), entries, upper.field)


def _labelled(whole: Matrix, a: Matrix, b: Matrix, upper: Matrix, lower: Matrix) -> Matrix:
    """`upper` and `lower` are what the sum keeps of a and b."""
    if not any((a.row_labels, a.column_labels, b.row_labels, b.column_labels)):
        return whole
    ours, theirs = upper.names, list(lower.names)
    clashes, taken = set(ours), {*ours, *theirs}
    for k, name in enumerate(theirs):
        if name in clashes:
            while theirs[k] in taken:
                theirs[k] += "'"
            taken.add(theirs[k])
    n, p = len(upper), len(lower)
    return whole.with_labels([*ours[:n], *theirs[:p]], [*ours[n:], *theirs[p:]])
