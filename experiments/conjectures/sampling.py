"""Search families for a counterexample to a statement."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from binetkit.model.matrix import Matrix
from experiments.conjectures.conjecture import Conjecture, shrunk_matrix
from experiments.harness.cases import Case
from experiments.instances.selection import generate


@dataclass(frozen=True)
class Counterexample:
    """`matrix` is the submatrix of `case.matrix` on `rows` and `columns`."""

    matrix: Matrix
    rows: tuple[int, ...]
    columns: tuple[int, ...]
    case: Case


def find_counterexample(
    predicate: Callable[[Matrix], object], family: Any = None, **options: Any
) -> Counterexample | None:
    """The first case on which `predicate` is false, shrunk by deleting rows and columns.

    `family` and the options are those of `generate`. None means that the sample had no such case.

    >>> find_counterexample(lambda A: A.denominator == 1, "bicyclic").matrix
    <Matrix 1×1 [1/2]>
    """
    conjecture = Conjecture(predicate)
    for case in generate(family, **options):
        try:
            if conjecture.fails((case.matrix,)):
                found = shrunk_matrix(case.matrix, lambda part: conjecture.fails((part,)), "lines")
                return Counterexample(found.matrix, found.rows, found.columns, case)
        except Exception as error:
            error.add_note(f"That matrix is from case {case.number}.")
            raise
    return None
