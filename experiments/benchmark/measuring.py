"""Time one method in a process of its own, so that the peak memory is the method's."""

import re
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from secrets import token_hex

from binetkit.catalog import example
from binetkit.model.matrix import Matrix, as_matrix
from binetkit.support.deadline import limited_to
from binetkit.support.worker import stop_workers
from experiments.harness.cases import Case, class_of
from experiments.harness.deciders import class_asked, decider, is_users
from experiments.harness.panel import CRASH, NO, YES, Outcome, Panel, unanswered, verdict_of
from experiments.harness.programs import Program
from experiments.harness.trials import run_trials

_REPEAT_BELOW = 0.05


def measure(
    method: str, matrices: list[Matrix], time_limit: float, question: str = "binet"
) -> list[Outcome]:
    stopwatch = _Stopwatch((method,), time_limit, job=token_hex(), question=question)
    return [run_trials(stopwatch, [Case(0, "", a)])[0].outcomes[0] for a in matrices]


@dataclass(frozen=True)
class _Stopwatch(Panel):
    """It takes the verdict alone, at its best time."""

    @property
    def patience(self) -> float:
        return self.time_limit + super().patience

    def load(self) -> None:
        (method,) = self.methods
        decide = _prepared(method, as_matrix(example("r10"), class_asked(self.question).field))
        if not is_users(method):
            decide()

    def ask(self, method: str, matrix: Matrix, truth: bool | None) -> Outcome:
        decide = _prepared(method, matrix)
        runs = [self._timed(decide)]
        # A user's decider may first have had to start.
        if is_users(method) and runs[0].answer in (YES, NO):
            runs.append(self._timed(decide))
        if runs[-1].seconds < _REPEAT_BELOW:
            runs += [self._timed(decide), self._timed(decide)]
        if is_users(method) and isinstance(program := decider(method, self.question), Program):
            program.stop()
        best = min(runs, key=lambda run: (run.answer != CRASH, run.seconds))
        return best._replace(peak_bytes=_peak_bytes())

    def _timed(self, decide: Callable[[], object]) -> Outcome:
        start = time.perf_counter()
        try:
            with limited_to(self.time_limit):
                answer = YES if verdict_of(decide()) else NO
        except (Exception, SystemExit) as error:
            return unanswered(error, time.perf_counter() - start)
        return Outcome(answer, time.perf_counter() - start)


def _prepared(method: str, matrix: Matrix) -> Callable[[], object]:
    """CMR gets the matrix in its own type, built outside the timing."""
    if method != "cmr":
        return partial(decider(method, class_of(matrix).name), matrix)
    from sage.matrix.matrix_cmr_sparse import Matrix_cmr_chr_sparse
    from sage.matrix.matrix_space import MatrixSpace
    from sage.rings.integer_ring import ZZ

    entries = {(i, j): value for i, j, value in matrix.entries()}
    own = Matrix_cmr_chr_sparse(MatrixSpace(ZZ, *matrix.shape, sparse=True), entries)
    return partial(own.is_network_matrix)


def _peak_bytes() -> int:
    """Of the largest process involved. One that is still running would not be counted."""
    import resource

    stop_workers()
    unit = 1 if sys.platform == "darwin" else 1024
    own, children = (
        resource.getrusage(who).ru_maxrss * unit
        for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
    )
    # On Linux, ru_maxrss starts at the size of the parent process; VmHWM does not.
    status = Path("/proc/self/status")
    if status.exists() and (found := re.search(r"VmHWM:\s*(\d+) kB", status.read_text())):
        own = int(found[1]) * 1024
    return max(own, children)
