"""What `binetkit counterexample` and `binetkit shrink` say."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from binetkit.atlas.kinds import KINDS
from binetkit.model.display import over
from binetkit.model.matrix import Matrix
from binetkit.reports import Part
from binetkit.results.certificate import FORMAT
from binetkit.results.text import matrix_text
from binetkit.support.text import printable
from experiments.conjectures.conjecture import Conjecture
from experiments.conjectures.plan import GRAPHS, MATRICES, Plan
from experiments.conjectures.resuming import source_of
from experiments.conjectures.smallest import allowed, searched, unit_of
from experiments.harness.cases import Case, argument_record, argument_text, matrix_record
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
    nodes: int | None,
    digons: bool,
    loops: bool,
    half_edges: bool,
    entries: str | None,
    journal: Path | None,
    **sample: Any,
) -> Iterator[Part]:
    sample = {key: value for key, value in sample.items() if value is not None}
    source: str | Iterable[Case] = among
    if {".", "/"} & set(among):
        source, sample = generate(files=among, **sample), {}
    edges = allowed(digons=digons, loops=loops, half_edges=half_edges)
    plan = Plan(
        source, elements, not one_basis, not disconnected, shrink, nodes, entries, edges, sample
    )
    found = searched(Conjecture(statement, given, all_smallest), plan, runner, False, journal)
    covered: dict[str, Any] = {
        "cases": found.cases,
        "seen": found.seen,
        "holds_up_to": found.holds_up_to,
    }
    covered |= {"statement": source_of(statement), "hypothesis": given and source_of(given)}
    if plan.kinds:
        covered["bounds"] = [plan.sizes(kind).stop - 1 for kind in plan.kinds]
    elif isinstance(source, str):
        covered["seed"] = sample.get("seed", 0)
    title = "A smallest counterexample" if plan.kinds else "The sample's smallest counterexample"
    for k, call in enumerate(found.calls, 1):
        records, size = list(map(argument_record, call)), ""
        if isinstance(only := call[0], Matrix) and not call[1:]:
            size = ", {}×{}".format(*only.shape) + over(only.field)
        text = "\nand\n".join(map(argument_text, call))
        own = {"format": FORMAT, "arguments": records} if call[1:] else records[0]
        yield Part(
            f"{title}{size}:\n{text}",
            own | {"name": f"counterexample-{k}", "holds": False} | covered,
        )
    if not found:
        yield Part("No counterexample.", {"format": FORMAT, "holds": True} | covered)
    if not plan.kinds:
        yield Part("A sample proves nothing about other matrices.")
    elif (found.holds_up_to or 0) >= sum(plan.sizes(kind).start for kind in plan.kinds):
        what = " and ".join(f"every {_member(plan, kind)}" for kind in plan.kinds)
        reach = f"up to {found.holds_up_to} {unit_of(plan)}"
        reach += f", and at most {' and '.join(map(str, covered['bounds']))} each" * bool(
            plan.kinds[1:]
        )
        yield Part(f"The statement holds for {what} with {reach}.")
    meeting = f", of {found.seen:,} on which the hypothesis was tested" * bool(given)
    yield Part(f"Cases tried: {found.cases:,}{meeting}.")


def _member(plan: Plan, kind: str) -> str:
    if kind == GRAPHS:
        more = ", ".join(plan.edges).replace("_", "-")
        return (
            f"connected signed graph ({more} allowed)" if more else "connected simple signed graph"
        )
    if kind in KINDS:
        return f"{'connected ' * plan.connected}{kind} {'matrix' if plan.bases else 'class'}"
    return f"connected matrix over {plan.entries if kind == MATRICES else '0 and ±1'}"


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
