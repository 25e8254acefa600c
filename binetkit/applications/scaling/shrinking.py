"""Shrink a matrix that no scaling helps to a minimal submatrix of that kind."""

from collections.abc import Callable

from binetkit.applications.scaling.dyadic import Dyadic
from binetkit.applications.scaling.forest import Refutation
from binetkit.model.matrix import Matrix
from binetkit.model.obstruction import Obstruction
from binetkit.recognizer import recognize
from binetkit.support.errors import InternalError
from binetkit.support.subsets import minimal_subset

_FIRST_LINES = 4


def minimal_elements(
    matrix: Matrix, refutation: Refutation, is_refuted: Callable[[Matrix], bool]
) -> list[int]:
    """Shrink the shorter side first. Most lines of the other are then copies, and go at once.

    Large submatrices are slow to decide, so the fullest few lines are tried before many.
    """

    def fails(some: list[int]) -> bool:
        return is_refuted(Obstruction.on(matrix, some).submatrix)

    def suffice(kept: list[int]) -> bool:
        return fails(kept + _distinct(matrix, long, kept))

    n, elements = matrix.shape[0], refutation.elements
    if refutation.entries and fails(suspects := _plain_obstruction(refutation.entries)):
        elements = suspects
    short, long = [x for x in elements if x < n], [x for x in elements if x >= n]
    if len(long) < len(short):
        short, long = long, short
    entries = _entries(matrix, short, long)
    short.sort(key=lambda x: -len(entries[x]))
    count = _FIRST_LINES
    while count < len(short) and not suffice(short[:count]):
        count *= 2
    short = minimal_subset(short[:count], suffice)
    return short + minimal_subset(_distinct(matrix, long, short), lambda kept: fails(kept + short))


def _plain_obstruction(entries: Dyadic) -> list[int]:
    """The elements that keep this one scaling from being binet. Often no other helps them."""
    found, (rows, columns) = recognize(entries.matrix()).obstruction, entries.order()
    if found is None:
        raise InternalError("a scaling is binet, though the search found none")
    return [rows[i] for i in found.rows] + [columns[j] for j in found.columns]


def _entries(matrix: Matrix, lines: list[int], across: list[int]) -> dict[int, dict[int, int]]:
    """Those of each line, as far as it meets the elements `across`."""
    part = Obstruction.on(matrix, lines + across).submatrix
    columns = (part if lines[0] >= matrix.shape[0] else part.transpose()).numerators
    return dict(zip(sorted(lines), columns, strict=True))


def _distinct(matrix: Matrix, lines: list[int], across: list[int]) -> list[int]:
    kinds = {frozenset(line.items()): x for x, line in _entries(matrix, lines, across).items()}
    return sorted(kinds.values())
