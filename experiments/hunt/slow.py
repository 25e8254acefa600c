"""A search that is rewarded for the time that a verdict takes."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from random import Random
from typing import Any

from binetkit.model.matrix import Matrix, lowest_terms
from binetkit.recognizer import recognize
from experiments.harness.cases import matrix_record
from experiments.harness.procedures import RECOGNIZE
from experiments.hunt.judging import CRASH, Found, OutOfTime, Terms, cpu_limit
from experiments.instances import scalable
from experiments.instances.families import FAMILIES, Size
from experiments.instances.periodic import Pattern, any_pattern, repeating
from experiments.instances.questions.assembling import round_a_pair
from experiments.instances.questions.matrices import disguise, near_miss
from experiments.instances.questions.question import Question


def _of_family(name: str, rng: Random, rows: int) -> Matrix:
    return FAMILIES[name](rng, Size(rows, None))[0]


def _uneven_ring(rng: Random, rows: int) -> Matrix:
    """Short runs of ones at random places on a circle."""
    widths = rng.sample(range(2, 9), rng.randint(1, 3))
    runs = [(rng.randrange(rows), rng.choice(widths)) for _ in range(rng.randint(rows, 4 * rows))]
    columns = ({(start + k) % rows: 1 for k in range(width)} for start, width in runs)
    return lowest_terms(rows, columns, 1)


_MAKERS: dict[str, Callable[[Random, int], Matrix]] = {
    **{name: partial(_of_family, name) for name in FAMILIES if not name.startswith("minimal")},
    **{f"bench {name}": family.make for name, family in scalable.FAMILIES.items()},
    "uneven ring": _uneven_ring,
    "assembled": lambda rng, rows: round_a_pair(rng, rows * 2 // 3).matrix,
}
# Patterns are bred at this share of the rows, where a slow one costs far less.
_NURSERY = 0.4
_WIDEST = 4  # columns for each row
_KEPT = 6  # of each kind, so that one lucky line of descent does not take over


@dataclass(frozen=True)
class Slow:
    matrix: Matrix
    origin: str
    pattern: Pattern | None = None
    seconds: float = 0.0  # of CPU
    answer: str = ""

    @property
    def kind(self) -> tuple[str, str]:
        return self.origin, self.answer

    def record(self) -> dict[str, Any]:
        about = {"origin": self.origin, "answer": self.answer, "seconds": round(self.seconds, 3)}
        return matrix_record(self.matrix) | about


class _Elite:
    """The slowest few of each kind."""

    def __init__(self) -> None:
        self.kinds: dict[tuple[str, str], list[Slow]] = {}

    def add(self, case: Slow) -> int | None:
        """Its rank within its kind, from 0, if it is kept."""
        kept = self.kinds.setdefault(case.kind, [])
        if any(other.matrix == case.matrix for other in kept):
            return None
        kept.append(case)
        kept.sort(key=lambda other: -other.seconds)
        del kept[_KEPT:]
        return next((rank for rank, other in enumerate(kept) if other is case), None)

    def best(self) -> list[Slow]:
        return [kept[0] for kept in self.kinds.values()]

    def parent(self, rng: Random) -> Slow:
        kinds = list(self.kinds.values())
        return rng.choice(rng.choices(kinds, [kept[0].seconds ** 0.5 for kept in kinds])[0])


class Breeding:
    def __init__(self, seed: str, rows: int, terms: Terms) -> None:
        self._rng, self._rows, self._terms = Random(seed), rows, terms
        self.grown, self._young, self.asked = _Elite(), _Elite(), 0
        self._spent = {self._step_with_patterns: 0.0, self._step_with_matrices: 0.0}
        recognize(round_a_pair(Random(0), 5).matrix)  # The first verdict pays for imports.

    def step(self) -> None:
        """Patterns and whole matrices get equal time."""
        step, start = min(self._spent, key=self._spent.__getitem__), time.thread_time()
        step()
        self._spent[step] += time.thread_time() - start

    def _step_with_patterns(self) -> None:
        rng = self._rng
        if self._young.kinds and rng.random() < 0.7:
            parent = self._young.parent(rng)
            pattern, origin = parent.pattern or Pattern(), parent.origin
            for _ in range(rng.randint(1, 3)):
                pattern = pattern.varied(rng)
        elif rng.random() < 0.5:
            pattern, origin = any_pattern(rng), "periodic"
        else:
            pattern, origin = (
                repeating(rng, round_a_pair(rng, rng.randint(2, 5)).matrix),
                "repeated bonsais",
            )
        young = Slow(pattern.matrix(max(2, round(_NURSERY * self._rows))), origin, pattern)
        if self._young.add(self._timed(young)) in (0, 1):
            self._try(Slow(pattern.matrix(self._rows), origin))

    def _step_with_matrices(self) -> None:
        rng = self._rng
        if not self.grown.kinds or rng.random() < 0.4:
            origin = rng.choice(list(_MAKERS))
            self._try(Slow(_MAKERS[origin](rng, self._rows), origin))
            return
        parent = self.grown.parent(rng)
        question = Question(RECOGNIZE, parent.matrix)
        question = near_miss(rng, question) if rng.random() < 0.6 else disguise(rng, question).twin
        self._try(Slow(question.matrix, parent.origin))

    def _try(self, case: Slow) -> None:
        n, m = case.matrix.shape
        if n > self._rows or m > _WIDEST * self._rows:
            kept = range(min(n, self._rows)), range(min(m, _WIDEST * self._rows))
            part = case.matrix.submatrix(*kept).with_labels(None, None)
            case = replace(case, matrix=part)
        self.grown.add(self._timed(case))

    def _timed(self, case: Slow) -> Slow:
        self.asked += 1
        start = time.thread_time()
        try:
            with cpu_limit(self._terms.time_limit):
                result = recognize(case.matrix)
            answer = f"yes, {'+'.join(sorted(result.routes))}" if result else "no"
        except OutOfTime:
            answer = "out of time"
        except Exception as error:
            raise Found(
                Question(RECOGNIZE, case.matrix), CRASH, f"{type(error).__name__}: {error}"
            ) from None
        return replace(case, seconds=time.thread_time() - start, answer=answer)
