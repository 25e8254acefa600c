"""The checker's times: a "no" from the table of minors, and how a "yes" grows with its entries."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from binetkit.catalog import named
from binetkit.model.graph import Representation
from binetkit.model.matrix import Matrix, lowest_terms
from binetkit.proving.certificates import check_certificate
from binetkit.recognizer import recognize
from binetkit.results.certificate import result_record
from binetkit.results.result import Result
from binetkit.support.errors import InternalError
from experiments.benchmark.tasks import Task

Saved = tuple[Matrix, dict[str, Any]]
_HEIGHT = 20


def _verified(case: Saved) -> None:
    if not (check := check_certificate(*case)):
        raise InternalError(f"the checker refused a true record: {check.message}")


def _table(seed: int, number: int) -> Iterator[Saved]:
    """Each minor once, with the record of `recognize --json`."""
    for matrix in named("minor").values() if number == 0 else ():
        found = recognize(matrix)
        yield matrix, result_record(found, found.obstruction, found.minor)


def _intervals(nonzeros: int, seed: int, number: int) -> Iterator[Saved]:
    """A path, and an edge across each of its stretches of `_HEIGHT` edges."""
    m = nonzeros // _HEIGHT
    basic = (((0, 1),), *(((v - 1, -1), (v, 1)) for v in range(1, m + _HEIGHT)))
    graph = Representation(basic, tuple(((j, -1), (j + _HEIGHT, 1)) for j in range(m)))
    columns = (dict.fromkeys(range(j + 1, j + _HEIGHT + 1), 1) for j in range(m))
    matrix = lowest_terms(len(basic), columns, 1)
    yield matrix, result_record(Result(matrix, "construction", True, graph), None)


TASKS = (
    Task('completing and checking a "no" from the table of minors', _verified, _table, 1),
    *(
        Task(f'a "yes" with {count:,} nonzeros', _verified, partial(_intervals, count))
        for count in (10**4, 10**5, 10**6)
    ),
)
