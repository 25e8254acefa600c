"""Take a matrix apart along its 1- and 2-sums."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

from binetkit.algebra.splitting import Cut, Patterns
from binetkit.algebra.sums import glued
from binetkit.model.indices import Element
from binetkit.model.matrix import Entry, Matrix, as_matrix, quotient
from binetkit.support.deadline import checkpoint, limited_to


def components(matrix: object, *, field: str | None = None) -> list[Matrix]:
    """The connected blocks, whose 1-sum is the matrix up to order. A zero line is one by itself.

    >>> [(B.row_labels, B.column_labels) for B in components([[0, 1, 0], [2, 0, 0]])]
    [(('e1',), ('f2',)), (('e2',), ('f1',)), ((), ('f3',))]
    """
    exact = as_matrix(matrix, field)
    return [exact.submatrix(*block) for block in exact.blocks()]


@dataclass(frozen=True)
class Parts:
    """3-connected `matrices`. Each of the `markers` labels a column of one and a row of another.

    `elements` numbers the rows and columns of each matrix: as in the input, and the markers after.
    """

    matrices: tuple[Matrix, ...]
    markers: tuple[str, ...]
    elements: tuple[tuple[Element, ...], ...]
    field: str = "Q"

    def __iter__(self) -> Iterator[Matrix]:
        return iter(self.matrices)

    def __getitem__(self, k: int) -> Matrix:
        return self.matrices[k]

    def __len__(self) -> int:
        return len(self.matrices)

    def sum(self) -> Matrix:
        """The 2-sums along all markers, and the 1-sum of the results, in the input's order.

        >>> three_connected_parts([[2, 4, 0], [1, 2, 0], [0, 0, 3]]).sum()
        <Matrix 3×3 [2 4 0; 1 2 0; 0 0 3]>
        """
        names, sums = dict[Element, str](), []
        for part, own in zip(self.matrices, self.elements, strict=True):
            names.update(zip(own, part.names, strict=True))
            sums.append(part.with_labels(map(str, own[: len(part)]), map(str, own[len(part) :])))
        size = len(names) - len(self.markers)
        for marker in map(str, reversed(range(size, len(names)))):
            upper = sums.pop(
                next(k for k, a in enumerate(sums) if marker in (a.column_labels or ()))
            )
            lower = sums.pop(next(k for k, a in enumerate(sums) if marker in (a.row_labels or ())))
            j, i = upper.names.index(marker) - len(upper), lower.names.index(marker)
            sums.append(glued(upper, lower, j, i))
        rows = [int(x) for a in sums for x in a.row_labels or ()]
        columns = [int(y) for a in sums for y in a.column_labels or ()]
        whole = as_matrix(Matrix.diagonal(sums), self.field)
        whole = whole.with_labels(*([names[x] for x in s] for s in (rows, columns)))
        return whole.submatrix(*(sorted(range(len(s)), key=s.__getitem__) for s in (rows, columns)))


class _Piece(NamedTuple):
    """A submatrix. Some of its lines, times a factor, stand for markers."""

    together: dict[Element, int]
    markers: dict[Element, tuple[Element, Entry]]


def three_connected_parts(
    matrix: object, *, field: str | None = None, time_limit: float | None = None
) -> Parts:
    """Split the components along 2-separations until none is left.

    A part is a submatrix, except that a marker's row may be divided by an entry other than ±1.
    The parts with four or more elements are unique up to pivots and scaling. Those with three
    stand for elements in series or in parallel.

    >>> parts = three_connected_parts([[1, 1, 1], [1, -1, -1], [0, 1, -1]])
    >>> for part in parts:
    ...     print(part, part.row_labels, part.column_labels)
    <Matrix 2×2 [1 1; 1 -1]> ('e1', 'e2') ('f1', 'm1')
    <Matrix 2×2 [1 1; 1 -1]> ('m1', 'e3') ('f2', 'f3')
    >>> parts.sum()
    <Matrix 3×3 [1 1 1; 1 -1 -1; 0 1 -1]>
    """
    exact = as_matrix(matrix, field)
    # With ±1 for the residues, a block has rank 1 over GF(3) exactly if it has over the rationals.
    signed, n = exact.signed(), len(exact)
    size, finished = sum(exact.shape), []
    numbers = count(size)
    with limited_to(time_limit):
        patterns = Patterns(dict(enumerate(signed.lines())), range(n))
        blocks = ([*rows, *(n + j for j in columns)] for rows, columns in exact.blocks())
        waiting = [_Piece({x: x for x in block}, {}) for block in blocks][::-1]
        while waiting:
            checkpoint()
            piece = waiting.pop()
            if cut := patterns.cut(piece.together):
                waiting += _halves(signed, piece, cut, next(numbers))
            else:
                finished.append(piece)
    names = exact.names
    taken = set(names)
    fresh = (name for k in count(1) if (name := f"m{k}") not in taken)
    markers = tuple(next(fresh) for _ in range(size, next(numbers)))
    matrices, elements, names = [], [], names + markers
    for piece in finished:
        lines = sorted(piece.together)
        own, factors = zip(*(piece.markers.get(x, (x, 1)) for x in lines), strict=True)
        part = signed.submatrix([x for x in lines if x < n], [y - n for y in lines if y >= n])
        labels, p = [names[x] for x in own], len(part)
        part = part.scaled(factors[:p], factors[p:]).with_labels(labels[:p], labels[p:])
        matrices.append(as_matrix(part, exact.field))
        elements.append(own)
    return Parts(tuple(matrices), markers, tuple(elements), exact.field)


def _halves(matrix: Matrix, piece: _Piece, cut: Cut, marker: Element) -> Iterator[_Piece]:
    """The lower side and then the upper, each with a line of the other for its marker."""
    n, upper = len(matrix), set(cut.upper)
    # The sum must have the crossing entry once, and so one side is divided by it. ±1 does no harm.
    ones = (
        (i, y)
        for y in cut.lower
        if y >= n
        for i, value in matrix.numerators[y - n].items()
        if i in upper and abs(value) == matrix.denominator
    )
    row, column = next(ones, (cut.row, cut.column))
    for own, line, factor in (
        (cut.lower, row, quotient(1, matrix[row, column - n])),
        (cut.upper, column, 1),
    ):
        together = {x: piece.together[x] for x in (*own, line)}
        markers = {x: piece.markers[x] for x in own if x in piece.markers}
        yield _Piece(together, markers | {line: (marker, factor)})
