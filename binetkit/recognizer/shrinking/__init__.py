"""From a "no" to its evidence: an excluded minor, and a minimal submatrix."""

from dataclasses import dataclass
from typing import NamedTuple

from binetkit.model.matrix import Matrix
from binetkit.model.minor import Minor, located
from binetkit.model.obstruction import Obstruction
from binetkit.model.tableau import Tableau
from binetkit.recognizer.lines import Block
from binetkit.recognizer.shrinking.entries import entry_by_pivots, entry_of
from binetkit.recognizer.shrinking.removal import (
    block_of,
    contracting,
    deleting,
    dropping,
    swept,
    thinned,
)

# With this many lines, tests and pivots are cheap, and thinning could only lose simple minors.
_SMALL = 40
# A matrix with more lines, of which thinning leaves this share, is tight: it needs most of them.
_LARGE, _TIGHT = 60, 3 / 4


class _Found(NamedTuple):
    minor: Tableau
    # If it was met on the way.
    obstruction: Tableau | None = None


@dataclass
class Shrinking:
    """The evidence for one matrix. `block` is where Binet failed, if no entry is forbidden."""

    block: Block | None
    _found: _Found | None = None

    def minor(self, matrix: Matrix) -> Minor:
        return located(matrix, self._search(matrix).minor)

    def inner_minor(self, matrix: Matrix) -> Minor:
        minor, least = self._search(matrix).minor, self._obstruction(matrix)
        if not minor.restored().support.issubset(least.elements):
            minor = entry_by_pivots(least) or _minor_of(least)
        return located(matrix, minor)

    def obstruction(self, matrix: Matrix) -> Obstruction:
        return Obstruction.on(matrix, self._obstruction(matrix).elements)

    def _obstruction(self, matrix: Matrix) -> Tableau:
        """The lines behind the minor are not binet, so the search starts from them."""
        minor, least = self._search(matrix)
        least = least or _least(Tableau.of(matrix).only(minor.support))
        self._found = _Found(minor, least)
        return least

    def _search(self, matrix: Matrix) -> _Found:
        if self._found is None:
            whole = Tableau.of(matrix)
            self._found = _shrunk(block_of(whole, self.block) if self.block else whole)
        return self._found


def _shrunk(block: Tableau) -> _Found:
    """Lines are dropped before any are pivoted on, which keeps the list of pivots short."""
    tableau = entry_of(block) or thinned(block, _SMALL)
    if entry := entry_by_pivots(tableau):
        if len(entry.moved) <= 2 or len(entry.support) > _SMALL:
            return _Found(entry)
        # An entry inside the obstruction takes fewer pivots.
        least = _least(tableau.only(entry.support))
        smaller = len(least.elements) < len(entry.support) and entry_by_pivots(least)
        return _Found(smaller or entry, least)
    if len(tableau.elements) > max(_LARGE, _TIGHT * len(block.elements)):
        tableau = swept(tableau, contracting, tableau.elements)
        return _Found(swept(tableau, deleting, tableau.elements))
    least = _least(tableau)
    if len(least.elements) < len(tableau.elements) and (entry := entry_by_pivots(least)):
        return _Found(entry, least)
    return _Found(_minor_of(least), least)


def _minor_of(obstruction: Tableau) -> Tableau:
    """Its rows cannot be contracted and its columns cannot be deleted, here or in any minor."""
    tableau = swept(obstruction, contracting, obstruction.columns)
    return swept(tableau, deleting, obstruction.rows)


def _least(tableau: Tableau) -> Tableau:
    return swept(tableau, dropping, tableau.elements)
