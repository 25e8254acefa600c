"""The polynomial recognition algorithm of Musitelli's thesis, chapters 5 to 11."""

from collections.abc import Callable
from contextlib import nullcontext
from functools import partial

from binetkit.model.explanation import Step
from binetkit.model.matrix import Matrix, rational
from binetkit.recognizer import account
from binetkit.recognizer.lines import forbidden_entry
from binetkit.recognizer.search.run import decide
from binetkit.recognizer.search.tuning import USUAL, Tuning
from binetkit.recognizer.shrinking import Shrinking
from binetkit.results.result import Result
from binetkit.support.deadline import limited_to
from binetkit.support.errors import UndecidedError

_METHOD = "recognizer"
# Setting no limit would be a twentieth of a small call.
_UNLIMITED = nullcontext()


def recognize(matrix: object, time_limit: float | None = None, *, tuning: Tuning = USUAL) -> Result:
    """Decide whether A = B⁻¹N for the incidence matrix [B N] of some bidirected graph.

    The matrix may be nested lists, a NumPy array or a SciPy sparse matrix, of integers, floats,
    fractions or strings like "1/2". After `time_limit` seconds, `is_binet` is None.
    `tuning` is for experiments on the search, and changes no verdict.

    >>> result = recognize([[1, 0, 1], [1, 1, 0], [0, 1, 1]])
    >>> result.is_binet, result.representation.nodes
    (True, 3)
    >>> recognize([[1, "1/2", 2]]).obstruction.columns
    (1, 2)

    A. Musitelli, Recognition of Generalized Network Matrices, PhD thesis 3938, EPFL, 2007.
    """
    exact = rational(matrix)
    if (position := forbidden_entry(exact)) is not None:
        return _no(exact, Shrinking(None), partial(_entry_steps, exact, *position))
    try:
        with _UNLIMITED if time_limit is None else limited_to(time_limit):
            run = decide(exact, tuning=tuning)
    except UndecidedError:
        if time_limit is None:
            raise
        return Result(exact, _METHOD, None)
    explain_run = partial(account.steps, exact, run)
    if run.graph is None:
        return _no(exact, Shrinking(run.outcomes[-1].failed()), explain_run)
    return Result(exact, _METHOD, True, run.graph, None, account.routes(run), explain_run)


def is_binet(matrix: object, time_limit: float | None = None) -> bool:
    """Whether the matrix is binet; `recognize` gives the evidence too.

    >>> is_binet([[2, 1], [-1, 1]])
    False
    """
    return bool(recognize(matrix, time_limit))


def _no(matrix: Matrix, shrinking: Shrinking, explain: Callable[[], tuple[Step, ...]]) -> Result:
    minors = shrinking.minor, shrinking.inner_minor
    return Result(matrix, _METHOD, False, None, shrinking.obstruction, (), explain, *minors)


def _entry_steps(matrix: Matrix, i: int, j: int) -> tuple[Step, ...]:
    place = f"({matrix.row_name(i)}, {matrix.column_name(j)})"
    return (Step("Camion", f"the entry {matrix[i, j]} at {place} is outside {{0, ±½, ±1, ±2}}"),)
