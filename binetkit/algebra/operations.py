"""Pivots, bases, the dual and minors. Every line keeps its label wherever it goes."""

from collections.abc import Callable, Iterable, Iterator
from functools import reduce

from binetkit.algebra.arguments import position
from binetkit.model import pivoting
from binetkit.model.indices import Element
from binetkit.model.matrix import Matrix, as_matrix
from binetkit.model.tableau import Tableau
from binetkit.support.deadline import checkpoint
from binetkit.support.errors import InputError

Key = int | str


def pivot(matrix: object, row: Key, column: Key, *, field: str | None = None) -> Matrix:
    """Exchange a row and a column, each given by position or label, at their nonzero entry α.

    [α c; b D] becomes [1/α c/α; -b/α D - bc/α], as in section 2.1.

    >>> B = pivot([[2, 1], [1, 0]], 0, 0)
    >>> B, B.row_labels
    (<Matrix 2×2 [1/2 1/2; -1/2 -1/2]>, ('f1', 'e2'))
    >>> pivot(B, "f1", "e1")
    <Matrix 2×2 [2 1; 1 0]>
    """
    exact = as_matrix(matrix, field)
    rows, columns = exact.names[: len(exact)], exact.names[len(exact) :]
    place = position(rows, row, "row"), position(columns, column, "column")
    return pivoting.pivot(exact.with_labels(rows, columns), *place)


def dual(matrix: object, *, field: str | None = None) -> Matrix:
    """Minus the transpose.

    >>> dual([[1, 2]]), dual([[1, 2]]).row_labels, dual([[1, 2]], field="GF(3)")
    (<Matrix 2×1 [-1; -2]>, ('f1', 'f2'), <Matrix 2×1 over GF(3) [2; 1]>)
    """
    exact = as_matrix(matrix, field)
    n, m = exact.shape
    named = exact.with_labels(exact.names[:n], exact.names[n:])
    return named.scaled([-1] * n, [1] * m).transpose()


def with_basis(matrix: object, basis: Iterable[Key], *, field: str | None = None) -> Matrix:
    """The matrix whose rows are these elements, in this order. The columns keep their order.

    >>> B = with_basis([[1, 1], [1, -1]], ["f1", "f2"])
    >>> B, B.column_labels
    (<Matrix 2×2 [1/2 1/2; 1/2 -1/2]>, ('e1', 'e2'))
    """
    exact = as_matrix(matrix, field)
    rows = _elements(exact, basis)
    if len(rows) != len(exact):
        raise InputError(f"a basis of this matrix has {len(exact)} elements, not {len(rows)}")
    tableau = first_basis(Tableau.of(exact), sorted(rows))
    if missing := set(rows).difference(tableau.rows):
        name = exact.names[min(missing)]
        raise InputError(f"that is no basis: {name} depends on the other elements given")
    return tableau.ordered(rows, sorted(tableau.columns)).labelled(exact)


def bases(matrix: object, *, field: str | None = None) -> Iterator[Matrix]:
    """The matrix of every basis, once each and for one pivot each. Its row labels are the basis.

    >>> [B.row_labels for B in bases([[1, 0], [1, 1]])]
    [('e1', 'e2'), ('e1', 'f1'), ('e1', 'f2'), ('f1', 'e2'), ('f1', 'f2')]
    """
    exact = as_matrix(matrix, field)
    return (each.labelled(exact) for each in tableaux(Tableau.of(exact)))


def delete(matrix: object, *elements: Key, field: str | None = None) -> Matrix:
    """Delete elements. A row is first pivoted out of the basis, unless it is zero.

    >>> A = [[1, 1], [1, -1]]
    >>> delete(A, "f2"), delete(A, "e1"), delete(A, "e1").row_labels
    (<Matrix 2×1 [1; 1]>, <Matrix 2×1 [1; -2]>, ('f1', 'e2'))
    """
    return _removed(Tableau.deleted, as_matrix(matrix, field), elements)


def contract(matrix: object, *elements: Key, field: str | None = None) -> Matrix:
    """Contract elements. A column is first pivoted into the basis, unless it is zero.

    >>> A = [[1, 1], [1, -1]]
    >>> contract(A, "e1"), contract(A, "f1"), contract(A, "f1").column_labels
    (<Matrix 1×2 [1 -1]>, <Matrix 1×2 [-1 -2]>, ('e1', 'f2'))
    """
    return _removed(Tableau.contracted, as_matrix(matrix, field), elements)


def _removed(
    remove: Callable[[Tableau, Element], Tableau], exact: Matrix, keys: Iterable[Key]
) -> Matrix:
    return reduce(remove, _elements(exact, keys), Tableau.of(exact)).labelled(exact)


def _elements(matrix: Matrix, keys: Iterable[Key]) -> list[Element]:
    if isinstance(keys, str) or not isinstance(keys, Iterable):
        raise InputError(f"give a list of elements, not {keys!r}")
    found: dict[Element, None] = {}
    for key in keys:
        if (x := position(matrix.names, key, "element")) in found:
            raise InputError(f"the element {matrix.names[x]} is given twice")
        found[x] = None
    return list(found)


def first_basis(tableau: Tableau, order: Iterable[Element]) -> Tableau:
    """Take each element into the basis unless it depends on those before it."""
    taken: set[Element] = set()
    for y in order:
        if y in tableau.columns and (rows := [x for x in tableau.crossing(y) if x not in taken]):
            checkpoint()
            tableau = tableau.pivoted(rows[0], y)
        taken.add(y)
    return tableau


def tableaux(start: Tableau) -> Iterator[Tableau]:
    """One for each basis. A basis is listed under the first row that it does not keep."""
    stack = [(start, 0, frozenset(range(len(start.columns))))]
    while stack:
        checkpoint()
        tableau, settled, free = stack.pop()
        yield tableau
        for i in range(settled, len(tableau.rows)):
            checkpoint()
            j = min((j for j in free if i in tableau.matrix.numerators[j]), default=None)
            if j is not None:
                stack.append((tableau.pivoted(tableau.rows[i], tableau.columns[j]), i, free - {j}))
