"""Split a connected matrix along its 2-separations, and say which markers must be loops."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from binetkit.algebra.splitting import Cut
from binetkit.applications.scaling.dyadic import Dyadic, Exponents
from binetkit.model.matrix import Matrix
from binetkit.network import is_network
from binetkit.support.progress import report


@dataclass(eq=False)
class Piece:
    """A submatrix, in whose graph the elements `loops` must be loops.

    It is `split`, or has `units` that make it a network matrix, or else it is 3-connected.
    """

    elements: list[int]
    loops: frozenset[int]
    # Labels of elements that no separation parts.
    together: dict[int, int]
    units: Exponents | None = None
    split: tuple[Cut, Piece, Piece] | None = None


def pieces(matrix: Dyadic) -> list[Piece]:
    """The whole matrix first, and each piece before its two sides."""
    found = [Piece(list(matrix.lines), frozenset(), {x: x for x in matrix.lines})]
    patterns = matrix.patterns()
    for piece in found:
        report("splitting")
        if piece.units is None and (cut := patterns.cut(piece.together)):
            piece.split = cut, *_sides(matrix, piece, cut)
            found += piece.split[1:]
    return found


def _sides(matrix: Dyadic, piece: Piece, cut: Cut) -> tuple[Piece, Piece]:
    """Each side with one element of the other, its marker, which stands for all of it.

    A network can take the place of any edge. Any other two sides can only meet in a node, and
    then each marker is a loop there.
    """
    markers, sides = (cut.column, cut.row), []
    for own, marker in zip((cut.upper, cut.lower), markers, strict=True):
        together = {x: piece.together[x] for x in own} | {marker: piece.together[marker]}
        sides.append(Piece([*own, marker], piece.loops.intersection(own), together))
    for side in sorted(sides, key=lambda side: len(side.elements)):
        if not side.loops and (units := sign_units(matrix.part(side.elements), is_network)):
            side.units = units
            break
    else:
        for side, marker in zip(sides, markers, strict=True):
            side.loops |= {marker}
    return sides[0], sides[1]


def sign_units(matrix: Dyadic, accepts: Callable[[Matrix], bool]) -> Exponents | None:
    """The units that make all entries ±1, if there are any and that matrix is accepted."""
    units = matrix.tree_units(min(matrix.lines), 0)
    return units if units is not None and accepts(matrix.scaled(units).matrix()) else None
