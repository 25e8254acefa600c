"""Ask one question, and tell whether the answer shows a fault."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import NamedTuple

import oracles
from binetkit.model.fields import GF3
from binetkit.model.graph import Representation
from binetkit.model.matrix import Matrix
from binetkit.model.minor import Minor
from binetkit.results.checks import fault, replayed
from binetkit.sat import solving as sat
from binetkit.support.errors import UndecidedError
from experiments.harness.cases import Case, class_of
from experiments.harness.panel import Panel
from experiments.harness.procedures import call
from experiments.harness.trials import AGREED, FAILURES, run_trials
from experiments.hunt.choices import free_choices
from experiments.instances.questions.question import Question

MISS, CRASH, HANG = "missed representation", "crash", "hang"
BAD_GRAPH, BAD_MINOR = "bad graph", "bad minor"
# SAT cannot be interrupted. So a minor with more rows goes to another process, for a while.
_QUICK_ROWS, _ORACLE_SECONDS = 7, 2.0


class Terms(NamedTuple):
    seconds: float
    seed: int
    time_limit: float  # for one question
    job: str = ""  # as a panel's
    question: str = "binet"


class Fault(NamedTuple):
    question: Question
    kind: str
    detail: str


class Found(Exception):
    """Ends the hunt."""

    def __init__(self, question: Question, kind: str, detail: str) -> None:
        self.fault = Fault(question, kind, detail)


class OutOfTime(BaseException):
    """Not an `Exception`, so that the code under test cannot swallow it."""


@contextmanager
def cpu_limit(seconds: float) -> Iterator[None]:
    """Interrupt even a loop without checkpoints. Only the main thread can do that."""

    def interrupt(*_: object) -> None:
        raise OutOfTime

    before = signal.signal(signal.SIGPROF, interrupt)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, before)


def ask(question: Question, time_limit: float, minor: bool = False) -> Representation | None:
    """The graph of a "yes", or None for a "no" that nothing contradicts. Else raise `Found`.

    With `minor`, a "no" of `recognize` is checked through its minor, and each line of the matrix
    gets the time limit.
    """
    time_limit *= question.size if minor else 1
    try:
        with cpu_limit(time_limit), free_choices(question.choices, len(question.matrix)) as tuning:
            result = call(question.procedure, question.matrix, question.rows, tuning)
            evidence = result.minor if minor and result is not None else None
    except OutOfTime:
        raise Found(question, HANG, f"no answer in {time_limit:g} s of CPU") from None
    except Exception as error:
        raise Found(question, CRASH, f"{type(error).__name__}: {error}") from None
    graph = None if result is None else result.representation
    if graph is None:
        if question.graph:
            raise Found(question, MISS, "the answer is no, but there is a graph")
        if evidence and (complaint := _minor_fault(question.matrix, evidence)):
            raise Found(question, BAD_MINOR, complaint)
    elif complaint := fault(question.matrix, graph):
        raise Found(question, BAD_GRAPH, complaint)
    elif not question.is_answered_by(graph):
        raise Found(question, BAD_GRAPH, "the graph is not of the kind asked for")
    return graph


def ask_user(question: Question, terms: Terms) -> bool:
    """Compare a user's decider with the recognizer, as a campaign does. False if undecided.

    It runs in a process of its own, which may hang or die.
    """
    methods, asked = ("recognizer", question.procedure), class_of(question.matrix).name
    panel = Panel(methods, terms.time_limit, job=terms.job, question=asked)
    (trial,) = run_trials(panel, [Case(0, "hunt", question.matrix)])
    if trial.status in FAILURES:
        raise Found(question, trial.status, "; ".join(map(": ".join, trial.answers().items())))
    return trial.status == AGREED


def fault_of(question: Question, terms: Terms, minor: bool = True) -> Fault | None:
    try:
        if question.is_for_user:
            if not ask_user(question, terms):
                raise UndecidedError(f"{question.procedure} gave no answer")
        else:
            ask(question, terms.time_limit, minor)
    except Found as found:
        return found.fault
    return None


def _minor_fault(matrix: Matrix, minor: Minor) -> str | None:
    small = replayed(matrix, minor.pivots, minor.rows, minor.columns)
    if isinstance(small, str):
        return small
    return "the SAT oracle represents the minor" if _is_represented(small, small.field) else None


@lru_cache(maxsize=1 << 14)
def _is_represented(matrix: Matrix, field: str) -> bool:
    """The field takes no part in comparing matrices, so the cache needs it beside them."""
    if matrix.shape[0] <= _QUICK_ROWS:
        return sat.find_basis(matrix, None) is not None
    if field == GF3:
        return oracles.decide_signed_graphic(matrix, _ORACLE_SECONDS).is_signed_graphic is True
    return oracles.decide(matrix, "sat", time_limit=_ORACLE_SECONDS).is_binet is True
