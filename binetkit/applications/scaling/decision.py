"""The public function, and its answer."""

from __future__ import annotations

from collections.abc import Collection, Container
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from statistics import mode

from binetkit.applications.scaling.cycles import Cycle, power_of_two
from binetkit.applications.scaling.dyadic import Exponents, UnscalableError
from binetkit.applications.scaling.forest import Refutation, ScaledBlock, blocks
from binetkit.applications.scaling.search import binet_units, pinned_units
from binetkit.applications.scaling.shrinking import minimal_elements
from binetkit.model.graph import Representation
from binetkit.model.matrix import Entry, Matrix, rational
from binetkit.model.obstruction import Obstruction
from binetkit.recognizer import recognize
from binetkit.results.checks import cycle_fault
from binetkit.results.result import Result
from binetkit.support.deadline import limited_to
from binetkit.support.errors import InputError, InternalError
from binetkit.support.progress import report

# Python neither prints nor reads much longer integers.
MAX_FACTOR_DIGITS = 4000
_TOO_LONG = 10**MAX_FACTOR_DIGITS


@dataclass(frozen=True, repr=False)
class Scaling:
    """Whether some scaling of `matrix` is binet.

    For "yes", `result` is the recognizer's for diag(`rows`)·A·diag(`columns`), and the factors
    are positive. For "no" there is an `obstruction`, which may be a `cycle`.
    """

    matrix: Matrix
    rows: tuple[Entry, ...] | None = None
    columns: tuple[Entry, ...] | None = None
    result: Result | None = None
    _refutation: Refutation | None = field(default=None, compare=False)

    @property
    def representation(self) -> Representation | None:
        return None if self.result is None else self.result.representation

    @property
    def units(self) -> list[Entry]:
        """For "yes", the unit of each element: the rows' inverse factors, then the columns'."""
        return [*(1 / Fraction(r) for r in self.rows or ()), *(self.columns or ())]

    @property
    def cycle(self) -> Cycle | None:
        """A cycle of entries whose ratio is no power of 2, if that is the reason for a "no"."""
        return self._refutation.cycle if self._refutation else None

    @cached_property
    def obstruction(self) -> Obstruction | None:
        """For "no", a minimal submatrix that no scaling helps. Computed on first use."""
        if self._refutation is None:
            return None
        # A chordless cycle is minimal as it is: without any line it is a path, and so a network.
        if self.cycle:
            return Obstruction.on(self.matrix, self._refutation.elements)
        return Obstruction.on(
            self.matrix, minimal_elements(self.matrix, self._refutation, _is_refuted)
        )

    def __bool__(self) -> bool:
        return self.result is not None

    def __repr__(self) -> str:
        n, m = self.matrix.shape
        return f"<Scaling {n}×{m}: {'binet once scaled' if self else 'no scaling is binet'}>"


def find_scaling(matrix: object, time_limit: float | None = None) -> Scaling:
    """Decide exactly whether diag(r)·A·diag(c) is binet for some nonzero r and c.

    A matrix that is binet already gets the factors 1. The search is exponential in the worst
    case; after `time_limit` seconds it raises `UndecidedError`.

    >>> found = find_scaling([[3, 3], [5, -5]])
    >>> found.result.matrix, found.rows
    (<Matrix 2×2 [1 1; 1 -1]>, (Fraction(1, 3), Fraction(1, 5)))
    >>> find_scaling([[1, 1], [1, 3]]).cycle
    Cycle(rows=(0, 1), columns=(0, 1))
    """
    exact = rational(matrix)
    with limited_to(time_limit):
        if result := recognize(exact):
            return Scaling(exact, (1,) * exact.shape[0], (1,) * exact.shape[1], result)
        found = _solve(exact)
        if not isinstance(found, Refutation):
            return _verified(exact, found, [range(exact.shape[0], sum(exact.shape))])
    if found.cycle and (complaint := cycle_fault(exact, *found.cycle)):
        raise InternalError(f"a cycle was to rule out every scaling, but {complaint}")
    return Scaling(exact, _refutation=found)


def keeping(found: Scaling, kept: Collection[int], liked: Collection[int]) -> Scaling | None:
    """Given a "yes", a binet scaling in which the `kept` elements have the unit 1, if there is one.

    A component without any of them gives that unit to many of its `liked` elements.
    """
    units = found.units
    solved = []
    for block in blocks(found.matrix):
        assert isinstance(block, ScaledBlock)
        near = _exponents(block, {x: Fraction(units[x]) for x in block.units})
        pins = _exponents(block, {x: Fraction(1) for x in block.units if x in kept})
        assert near is not None
        if pins is None:
            return None
        try:
            is_kept = len({unit - near[x] for x, unit in pins.items()}) <= 1
            solved.append((block, near if is_kept else pinned_units(block.entries, pins, near)))
        except UnscalableError:
            return None
    return _verified(found.matrix, solved, [kept, liked])


def _exponents(block: ScaledBlock, units: dict[int, Fraction]) -> Exponents | None:
    """The powers of 2 that turn the block's units into a multiple of these, if any do."""
    ratios = {x: unit / block.units[x] for x, unit in units.items()}
    common, exponents = next(iter(ratios.values()), 1), {}
    for x, ratio in ratios.items():
        if (exponent := power_of_two(ratio / common)) is None:
            return None
        exponents[x] = exponent
    return exponents


def _is_refuted(matrix: Matrix) -> bool:
    return isinstance(_solve(matrix), Refutation)


def _solve(matrix: Matrix) -> list[tuple[ScaledBlock, Exponents]] | Refutation:
    report("scaling a forest")
    found: list[ScaledBlock] = []
    for block in blocks(matrix):
        if isinstance(block, Refutation):
            return block
        found.append(block)
    solved = []
    for block in sorted(found, key=lambda block: len(block.units)):
        try:
            solved.append((block, binet_units(block.entries)))
        except UnscalableError:
            return Refutation(sorted(block.units), entries=block.entries)
    return solved


def _verified(
    matrix: Matrix, solved: list[tuple[ScaledBlock, Exponents]], favoured: list[Container[int]]
) -> Scaling:
    """Each block has one factor to spare. It leaves the unit 1 to as many elements as it can of
    the first of the `favoured` sets that it meets.
    """
    n, units = matrix.shape[0], {}
    for block, exponents in solved:
        own = {x: unit * Fraction(2) ** exponents[x] for x, unit in block.units.items()}
        voters = next(filter(None, ([x for x in own if x in some] for some in [*favoured, own])))
        common = mode(own[x] for x in voters)
        units.update({x: unit / common for x, unit in own.items()})
    factors = [1 / unit if x < n else unit for x, unit in sorted(units.items())]
    if any(max(f.numerator, f.denominator) >= _TOO_LONG for f in factors):
        raise InputError(f"a scaling is binet, but its factors exceed {MAX_FACTOR_DIGITS} digits")
    simple = tuple(f.numerator if f.denominator == 1 else f for f in factors)
    report("checking the scaling")
    result = recognize(matrix.scaled(simple[:n], simple[n:]))
    if not result:
        raise InternalError("the scaling found is not binet")
    return Scaling(matrix, simple[:n], simple[n:], result)
