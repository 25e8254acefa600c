"""Minimal minors outside a class that is closed under pivots and deleting lines."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray

from binetkit.model.indices import Column, Row
from binetkit.model.matrix import Matrix
from binetkit.model.obstruction import Obstruction, minimal_submatrix
from binetkit.model.tableau import Tableau
from binetkit.support.deadline import checkpoint


@dataclass(frozen=True)
class Minor:
    """A matrix outside the class that falls inside when any element is deleted or contracted.

    It is what `rows` and `columns` hold after the `pivots`, each of which exchanges its row and
    its column in place. Indices are from 0, and no line takes part in two pivots. The labels of
    `submatrix` follow the exchanges. `name` is that of its class in the table of excluded minors,
    if there is one; a 1×1 minor has none.
    """

    pivots: tuple[tuple[Row, Column], ...]
    rows: tuple[Row, ...]
    columns: tuple[Column, ...]
    submatrix: Matrix
    name: str | None = None

    @property
    def matrix(self) -> NDArray[Any]:
        """The submatrix as an exact NumPy array."""
        return self.submatrix.to_numpy()


def minimal_minor(
    matrix: Matrix, in_class: Callable[[Matrix], bool], inside: Obstruction | None = None
) -> Minor:
    """A minor of a matrix outside the class, inside an obstruction if one is known.

    Each removal is tried once: one that leads into the class does so from every minor too.
    """
    inside = inside or minimal_submatrix(matrix, in_class)
    tableau = Tableau.of(matrix).part(inside.rows, inside.columns)
    for element in tableau.elements:
        for remove in (Tableau.contracted, Tableau.deleted):
            checkpoint()
            smaller = remove(tableau, element)
            if 0 not in smaller.matrix.shape and not in_class(smaller.matrix):
                tableau = smaller
                break
    return located(matrix, tableau)


def located(matrix: Matrix, found: Tableau) -> Minor:
    """The shortest way from the matrix to a tableau: one pivot for each column in its basis."""
    n, found = matrix.shape[0], found.restored()
    leaving = sorted(x for x in found.moved if x < n)
    entering = sorted(x for x in found.moved if x >= n)
    kept = set(found.elements)
    tableau = Tableau.of(matrix).only(found.support)
    pivots, place = [], {x: x if x < n else x - n for x in kept}
    for y in entering:
        checkpoint()
        x = next(x for x in leaving if tableau.entry(x, y))
        leaving.remove(x)
        pivots.append((x, y - n))
        place[x], place[y] = y - n, x
        tableau = tableau.pivoted(x, y).only(kept.union(leaving, (z for z in entering if z > y)))
    rows, columns = (tuple(place[x] for x in side) for side in (tableau.rows, tableau.columns))
    return Minor(tuple(pivots), rows, columns, tableau.labelled(matrix))
