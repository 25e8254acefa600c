"""Make a matrix smaller while it keeps a property."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, product
from typing import Protocol, Self, TypeVar

from binetkit.classes import BINET
from binetkit.model.matrix import Matrix, rational
from binetkit.model.pivoting import pivot
from binetkit.recognizer import recognize
from binetkit.support.deadline import limited_to

# Above this many entries, trying every pair of lines or every entry takes too long.
_SMALL = 400


class Shrinkable(Protocol):
    """A matrix with whatever has to follow it when lines are deleted."""

    @property
    def matrix(self) -> Matrix: ...

    def on(self, rows: tuple[int, ...], columns: tuple[int, ...]) -> Self: ...


P = TypeVar("P", bound=Shrinkable)


@dataclass(frozen=True)
class Shrunk:
    """`matrix` is the input after the `pivots`, in order, on the given rows and columns."""

    matrix: Matrix
    rows: tuple[int, ...]
    columns: tuple[int, ...]
    pivots: tuple[tuple[int, int], ...] = ()

    @staticmethod
    def of(matrix: Matrix) -> "Shrunk":
        return Shrunk(matrix, _without(matrix.shape[0]), _without(matrix.shape[1]))

    def on(self, rows: tuple[int, ...], columns: tuple[int, ...]) -> "Shrunk":
        """The part on these places of `matrix`."""
        kept = tuple(self.rows[i] for i in rows), tuple(self.columns[j] for j in columns)
        return Shrunk(self.matrix.submatrix(rows, columns), *kept, self.pivots)


def shrink(A: object, pivots: bool = False, time_limit: float | None = None) -> Shrunk | None:
    """A minimally non-binet submatrix, or None for a binet matrix.

    With `pivots`, no sequence of pivots on the result has a proper non-binet submatrix either.
    After `time_limit` seconds it raises `UndecidedError`.

    >>> shrink([[1, 1, 0], [1, -2, 1]]).matrix
    <Matrix 2×2 [1 1; 1 -2]>
    >>> shrink([[1, 1, 0], [1, -2, 1]], pivots=True).matrix
    <Matrix 1×1 [-3]>
    """
    matrix = rational(A)
    with limited_to(time_limit):
        if pivots:
            minor = BINET.excluded_minor(matrix)
            return (
                Shrunk(minor.submatrix, minor.rows, minor.columns, minor.pivots) if minor else None
            )
        part = recognize(matrix).obstruction
        return Shrunk(part.submatrix, part.rows, part.columns) if part else None


def shrunk(found: P, shows: Callable[[P], object], *moves: Callable[[P], Iterable[P]]) -> P:
    """A nonempty part that `shows`, and no longer does after deleting a line or after a move.

    Nothing is assumed of `shows`, so everything is tried again until nothing works.
    """
    while True:
        before = found
        for axis in 1, 0:
            size = found.matrix.shape[axis] // 2
            while size:
                found = _without_blocks(found, axis, size, shows)
                size //= 2
        if found is before:
            others = chain.from_iterable(move(before) for move in (*moves, _crossed_out))
            if (smaller := next(filter(shows, others), None)) is None:
                return found
            found = smaller


def _without_blocks(found: P, axis: int, size: int, shows: Callable[[P], object]) -> P:
    start = 0
    while start < found.matrix.shape[axis]:
        kept = [tuple(range(count)) for count in found.matrix.shape]
        kept[axis] = kept[axis][:start] + kept[axis][start + size :]
        if kept[axis] and shows(part := found.on(*kept)):
            found = part
        else:
            start += size
    return found


def _crossed_out(found: P) -> Iterator[P]:
    """Some properties, such as being square, survive only the loss of a row and a column."""
    n, m = found.matrix.shape
    if min(n, m) > 1 and n * m <= _SMALL:
        for i, j in product(range(n), range(m)):
            yield found.on(_without(n, i), _without(m, j))


def minors(found: Shrunk) -> Iterator[Shrunk]:
    """The move that takes a line to the other side by a pivot, and deletes it there.

    Any two ways of doing so differ by pivots after the deletion. So for a property that pivots
    keep, such as being binet, one pivot a line settles all sequences.
    """
    matrix, (n, m) = found.matrix, found.matrix.shape
    by_row = matrix.transpose().numerators
    # The pivot's place, and the row or the column that goes.
    moves: list[tuple[int, int, int | None, int | None]] = []
    moves += [(i, min(row), None, min(row)) for i, row in enumerate(by_row) if row and m > 1]
    moves += [(min(c), j, min(c), None) for j, c in enumerate(matrix.numerators) if c and n > 1]
    for i, j, row, column in moves:
        done = (*found.pivots, (found.rows[i], found.columns[j]))
        pivoted = Shrunk(pivot(matrix, i, j), found.rows, found.columns, done)
        yield pivoted.on(_without(n, row), _without(m, column))


def plainer_entries(found: Shrunk) -> Iterator[Shrunk]:
    """The move that turns an entry into 0 or 1."""
    n, m = found.matrix.shape
    entries = list(found.matrix.entries()) if n * m <= _SMALL else []
    for (k, (i, j, value)), new in product(enumerate(entries), (0, 1)):
        if new != value:
            changed = [*entries[:k], (i, j, new), *entries[k + 1 :]]
            yield replace(found, matrix=Matrix.from_entries((n, m), changed, found.matrix.field))


def one_line_less(matrix: Matrix) -> Iterator[Matrix]:
    n, m = matrix.shape
    yield from (matrix.submatrix(range(n), _without(m, j)) for j in reversed(range(m)))
    yield from (matrix.submatrix(_without(n, i), range(m)) for i in reversed(range(n)))


def _without(count: int, *gone: int | None) -> tuple[int, ...]:
    return tuple(k for k in range(count) if k not in gone)
