"""One matrix for each class of equivalent matrices.

A canonical order of the elements fixes the rest: the basis is the first in that order, and the
units are those that make the first spanning tree of the entries positive, or 1.

Forms are labelled by BLISS, through igraph, from an exact object that pivots do not change:

- Pivots: the orthogonal projection onto the row space of [I A], which determines that space.
- GF(3): the vectors of that space which vectors with fewer nonzeros do not span.
- Scaling: the projection, after scaling by the largest entry that each pair of elements has in any
  basis.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from binetkit.algebra.arguments import in_one_field
from binetkit.algebra.labelling import order_up_to_pivots, order_up_to_signs, ternary_order
from binetkit.algebra.operations import first_basis, tableaux
from binetkit.algebra.steps import Steps, checked_steps
from binetkit.model.fields import GF3, Q
from binetkit.model.indices import Element
from binetkit.model.matrix import Entry, Matrix, as_matrix, quotient
from binetkit.model.tableau import Tableau
from binetkit.support.deadline import checkpoint, limited_to
from binetkit.support.errors import InputError

EQUIVALENCES = "signs", "pivots", "scaling"


class _Form(NamedTuple):
    """A matrix, with the element and the unit that each of its lines has in the input."""

    matrix: Matrix
    elements: Sequence[Element]
    units: Sequence[Entry]

    def key(self) -> tuple[object, ...]:
        columns = [sorted(column.items()) for column in self.matrix.numerators]
        return self.matrix.shape, self.matrix.denominator, columns


def canonical_form(
    matrix: object,
    up_to: str = "pivots",
    *,
    field: str | None = None,
    time_limit: float | None = None,
) -> Matrix:
    """A matrix equivalent to this one, and the same for all that are. It can be hashed.

    `up_to` is "signs" (permuting and negating lines), "pivots" (those and pivots) or "scaling"
    (those and multiplying lines by any nonzero numbers). The time is exponential for "scaling",
    and for pivots over GF(3); after `time_limit` seconds it raises `UndecidedError`. Which matrix
    stands for a class may change with binetkit's or igraph's version, so compare fresh forms.

    >>> A, B = [[1, 1], [1, -1]], [[1, 1], [4, -4]]
    >>> [canonical_form(A, e) == canonical_form(B, e) for e in ("signs", "pivots", "scaling")]
    [False, False, True]
    >>> canonical_form(A, field="GF(3)") == canonical_form(B, field="GF(3)")
    True
    """
    with limited_to(time_limit):
        exact = as_matrix(matrix, field)
        form = _form(exact, _checked(up_to))
    known = exact.names
    names = [known[x] for x in form.elements]
    return form.matrix.with_labels(names[: len(exact)], names[len(exact) :])


def find_equivalence(
    first: object,
    second: object,
    up_to: str = "pivots",
    *,
    field: str | None = None,
    time_limit: float | None = None,
) -> Steps | None:
    """The steps from the first matrix to the second, or None if they are not equivalent.

    The other arguments are those of `canonical_form`.

    >>> steps = find_equivalence([[2, 1]], [["1/2", "-1/2"]])
    >>> steps.pivots, steps.apply([[2, 1]])
    (((0, 0),), <Matrix 1×2 [1/2 -1/2]>)
    >>> print(find_equivalence([[2, 1]], [["1/2", "-1/2"]], up_to="signs"))
    None
    """
    with limited_to(time_limit):
        (source, target), up_to = in_one_field(first, second, field), _checked(up_to)
        if source.shape != target.shape:
            return None
        ours, theirs = _form(source, up_to), _form(target, up_to)
        if ours.matrix != theirs.matrix:
            return None
        images = [x for _, x in sorted(zip(theirs.elements, ours.elements, strict=True))]
        units = dict(zip(ours.elements, map(quotient, ours.units, theirs.units), strict=True))
        return checked_steps(source, target, images[: len(target)], images, units)


def _checked(up_to: str) -> str:
    if up_to not in EQUIVALENCES:
        raise InputError(f'up_to must be "signs", "pivots" or "scaling", not {up_to!r}')
    return up_to


def _form(matrix: Matrix, up_to: str) -> _Form:
    """The forms of the components, in order along the diagonal."""
    n, blocks = len(matrix), matrix.blocks()
    if len(blocks) == 1:
        return _connected_form(matrix, up_to)
    forms = []
    for rows, columns in blocks:
        form = _connected_form(matrix.submatrix(rows, columns), up_to)
        own = [*rows, *(n + j for j in columns)]
        forms.append(form._replace(elements=[own[x] for x in form.elements]))
    forms.sort(key=_Form.key)
    lines = [(f, k) for f in forms for k in range(len(f.matrix))]
    lines += [(f, k) for f in forms for k in range(len(f.matrix), len(f.elements))]
    whole = Matrix.diagonal([form.matrix for form in forms] or [matrix])
    return _Form(whole, [f.elements[k] for f, k in lines], [f.units[k] for f, k in lines])


def _connected_form(matrix: Matrix, up_to: str) -> _Form:
    checkpoint()
    if 0 in matrix.shape:
        return _Form(matrix, [0], [1])
    start = Tableau.of(matrix.with_labels(None, None))
    if up_to == "signs":
        return _normalized(start, order_up_to_signs(matrix.signed()), False)
    if matrix.field == Q and up_to == "scaling":
        forms = (_normalized(first_basis(start, o), o, True) for o in _scaled_orders(start))
        return min(forms, key=_Form.key)
    # Over GF(3) the only factors are signs.
    order = ternary_order(matrix) if matrix.field == GF3 else order_up_to_pivots(matrix)
    return _normalized(first_basis(start, order), order, False)


def _scaled_orders(start: Tableau) -> Iterator[list[Element]]:
    """The canonical order in some scalings that depend on the class alone.

    Let κ(x, y) be the largest size of the entry at row x and column y in any basis. A connected
    matrix has one for each pair, and scaling multiplies it by unit(y)/unit(x). So an anchor x
    singles out the scaling with κ(x, ·) = 1.
    """
    n, size = len(start.rows), len(start.elements)
    pairs = []
    for x in range(size):
        checkpoint()
        pairs.append([(0, 1)] * x + [(1, 1)] + [(0, 1)] * (size - x - 1))
    for tableau in tableaux(start):
        below = tableau.matrix.denominator
        for y, column in zip(tableau.columns, tableau.matrix.numerators, strict=True):
            for i, value in column.items():
                line = pairs[tableau.rows[i]]
                if abs(value) * line[y][1] > line[y][0] * below:
                    line[y] = abs(value), below
    largest = [[Fraction(*pair) for pair in line] for line in pairs]
    kinds = [sorted(largest[x][y] * largest[y][x] for y in range(size)) for x in range(size)]
    least = min(kinds)
    anchored = (line for line, kind in zip(largest, kinds, strict=True) if kind == least)
    scalings = {start.matrix.scaled(line[:n], [1 / k for k in line[n:]]) for line in anchored}
    return map(order_up_to_pivots, scalings)


def _normalized(tableau: Tableau, order: Sequence[Element], scale: bool) -> _Form:
    basic = set(tableau.rows)
    tableau = tableau.ordered(
        [x for x in order if x in basic], [x for x in order if x not in basic]
    )
    matrix, n = tableau.matrix, len(basic)
    lines = matrix.signed().lines()
    units: list[Entry] = [int(x == 0) for x in range(len(order))]
    queue = [0]
    for x in queue:
        for y in sorted(lines[x]):
            if not units[y]:
                value = lines[x][y]
                if scale:
                    units[y] = units[x] * Fraction(value, matrix.denominator) ** (
                        -1 if x < n else 1
                    )
                else:
                    units[y] = units[x] if value > 0 else -units[x]
                queue.append(y)
    scaled = matrix.scaled([quotient(1, unit) for unit in units[:n]], units[n:])
    return _Form(scaled, tableau.elements, units)
