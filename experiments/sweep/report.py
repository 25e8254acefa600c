"""What `binetkit sweep` says."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any

from binetkit.reports import Part
from binetkit.results.text import matrix_text
from binetkit.support.errors import FAILED_CHECK, UNDECIDED, InputError
from binetkit.support.text import counted, table
from experiments.faults.printed import PATCHES
from experiments.harness import panel
from experiments.harness.cases import Case, matrix_record
from experiments.harness.deciders import method_names
from experiments.harness.runner import Runner
from experiments.harness.trials import make_panel, run_trials
from experiments.instances.shapes import Shape
from experiments.sweep.journal import FORMAT, TIME_LIMIT, sweep
from experiments.sweep.questions import QUESTIONS
from experiments.sweep.running import FAILED_NO, FAILED_YES, FAULTS, Plan, Tally


def swept(
    runner: Runner,
    shapes: Collection[str],
    entries: str = "unit",
    only: Collection[str] = (),
    method: str | None = None,
    printed: Collection[str] = (),
    reduced: bool = False,
    journal: Path | None = None,
) -> Iterator[Part]:
    """Without `only`, all procedures are swept, unless a `method` takes their place."""
    methods = () if method is None else method_names(method)
    names = _chosen("procedure", only if only or methods else QUESTIONS, QUESTIONS)
    asked = names, _chosen("printed statement", printed, PATCHES), reduced, methods
    plans = [Plan(Shape(entries, *_size(text)), *asked) for text in shapes]
    for plan in plans:
        plan.check()
    outcomes: set[str] = set()
    for plan in plans:
        tally = sweep(plan, runner, journal)
        outcomes.update(outcome for _, outcome in tally.counts)
        status = FAILED_CHECK if tally.examples else 0
        yield Part(_text(plan, tally), _record(plan, tally), status=status)
        yield from _crashes(plan, tally)
    if not outcomes or panel.UNDECIDED in outcomes:
        note = "some questions were left undecided" if outcomes else "no question was asked"
        yield Part(note=note, status=UNDECIDED)


def _crashes(plan: Plan, tally: Tally) -> Iterator[Part]:
    """The tally keeps no messages, so a method that crashed is asked again."""
    for name in plan.methods:
        keys = (name, FAILED_YES), (name, FAILED_NO)
        if example := next(filter(None, map(tally.examples.get, keys)), None):
            case = Case(0, "sweep", plan.shape.matrix(example.form))
            (trial,) = run_trials(make_panel(name, TIME_LIMIT), [case])
            yield Part(note=f"{name}, asked again on {case.matrix!r}: {trial.outcomes[0]}")


def _size(text: str) -> tuple[int, int]:
    if not (match := re.fullmatch("([0-9]{1,9})[xX×]([0-9]{1,9})", text)):
        raise InputError(f"{text!r} is no shape; write rows and columns like 7x5")
    return int(match[1]), int(match[2])


def _chosen(what: str, asked: Collection[str], known: Collection[str]) -> tuple[str, ...]:
    for name in asked:
        if name.lower() not in map(str.lower, known):
            raise InputError(f"there is no {what} {name!r}; choose from {', '.join(known)}")
    return tuple(name for name in known if name.lower() in map(str.lower, asked))


def _record(plan: Plan, tally: Tally) -> dict[str, Any]:

    counts = sorted(tally.counts.items())
    return {
        "format": FORMAT,
        "entries": plan.shape.entries,
        "shape": [plan.shape.rows, plan.shape.columns],
        "printed": plan.printed,
        "reduced": plan.reduced,
        "matrices": tally.matrices,
        "skipped": tally.skipped,
        "seconds": round(tally.seconds, 1),
        "counts": {p: {o: n for (name, o), n in counts if name == p} for p in plan.asked},
        "examples": [
            {"procedure": name, "outcome": outcome, "rows": example.rows}
            | matrix_record(plan.shape.matrix(example.form))
            for (name, outcome), example in sorted(tally.examples.items())
        ],
    }


def outcomes_table(title: str, names: Collection[str], counts: Counter[tuple[str, str]]) -> str:
    seen = {outcome for _, outcome in counts}
    heads = [panel.YES, panel.NO, *(head for head in (panel.UNDECIDED, *FAULTS) if head in seen)]
    body = [[name, *(str(counts[name, head]) for head in heads)] for name in names]
    return table([[title, *heads], *body], ">")


def _text(plan: Plan, tally: Tally) -> str:
    shape = plan.shape
    faults = counted(sum(tally.counts[key] for key in tally.examples), "disagreement")
    title = f"{shape.rows}×{shape.columns}, entries {shape.entries}: {tally.matrices} classes"
    title += f", {tally.skipped} skipped" * plan.reduced
    lines = [f"{title}, {faults}.", outcomes_table("procedure", plan.asked, tally.counts)]
    for (name, outcome), example in sorted(tally.examples.items()):
        matrix = shape.matrix(example.form)
        rows = ", ".join(map(matrix.row_name, example.rows)) or "none"
        given = "" if name in plan.methods else f", with the rows {rows}"
        lines += [f"{name}, {outcome}{given}:", matrix_text(matrix)]
    return "\n".join(lines)
