"""Scale a spanning forest of the entries to ±1, which leaves only powers of 2 to choose."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import ldexp

from binetkit.applications.scaling.cycles import Cycle, cycle_ratio, power_of_two
from binetkit.applications.scaling.dyadic import WIDEST, Dyadic
from binetkit.model.matrix import Matrix
from binetkit.support.deadline import checkpoint


@dataclass(frozen=True)
class ScaledBlock:
    """A connected component: its elements' `units`, and its entries in those units."""

    units: dict[int, Fraction]
    entries: Dyadic


@dataclass(frozen=True)
class Refutation:
    """The submatrix on `elements` has no binet scaling, perhaps because of a `cycle`."""

    elements: list[int]
    cycle: Cycle | None = None
    # If the search refuted it: the submatrix, scaled to small powers of 2.
    entries: Dyadic | None = None


def blocks(matrix: Matrix) -> Iterator[ScaledBlock | Refutation]:
    n = matrix.shape[0]
    rows = [{n + j: v for j, v in row.items()} for row in matrix.transpose().numerators]
    lines = [*rows, *matrix.numerators]
    seen: set[int] = set()
    for root in range(len(lines)):
        if root not in seen:
            found = _block(matrix, lines, root)
            yield found
            if isinstance(found, Refutation):
                return
            seen.update(found.units)


def _block(matrix: Matrix, lines: list[dict[int, int]], root: int) -> ScaledBlock | Refutation:
    n = matrix.shape[0]
    units, parent, queue = {root: Fraction(1)}, {root: root}, [root]
    entries: dict[int, dict[int, float]] = {root: {}}
    too_wide = None
    for x in queue:
        checkpoint()
        for y, numerator in lines[x].items():
            if y in entries[x]:
                continue
            unit = units[x]
            if abs(numerator) != matrix.denominator:
                size = Fraction(abs(numerator), matrix.denominator)
                unit = unit / size if x < n else unit * size
            if y not in units:
                units[y], parent[y], entries[y] = unit, x, {}
                queue.append(y)
            exponent = 0 if unit is units[y] else power_of_two(units[y] / unit)
            if exponent is None:
                walk = _path(parent, x)[::-1] + _path(parent, y)
                return _chordless(matrix, lines, walk)
            if abs(exponent) > WIDEST:
                # The search goes on, since a cycle is the better evidence.
                too_wide, exponent = (x, y), 0
            sign = 1 if numerator > 0 else -1
            entries[x][y] = entries[y][x] = ldexp(sign, exponent if x < n else -exponent)
    if too_wide:
        return Refutation(sorted({z for x in too_wide for z in _path(parent, x)}))
    return ScaledBlock(units, Dyadic(entries, {x for x in units if x < n}))


def _path(parent: dict[int, int], x: int) -> list[int]:
    path = [x]
    while parent[path[-1]] != path[-1]:
        path.append(parent[path[-1]])
    return path


def _chordless(matrix: Matrix, lines: list[dict[int, int]], walk: list[int]) -> Refutation:
    """From a closed walk, root to root, a cycle without chords whose ratio is no power of 2.

    A chord splits a cycle into two whose ratios multiply to its own, so one of them will do.
    """
    while walk[1] == walk[-2]:
        walk = walk[1:-1]
    elements = walk[:-1]
    while chord := _chord(lines, elements):
        start, end = chord
        inner = elements[start : end + 1]
        is_fine = power_of_two(cycle_ratio(matrix, _cycle(matrix, inner))) is not None
        elements = elements[end:] + elements[: start + 1] if is_fine else inner
    return Refutation(sorted(elements), _cycle(matrix, elements))


def _chord(lines: list[dict[int, int]], elements: list[int]) -> tuple[int, int] | None:
    checkpoint()
    place = {x: k for k, x in enumerate(elements)}
    pairs = ((k, place[y]) for k, x in enumerate(elements) for y in lines[x] if y in place)
    return next(((start, end) for start, end in pairs if 1 < end - start < len(place) - 1), None)


def _cycle(matrix: Matrix, elements: list[int]) -> Cycle:
    start = elements.index(min(elements))
    turned = elements[start:] + elements[:start]
    if turned[1] > turned[-1]:
        turned[1:] = turned[:0:-1]
    return Cycle(tuple(turned[::2]), tuple(x - matrix.shape[0] for x in turned[1::2]))
