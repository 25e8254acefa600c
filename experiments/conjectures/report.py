"""What `binetkit counterexample` and `binetkit shrink` say."""

from collections.abc import Iterable, Iterator
from typing import Any

from binetkit.model.display import over
from binetkit.model.matrix import Matrix
from binetkit.reports import Part
from binetkit.results.certificate import FORMAT
from binetkit.results.text import matrix_text
from binetkit.support.text import printable
from experiments.conjectures.smallest import Conjecture, planned, searched
from experiments.harness.cases import Case, matrix_record
from experiments.harness.runner import Runner
from experiments.harness.shrinking import Shrunk, shrink
from experiments.instances.selection import generate


def counterexamples(
    runner: Runner,
    statement: str,
    given: str | None,
    among: str,
    elements: int | None,
    all_smallest: bool,
    one_basis: bool,
    disconnected: bool,
    shrink: str | None,
    **sample: Any,
) -> Iterator[Part]:
    sample = {key: value for key, value in sample.items() if value is not None}
    source: str | Iterable[Case] = among
    if {".", "/"} & set(among):
        source, sample = generate(files=among, **sample), {}
    conjecture = Conjecture(statement, given, all_smallest)
    rounds = planned(conjecture, source, elements, not one_basis, not disconnected, shrink, sample)
    found = searched(rounds, runner, all_smallest, sent=False)
    covered = {"cases": found.cases, "seen": found.seen, "holds_up_to": found.holds_up_to}
    exact = found.holds_up_to is not None
    for k, matrix in enumerate(found.matrices, 1):
        title = "A smallest counterexample" if exact else "The sample's smallest counterexample"
        n, m = matrix.shape
        text = f"{title}, {n}×{m}{over(matrix.field)}:\n{matrix_text(matrix)}"
        about = {"name": f"counterexample-{k}", "holds": False}
        yield Part(text, matrix_record(matrix) | about | covered)
    if not found:
        yield Part("No counterexample.", {"format": FORMAT, "holds": True} | covered)
    if not exact:
        yield Part("A sample proves nothing about other matrices.")
    elif found.holds_up_to != 1:
        what = f"{'connected ' * (not disconnected)}{among} {'class' if one_basis else 'matrix'}"
        yield Part(f"The statement holds for every {what} with up to {found.holds_up_to} elements.")
    meeting = f", of {found.seen:,} on which the hypothesis was tested" * bool(given)
    yield Part(f"Cases tried: {found.cases:,}{meeting}.")


def shrunk(matrix: Matrix, pivots: bool) -> Iterator[Part]:
    if (found := shrink(matrix, pivots)) is None:
        yield Part("Binet: there is nothing to shrink.", {"binet": True})
    else:
        places = {"rows": found.rows, "columns": found.columns, "pivots": found.pivots}
        record = matrix_record(found.matrix) | {"binet": False} | places
        yield Part(_text(matrix, found, pivots), record)


def _text(matrix: Matrix, found: Shrunk, pivots: bool) -> str:
    n, m = found.matrix.shape
    if not pivots:
        return f"A minimal non-binet submatrix, {n}×{m}:\n{matrix_text(found.matrix)}"
    rows = list(map(matrix.row_name, range(matrix.shape[0])))
    columns = list(map(matrix.column_name, range(matrix.shape[1])))
    steps = []
    for i, j in found.pivots:
        steps.append(printable(f"({rows[i]}, {columns[j]})"))
        rows[i], columns[j] = columns[j], rows[i]
    return (
        f"Pivots: {', '.join(steps) or 'none'}.\n"
        f"Non-binet and minimal under deleting and pivoting, {n}×{m}:\n{matrix_text(found.matrix)}"
    )
