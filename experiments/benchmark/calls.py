"""The recognizer's fixed cost, and its time for the evidence of a long "no"."""

from collections.abc import Iterator, Sequence
from functools import partial
from random import Random

from binetkit.model.matrix import Matrix, as_matrix
from binetkit.recognizer import is_binet, recognize
from experiments.benchmark.tasks import Task


def _small(entries: Sequence[float], seed: int, number: int) -> Iterator[list[Matrix]]:
    rng = Random(f"small {seed} {number}")
    yield [as_matrix([rng.choices(entries, k=5) for _ in range(5)]) for _ in range(1000)]


def _circulant(rows: int, seed: int, number: int) -> Iterator[Matrix]:
    """Four consecutive ones in each column. After the first case the rows are shuffled."""
    order = Random(f"{seed} {number}").sample(range(rows), rows) if number else range(rows)
    yield as_matrix([[int((i - j) % rows < 4) for j in range(rows)] for i in order])


def _verdicts(matrices: list[Matrix]) -> object:
    return list(map(is_binet, matrices))


def _evidence(matrix: Matrix) -> object:
    result = recognize(matrix)
    return result.minor, result.obstruction


TASKS = (
    Task("1,000 5×5 matrices of 0, 1", _verdicts, partial(_small, (0, 1))),
    Task("1,000 5×5 matrices of 0, ±1", _verdicts, partial(_small, (0, 0, 1, -1))),
    Task(
        "1,000 5×5 matrices of 0, ½, ±1, 2",
        _verdicts,
        partial(_small, (0,) * 6 + (1, 1, -1, -1, 0.5, 2)),
    ),
    Task("a 40×40 circulant with its evidence", _evidence, partial(_circulant, 40), 1),
    Task("a 100×100 circulant with its evidence", _evidence, partial(_circulant, 100), 3),
)
