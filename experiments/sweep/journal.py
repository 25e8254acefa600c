"""Sweep a shape, keeping each finished part in a journal."""

from collections import Counter
from functools import partial
from pathlib import Path
from typing import Any

from binetkit.support.errors import InternalError
from binetkit.support.progress import report
from experiments.harness.journal import Parts
from experiments.harness.runner import Runner
from experiments.harness.trials import make_panel
from experiments.instances.shapes import Shape
from experiments.sweep.running import Example, Plan, Share, Tally, sweep_part

FORMAT = 1
TIME_LIMIT = 10.0  # seconds for a decider on one matrix


def sweep(plan: Plan, runner: Runner, journal: Path | None = None) -> Tally:
    """Run the parts that the journal lacks, and add up all."""
    total, classes = Tally(), plan.shape.count()
    panel = make_panel(plan.methods, TIME_LIMIT) if plan.methods else None
    parts = [Share(plan, start) for start in plan.parts()]
    for _, tally in _JOURNAL.resumed(journal, runner, partial(sweep_part, panel), parts):
        total.add(tally)
        report(f"{total.matrices:,} of {classes:,} matrices")
    if total.matrices != classes:
        raise InternalError(f"swept {total.matrices} classes; Burnside's lemma gives {classes}")
    return total


def _line(part: Share, tally: Tally) -> dict[str, Any]:
    record = vars(part.plan.shape) | part.plan._asdict() | vars(tally) | {"start": part.start}
    del record["shape"]
    record["counts"] = [[*key, count] for key, count in tally.counts.items()]
    record["examples"] = [[*key, *example] for key, example in tally.examples.items()]
    return record


def _parsed(record: dict[str, Any]) -> tuple[Share, Tally]:
    shape = Shape(record["entries"], record["rows"], record["columns"])
    asked = tuple(record["procedures"]), tuple(record["printed"]), bool(record["reduced"])
    plan = Plan(shape, *asked, tuple(record.get("methods", ())))
    counts = Counter({(name, outcome): int(n) for name, outcome, n in record["counts"]})
    examples = {
        (name, outcome): Example(tuple(form), tuple(rows))
        for name, outcome, form, rows in record["examples"]
    }
    totals = int(record["matrices"]), int(record["skipped"]), float(record["seconds"])
    return Share(plan, tuple(record["start"])), Tally(*totals, counts, examples)


_JOURNAL = Parts("sweep", FORMAT, _line, _parsed)
