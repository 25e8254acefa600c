"""The running time of the recognizer, measured."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import log
from random import Random
from statistics import linear_regression, median

from binetkit.recognizer import is_binet
from experiments import planted
from experiments.claims.claim import Case, Claims, Verdicts, source

claim = Claims()
_SIZES, _REPEATS = (16, 32, 64, 128), 5
# With m = 2n, the bound O(n⁶m) is O(n⁷).
_BOUND = 7


@dataclass(frozen=True, eq=False)
class Timed(Case):
    """The median CPU seconds of one family at each size, and its last matrix."""

    seconds: tuple[float, ...] = ()

    @property
    def exponent(self) -> float:
        # A coarse clock can read zero.
        logs = [log(max(seconds, 1e-6)) for seconds in self.seconds]
        return linear_regression([log(n) for n in _SIZES], logs).slope


@source(
    f"6 planted families at n = {_SIZES[0]} to {_SIZES[-1]} and m = 2n, {_REPEATS} matrices a size",
    "measurement",
)
def _timed(rng: Random) -> Iterator[Timed]:
    for name in "r_cyclic", "half_binet", "bicyclic", "mixed", "central_one", "central_two":
        medians = []
        for n in _SIZES:
            times = []
            for _ in range(_REPEATS):
                matrix = getattr(planted, name)(rng, n, 2 * n).matrix
                start = time.process_time()
                is_binet(matrix)
                times.append(time.process_time() - start)
            medians.append(median(times))
        yield Timed(matrix, seconds=tuple(medians), detail=name)


def _exponents(cases: Sequence[Timed]) -> str:
    return "; ".join(
        f"{c.detail} n^{c.exponent:.1f}, {c.seconds[-1]:.3f} s at n = {_SIZES[-1]}" for c in cases
    )


@claim.of(
    "Theorem 6.1",
    _timed,
    "running time",
    "A fit to timings of binet matrices. It varies between runs and says nothing of the "
    "worst case.",
    _exponents,
)
def polynomial(case: Timed) -> Verdicts:
    """On the sizes measured, the recognizer's CPU time grows no faster than n⁶m."""
    yield case.exponent <= _BOUND
