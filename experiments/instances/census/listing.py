"""Name, confirm and mark the matrices that the searches find."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from binetkit.algebra import bases
from binetkit.applications.regularity import check_regularity
from binetkit.model.matrix import Matrix
from binetkit.recognizer import is_binet
from binetkit.support.errors import InputError, InternalError
from binetkit.support.integers import integer
from binetkit.support.progress import report
from experiments.harness.shrinking import one_line_less, shrink
from experiments.instances.census.symmetry import ENTRIES, LONGEST, representative
from experiments.instances.census.tall import minimal_by_rows
from experiments.instances.census.wide import minimal_by_columns
from oracles.decision import decide


@dataclass(frozen=True)
class Minimal:
    """A minimally non-binet matrix, standing for its class under permuting and signing.

    `pivot_class` is the name of the first listed matrix that pivots, permutations and signings
    turn this one into. `pivot_minimal` says that every matrix they lead to is minimal too.
    """

    name: str
    matrix: Matrix
    two_regular: bool
    totally_unimodular: bool
    pivot_class: str
    pivot_minimal: bool


def take_census(entries: str = "unit", rows: int = 4, columns: int = 4) -> Iterator[Minimal]:
    """The minimally non-binet matrices of every shape up to rows × columns, shape by shape.

    `entries` is "unit" for {0, ±1} or "all" for {0, ±½, ±1, ±2}.

    >>> [found.name for found in take_census("unit", 3, 4)]
    ['unit-3x3-1', 'unit-3x3-2', 'unit-3x4-1']
    """
    shapes = groupby(minimal_matrices(entries, rows, columns), key=lambda matrix: matrix.shape)
    return (found for _, matrices in shapes for found in _marked(entries, matrices))


def minimal_matrices(entries: str, rows: int, columns: int) -> Iterator[Matrix]:
    """The census without its names and marks, which take most of the time."""
    if entries not in ENTRIES:
        raise InputError(f"there are no entries {entries!r}; choose from {', '.join(ENTRIES)}")
    rows, columns = integer(rows, "rows", positive=True), integer(columns, "columns", positive=True)
    if min(rows, columns) > LONGEST[entries]:
        raise InputError(
            f"{rows}×{columns} is out of reach: with entries {entries}, "
            f"the rows or the columns must be at most {LONGEST[entries]}"
        )
    return _search(entries, rows, columns)


def _search(entries: str, rows: int, columns: int) -> Iterator[Matrix]:
    longest = LONGEST[entries]
    for n in range(1, min(rows, longest) + 1):
        report(f"searching with {n} rows")
        yield from sorted(minimal_by_columns(entries, n, columns), key=lambda a: a.shape)
    tall: list[Matrix] = []
    for m in range(1, columns + 1) if rows > longest else ():
        report(f"searching with {m} columns")
        tall += (a for a in minimal_by_rows(entries, rows, m) if a.shape[0] > longest)
    yield from sorted(tall, key=lambda a: a.shape)


def _marked(entries: str, matrices: Iterator[Matrix]) -> Iterator[Minimal]:
    classes: dict[Matrix | None, tuple[str, bool]] = {}
    confirmed: set[Matrix | None] = set()
    for k, matrix in enumerate(matrices, 1):
        name = f"{entries}-{matrix.shape[0]}x{matrix.shape[1]}-{k}"
        report(f"confirming {name}")
        parts = {representative(entries, part) for part in one_line_less(matrix)} - confirmed
        if decide(matrix, "sat") or not all(map(is_binet, parts)):
            raise InternalError(f"the deciders do not confirm {matrix} as minimally non-binet")
        confirmed |= parts
        if matrix not in classes:
            least = shrink(matrix, pivots=True)
            marks = name, least is not None and least.matrix.shape == matrix.shape
            classes |= {representative(entries, other): marks for other in bases(matrix)}
        regularity = check_regularity(matrix, 2)
        unimodular = regularity.least_k == 1 == matrix.denominator
        yield Minimal(name, matrix, regularity.is_regular, unimodular, *classes[matrix])
