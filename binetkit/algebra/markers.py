"""Every sum of two matrices: each choice of markers, brought into the form that the sum needs."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import permutations, product

from binetkit.algebra.arguments import in_one_field
from binetkit.algebra.canonical import canonical_form
from binetkit.algebra.operations import tableaux
from binetkit.algebra.sums import glued, one_sum, three_sum
from binetkit.model.indices import Element
from binetkit.model.matrix import Matrix, as_matrix
from binetkit.model.tableau import Tableau
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError

# In a larger matrix, telling markers apart would cost more than the sums that it saves.
_MOST_COMPARED = 12


def all_sums(
    first: object, second: object, k: int = 2, *, field: str | None = None
) -> Iterator[Matrix]:
    """Every k-sum, for k = 1, 2 or 3, of what pivots, permutations and signs make of two matrices.

    The sums come up to those operations too, and a class may come more than once. They have no
    labels. For k = 3 all bases are tried, which takes exponential time.

    >>> list(all_sums([[1, 2]], [[1], [1]]))
    [<Matrix 2×2 [2 1; 0 1]>, <Matrix 2×2 [1 2; 0 1]>]
    """
    a, b = (each.with_labels(None, None) for each in in_one_field(first, second, field))
    if k == 1:
        return iter([one_sum(a, b)])
    if k == 2:
        pairs = product(_marked(a, a.field), (each.T for each in _marked(b.T, b.field)))
        return (glued(x, y, x.shape[1] - 1, len(y) - 1) for x, y in watched(pairs))
    if k == 3:
        pairs = product(_triangles(a, a.field), map(_turned, _triangles(b, b.field)))
        return (three_sum(x, y) for x, y in watched(pairs))
    raise InputError(f"a sum is a 1-, 2- or 3-sum, not {k!r}")


# The field takes no part in comparing matrices, so the caches need it beside them.
@lru_cache(maxsize=1024)
def _marked(matrix: Matrix, field: str) -> list[Matrix]:
    """With each element as the last column. Bases that leave it there give equivalent sums."""
    found: dict[object, Matrix] = {}
    whole = Tableau.of(matrix)
    for x in whole.columns + whole.rows:
        if x in whole.rows and not whole.crossing(x):
            continue
        each = whole.pivoted(x, whole.crossing(x)[0]) if x in whole.rows else whole
        others, size = [y for y in each.columns if y != x], len(whole.elements)
        # With more copies than any other element has, the marker can only go to its like.
        is_small = size <= _MOST_COMPARED
        key = canonical_form(each.ordered(each.rows, others + [x] * size).matrix) if is_small else x
        found.setdefault(key, each.ordered(each.rows, [*others, x]).matrix)
    return list(found.values())


@lru_cache(maxsize=1024)
def _triangles(matrix: Matrix, field: str) -> list[Matrix]:
    """[A a a; c 0 1] for each three markers. Their sums do not depend on the rest of the basis."""
    found: dict[tuple[Element, ...], Matrix] = {}
    for each in tableaux(Tableau.of(matrix)):
        rows = each.matrix.signed().tolist()
        for (i, row), (j, k) in product(enumerate(rows), permutations(range(len(each.columns)), 2)):
            markers, rest = (
                (each.rows[i], each.columns[j], each.columns[k]),
                rows[:i] + rows[i + 1 :],
            )
            if row[j] or abs(row[k]) != 1 or markers in found:
                continue
            for sign in 1, -1:
                if all(line[j] == sign * line[k] for line in rest):
                    order = [c for c in range(len(row)) if c not in (j, k)]
                    upper = [[*(line[c] for c in order), line[j], line[j]] for line in rest]
                    last = [*(sign * row[k] * row[c] for c in order), 0, 1]
                    found[markers] = as_matrix([*upper, last], field)
    return list(found.values())


def _turned(matrix: Matrix) -> Matrix:
    """[1 0 b; d d B] from [A a a; c 0 1]."""
    n, m = matrix.shape
    return matrix.submatrix(range(n - 1, -1, -1), range(m - 1, -1, -1))
