"""Run one decider on one matrix, and check its evidence."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from binetkit.checking.matrices import Way
from binetkit.classes import BINET
from binetkit.model.matrix import Matrix
from binetkit.model.minor import Minor
from binetkit.proving.certificates import check_certificate
from binetkit.results.certificate import FORMAT
from binetkit.results.checks import fault
from binetkit.support.deadline import limited_to
from binetkit.support.errors import UndecidedError
from binetkit.support.worker import WorkerKilled
from experiments.harness import verdicts
from experiments.harness.cases import class_of
from experiments.harness.deciders import ORACLES, decider
from experiments.harness.shrinking import one_line_less
from oracles.exhaustive import MAX_ROWS

YES, NO, UNDECIDED, SKIPPED = "yes", "no", "undecided", "skipped"
CRASH, BAD_CERTIFICATE = "crash", "bad certificate"
ANSWERS = (YES, NO, UNDECIDED, SKIPPED, CRASH, BAD_CERTIFICATE)
JUDGES = "sat", "mip"
_VERDICTS = "is_binet", "is_signed_graphic"
# An oracle can take long over a "no" of more rows, so such an obstruction is refuted by its minor.
_JUDGED_ROWS = 10
_GRACE = 1.0  # seconds for a method to notice its time limit


class Outcome(NamedTuple):
    answer: str
    seconds: float = 0.0
    routes: str = ""
    detail: str = ""
    # For a "no" that an oracle confirmed through its minor, the shape of that, such as "4x3".
    minor: str = ""
    peak_bytes: int = 0  # measured by the benchmark only

    def __str__(self) -> str:
        return f"{self.answer}: {self.detail}" if self.detail else self.answer


@dataclass(frozen=True)
class Panel:
    """The methods, and the terms on which they are asked."""

    methods: tuple[str, ...]
    time_limit: float
    oracles_on: str = "all"
    obstructions: bool = False
    # Differs from run to run, so that each run imports the user's methods anew.
    job: str = ""
    # Its matrices are over the field of the class with this name.
    question: str = BINET.name

    @property
    def patience(self) -> float:
        """The seconds after which `ask` is killed."""
        return self.time_limit + _GRACE

    @property
    def harmless_obstruction(self) -> str:
        return f"the obstruction is {self.question}"

    def load(self) -> None:
        """Importing a method and starting a solver are no part of a case's time."""
        for method in self.methods:
            _started(method) if method in ORACLES else decider(method, self.question)

    def ask(self, method: str, matrix: Matrix, truth: bool | None) -> Outcome:
        spared = truth is not None and self.oracles_on == "unplanted" and method in ORACLES
        if spared or (method == "exhaustive" and matrix.shape[0] > MAX_ROWS):
            return Outcome(SKIPPED)
        decide = decider(method, self.question)
        start = time.perf_counter()
        try:
            with limited_to(self.time_limit):
                result = decide(matrix)
                seconds = time.perf_counter() - start
                verdict = verdict_of(result)
                complaint = _graph_fault(matrix, result) if verdict else None
                minor = None
                if not verdict and self.obstructions and method not in ORACLES:
                    minor = getattr(result, "minor", None) if truth is None else None
                    complaint = _minor_fault(matrix, minor) if minor else None
                    complaint = complaint or self._obstruction_fault(matrix, result, decide, minor)
        except (Exception, SystemExit) as error:
            return unanswered(error, time.perf_counter() - start)
        if complaint:
            return Outcome(BAD_CERTIFICATE, seconds, detail=complaint)
        if seconds > self.time_limit:
            return Outcome(UNDECIDED, seconds)
        routes = "+".join(getattr(result, "routes", ())) if method == "recognizer" else ""
        shape = f"{len(minor.rows)}x{len(minor.columns)}" if minor else ""
        return Outcome(YES if verdict else NO, seconds, routes, minor=shape)

    def _obstruction_fault(
        self, matrix: Matrix, result: object, decide: Callable[[Matrix], Any], refuted: Minor | None
    ) -> str | None:
        """Minimality is proved by graphs, and being non-binet by a minor inside or by a judge."""
        obstruction = getattr(result, "obstruction", None)
        if obstruction is None:
            return None
        rows, columns = obstruction.rows, obstruction.columns
        for lines, count in zip((rows, columns), matrix.shape, strict=True):
            if len({k for k in lines if 0 <= k < count}) != len(lines):
                return "the obstruction names a line twice or outside the matrix"
        part = matrix.submatrix(rows, columns)
        inner = refuted and Way(refuted.pivots, refuted.rows, refuted.columns)
        known = inner and inner.within(Way([], rows, columns))
        if not known and (complaint := self._refutation_fault(part, decide)):
            return complaint
        for smaller in one_line_less(part):
            if not verdict_of(answer := decide(smaller)):
                return "the obstruction is not minimal"
            if complaint := _graph_fault(smaller, answer):
                return f"within the obstruction, {complaint}"
        return None

    def _refutation_fault(self, obstruction: Matrix, decide: Callable[[Matrix], Any]) -> str | None:
        if obstruction.shape[0] > _JUDGED_ROWS:
            minor = class_of(obstruction).excluded_minor(obstruction)
            return _minor_fault(obstruction, minor) if minor else self.harmless_obstruction
        judges = (decider(name, self.question) for name in JUDGES if name in self.methods)
        return self.harmless_obstruction if verdict_of(next(judges, decide)(obstruction)) else None


@cache
def _started(oracle: str) -> None:
    decider(oracle)(Matrix.from_entries((1, 1), [(0, 0, 1)]))


def unanswered(error: BaseException, seconds: float) -> Outcome:
    """What an exception from a method counts as."""
    if isinstance(error, WorkerKilled):
        raise error  # A solver's process was killed, which is handled as if ours had been.
    if isinstance(error, UndecidedError):
        _started.cache_clear()  # A solver's process ends with its time, and must start again.
        return Outcome(UNDECIDED, seconds)
    return Outcome(CRASH, seconds, detail=f"{type(error).__name__}: {error}")


def verdict_of(result: object) -> bool:
    stated = (getattr(result, name) for name in _VERDICTS if hasattr(result, name))
    if (answer := next(stated, result)) is None:
        raise UndecidedError
    return verdicts.verdict(answer)


def _graph_fault(matrix: Matrix, result: object) -> str | None:
    """A plain True claims no evidence; a result object must bring it."""
    if not any(hasattr(result, name) for name in _VERDICTS):
        return None
    graph = getattr(result, "representation", None)
    return "there is no graph" if graph is None else fault(matrix, graph)


def _minor_fault(matrix: Matrix, minor: Minor) -> str | None:
    """The check of `binetkit verify`. A user's minor need have only these three fields."""
    way = {
        "pivots": [[int(i), int(j)] for i, j in minor.pivots],
        "rows": list(map(int, minor.rows)),
        "columns": list(map(int, minor.columns)),
    }
    check = check_certificate(matrix, {"format": FORMAT, class_of(matrix).key: False, "minor": way})
    return None if check else check.message
