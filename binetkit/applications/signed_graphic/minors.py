"""Shrink a matrix that is not signed-graphic to an excluded minor."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from binetkit.applications.signed_graphic.ternary import Ternary
from binetkit.model.indices import Element
from binetkit.model.matrix import Matrix
from binetkit.model.obstruction import Obstruction
from binetkit.model.tableau import Tableau
from binetkit.support.bitset import bitset, first, members
from binetkit.support.components import components
from binetkit.support.progress import report

# None for a signed-graphic matrix, and otherwise the elements of a submatrix that is not.
Refuting = Callable[[Matrix], list[Element] | None]


class _Minor(NamedTuple):
    """`moved` is the bitset of the elements that have changed sides, dropped or not."""

    matrix: Ternary
    moved: int

    def dropped(self, elements: list[Element]) -> Iterator["_Minor"]:
        """Without these lines, as they stand."""
        yield self._replace(matrix=self.matrix.part(self.matrix.lines.keys() - elements))

    def removed(self, elements: list[Element]) -> Iterator["_Minor"]:
        """With all these elements contracted, and with all deleted."""
        gone = bitset(elements)
        for as_rows in True, False:
            matrix = self.matrix.part(self.matrix.lines)
            for x in elements:
                if matrix.is_row(x) != as_rows and (partners := matrix.support(x) & ~gone):
                    matrix.pivot(x, first(partners & self.moved or partners))
            yield from _Minor(matrix, self.moved ^ matrix.rows ^ self.matrix.rows).dropped(elements)

    def narrowed(self, refuting: Refuting) -> "_Minor | None":
        report(f"shrinking {len(self.matrix.lines)} elements")
        rows, columns = self.matrix.sides()
        if (places := refuting(self.matrix.matrix())) is None:
            return None
        return self._replace(matrix=self.matrix.part(map((rows + columns).__getitem__, places)))


def excluded_minor(residues: Matrix, elements: list[Element], refuting: Refuting) -> Tableau:
    """One inside the submatrix on the `elements`, which is not signed-graphic.

    Elements go in ever smaller groups of neighbours. The last round tries each both ways, and a
    removal that leads into the class does so from every later minor too.
    """
    minor = _Minor(Ternary.of(Obstruction.on(residues, elements).submatrix), 0)
    size = len(elements)
    while size > 1:
        size = min(size, len(minor.matrix.lines)) // 2
        for without in _Minor.dropped, _Minor.removed:  # The first takes no pivots.
            waiting = _neighbours_together(minor.matrix)
            while len(waiting := [x for x in waiting if x in minor.matrix.lines]) >= size:
                group, waiting = waiting[-size:], waiting[:-size]
                smaller = (each.narrowed(refuting) for each in without(minor, group))
                minor = next(filter(None, smaller), minor)
    rows, columns = (tuple(elements[k] for k in side) for side in minor.matrix.sides())
    moved = frozenset(elements[k] for k in members(minor.moved))
    return Tableau(minor.matrix.matrix(), rows, columns, moved)


def _neighbours_together(matrix: Ternary) -> list[Element]:
    found = components(matrix.lines, lambda x: members(matrix.support(x)))
    return [x for component in found for x in component]
