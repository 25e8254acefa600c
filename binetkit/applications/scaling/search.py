"""Find the powers of 2 that make a connected matrix binet, or prove that there are none.

The search is exact, and exponential in the worst case.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import combinations, pairwise

import numpy as np

from binetkit.applications.scaling.basis_walk import Walk
from binetkit.applications.scaling.bounds import Array, Bound, Bounds, equal
from binetkit.applications.scaling.copies import Copy, remove_copies
from binetkit.applications.scaling.dyadic import WIDEST, Dyadic, Exponents, UnscalableError, log2
from binetkit.applications.scaling.parts import pieces, sign_units
from binetkit.applications.scaling.residues import tied_elements
from binetkit.recognizer import is_binet, recognize
from binetkit.results.result import Result
from binetkit.support.deadline import checkpoint
from binetkit.support.progress import report

# Of pivots and guesses, before the search branches.
_ROUNDS = 6
# While branching, there is one more round after this many failed scalings.
_PATIENCE = 5
# Most matrices that have no scaling show it within a few pivots, before any splitting is paid for.
_FIRST_PIVOTS = 30


def binet_units(matrix: Dyadic) -> Exponents:
    """Raises `UnscalableError` if there are none."""
    core = matrix.part(matrix.lines)
    copies = remove_copies(core, {})
    units = sign_units(core, is_binet)
    if units is None:
        _Search(core).explore(min(_FIRST_PIVOTS, len(core.lines)))
        units = _by_parts(core)
    return _with_copies(units, copies)


def pinned_units(matrix: Dyadic, pins: Exponents, near: Exponents) -> Exponents:
    """Units that differ from the `pins` by one constant. `near` is any binet scaling.

    Pins tie the sides of a separation together, so the matrix is searched as a whole.
    """
    core, pins = matrix.part(matrix.lines), dict(pins)
    copies = remove_copies(core, pins)
    ((shift, _),) = Counter(unit - near[x] for x, unit in pins.items()).most_common(1)
    start = {x: near[x] + shift for x in core.lines} | pins
    units = start if len(core.lines) == 1 else _Search(core, pins=pins).solve(start)
    return _with_copies(units, copies)


def _with_copies(units: Exponents, copies: list[Copy]) -> Exponents:
    for copy in reversed(copies):
        units[copy.element] = units[copy.original] + copy.offset
    return units


def _by_parts(matrix: Dyadic) -> Exponents:
    """Split along 2-separations, solve the 3-connected parts, and join their units."""
    parts = pieces(matrix)
    for part in parts:
        if part.units is None and not part.split:
            part.units = three_connected_units(matrix.part(part.elements), part.loops)
    for part in reversed(parts):
        if part.split:
            cut, upper, lower = part.split
            assert upper.units is not None and lower.units is not None
            # Each side has the crossing entry as a factor, and the sum must have it only once.
            crossing = log2(matrix.lines[cut.row][cut.column])
            shift = crossing + upper.units[cut.column] - lower.units[cut.row]
            part.units = {x: upper.units[x] for x in cut.upper}
            part.units |= {x: lower.units[x] + shift for x in cut.lower}
    assert parts[0].units is not None
    return parts[0].units


def three_connected_units(matrix: Dyadic, loops: frozenset[int]) -> Exponents:
    units = matrix.tree_units(min(matrix.lines), 0)
    if units is None or _has_determinant_two(signs := matrix.scaled(units)):
        return _Search(matrix, loops).solve()
    # Then the matrix of ±1 is binet if any scaling is. Its joints are all loops or all half-edges.
    if recognize(signs.matrix(loops, 0.5)):
        return units
    if loops and recognize(signs.matrix(loops, 2)):
        return {x: unit + (x in loops) for x, unit in units.items()}
    raise UnscalableError


def _has_determinant_two(signs: Dyadic) -> bool:
    """Whether a matrix of 0 and ±1 has [1 1; 1 -1] in it, up to signs."""
    patterns, (rows, columns) = signs.patterns(), signs.order()
    for x, y in combinations(rows if len(rows) < len(columns) else columns, 2):
        checkpoint()
        if patterns.agreement(x, y, 1) and patterns.agreement(x, y, -1):
            return True
    return False


class _Search:
    """Guesses first, and then branch and bound, on a connected matrix.

    Inside, the elements are numbered from 0, and scaled so that a tree from the first is ±1.
    """

    def __init__(
        self, matrix: Dyadic, loops: frozenset[int] = frozenset(), pins: Exponents | None = None
    ) -> None:
        if (tree := matrix.tree_units(min(matrix.lines), WIDEST)) is None:
            raise UnscalableError
        place = {x: k for k, x in enumerate(sorted(tree))}
        self._tree, self._matrix = {x: tree[x] for x in place}, matrix.scaled(tree).renamed(place)
        self._loops = sorted(place[x] for x in loops)
        self._bounds = Bounds(np.array([x in loops for x in place]))
        self._walk = Walk(self._matrix, self._bounds)
        wanted = [(place[x], unit - tree[x]) for x, unit in (pins or {}).items()]
        self._pinned = wanted[0][0] if wanted else None
        for x, unit in wanted[1:]:
            self._bounds.add(equal(wanted[0][0], x, unit - wanted[0][1]))
        self._results: dict[bytes, Result] = {}
        self._nogoods: list[Exponents] = []

    def explore(self, pivots: int) -> None:
        """Collect more bounds, and see that they can be met."""
        self._walk.wander(pivots)
        self._walk.extremes()

    def solve(self, near: Exponents | None = None) -> Exponents:
        for _ in range(_ROUNDS):
            if (units := self._guess()) is not None:
                break
        else:
            start = [near[x] - unit if near else 0 for x, unit in self._tree.items()]
            units = self._branch(np.array(start))
        return {x: int(unit) + self._tree[x] for x, unit in zip(self._tree, units, strict=True)}

    def _guess(self) -> Array | None:
        self._walk.wander(len(self._tree) // 2)
        for units in self._walk.guesses():
            if self._pinned is not None and not self._bounds.allows(units):
                continue
            is_new = _key(units) not in self._results
            if self._recognized(units):
                return units
            # The ties take every loop for a half-edge, which pins may forbid.
            if is_new and self._pinned is None:
                self._tie(units)
        self._check_settled()
        return None

    def _tie(self, units: Array) -> None:
        for tied in tied_elements(
            self._walk.part(np.full(len(units), True)).scaled(units.tolist())
        ):
            for x, y in pairwise(x for x in tied if x not in self._loops):
                self._bounds.add(equal(x, y, units[y] - units[x]))

    def _check_settled(self) -> None:
        """Elements whose units the bounds fix must form a binet submatrix, in any basis."""
        low, high = self._walk.extremes(self._pinned)
        settled = self._walk.part(low == high).scaled(low.tolist())
        if not recognize(settled.matrix([x for x in self._loops if x in settled.lines], 0.5)):
            raise UnscalableError

    def _recognized(self, units: Array) -> Result:
        if (key := _key(units)) not in self._results:
            report("trying a scaling")
            # Only a loop has an edge of half its size beside it.
            scaled = self._matrix.scaled(units.tolist())
            self._results[key] = recognize(scaled.matrix(self._loops, 0.5))
        return self._results[key]

    def _branch(self, start: Array) -> Array:
        """A scaling fails by a minor, so a binet one differs from it on the minor's elements."""
        stack: list[tuple[list[Bound], Array]] = [([], start)]
        while stack:
            chosen, ceiling = stack.pop()
            if (units := self._bounds.largest(ceiling, chosen)) is None:
                continue
            nogood = next((bad for bad in self._nogoods if _agree(bad, units)), None)
            if nogood is None:
                if result := self._recognized(units):
                    return units
                nogood = {x: int(units[x]) for x in self._minor_elements(result)}
                self._nogoods.append(nogood)
                if len(self._nogoods) % _PATIENCE == 0 and (guessed := self._guess()) is not None:
                    return guessed
            stack += ((chosen + other, units) for other in _departures(nogood))
        raise UnscalableError

    def _minor_elements(self, result: Result) -> list[int]:
        """Those of the excluded minor. If no scaling helps the minor, none helps the matrix."""
        minor = result.minor
        assert minor is not None
        rows, columns = self._matrix.order()
        if 1 < sum(minor.submatrix.shape) - 1 < len(self._tree) - 1:
            binet_units(Dyadic.of(minor.submatrix))
        columns += self._loops
        for i, j in minor.pivots:
            rows[i], columns[j] = columns[j], rows[i]
        return sorted({rows[i] for i in minor.rows} | {columns[j] for j in minor.columns})


def _key(units: Array) -> bytes:
    return bytes((units - units.min()).tobytes())


def _agree(part: Exponents, units: Array) -> bool:
    return len({units[x] - unit for x, unit in part.items()}) == 1


def _departures(nogood: Exponents) -> Iterator[list[Bound]]:
    """All ways to differ from these exponents by more than a constant, without overlap."""
    anchor, *others = nogood
    same: list[Bound] = []
    for x in others:
        difference = nogood[x] - nogood[anchor]
        yield [*same, Bound(anchor, x, difference - 1)]
        yield [*same, Bound(x, anchor, -difference - 1)]
        same += equal(anchor, x, difference)
