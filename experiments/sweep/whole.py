"""Put all classes of some sizes to deciders, against the verdicts of the atlas."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from binetkit.atlas import tables
from binetkit.atlas.kinds import KINDS
from binetkit.atlas.labelling import every_basis
from binetkit.atlas.stacks import Flags, Stack
from binetkit.model.matrix import Matrix
from binetkit.reports import Part
from binetkit.results.text import matrix_text
from binetkit.support.errors import FAILED_CHECK, UNDECIDED
from binetkit.support.progress import report
from binetkit.support.text import counted
from experiments.harness import panel
from experiments.harness.cases import Case, matrix_record
from experiments.harness.pieces import Arrays, Piece, journalled
from experiments.harness.runner import Runner
from experiments.harness.trials import all_trials, make_panel
from experiments.sweep.journal import FORMAT, TIME_LIMIT
from experiments.sweep.report import outcomes_table
from experiments.sweep.running import FAULTS, outcome_of

_CLASSES = 256  # in one piece


def swept_classes(
    runner: Runner,
    elements: range,
    method: str | None,
    bases: bool,
    reduced: bool,
    journal: Path | None,
    question: str = "binet",
) -> Iterator[Part]:
    tables.checked_elements(elements[-1])
    asked = make_panel("recognizer" if method is None else method, TIME_LIMIT, question=question)
    kind = KINDS[question]
    terms: dict[str, object] = {"methods": asked.methods, "bases": bases, "reduced": reduced}
    if question != "binet":  # The terms name the pieces, and older journals lack this one.
        terms["question"] = question
    for n in elements:
        pieces, classes = [], 0
        for shape in tables.shapes(n):
            stack, binet = tables.members(kind.whole, shape), tables.marks(kind, shape)
            if reduced:
                stack, binet = stack[kept := stack.reduced()], binet[kept]
            classes += len(stack)
            for start in range(0, len(stack), _CLASSES):
                some = slice(start, start + _CLASSES)
                work = partial(_answers, asked, stack[some], binet[some], bases)
                pieces.append(Piece(f"sweep {shape} from {start}, {terms}", work))
        counts: Counter[tuple[str, str]] = Counter()
        examples: dict[tuple[str, str], Matrix] = {}
        for done, arrays in enumerate(journalled(runner, journal)(pieces), 1):
            report(f"{n} elements: {done} of {len(pieces)} pieces")
            for name, outcomes in zip(asked.methods, arrays["outcomes"].T.tolist(), strict=True):
                counts.update((name, outcome) for outcome in outcomes)
                for fault in sorted(set(outcomes) & set(FAULTS)):
                    [matrix] = Stack(arrays["matrices"][[outcomes.index(fault)]], kind.field)
                    examples.setdefault((name, fault), matrix)
        about = {"format": FORMAT, "elements": n, "classes": classes} | terms
        yield _part(about, asked.methods, counts, examples)


def _answers(asked: panel.Panel, stack: Stack, binet: Flags, bases: bool) -> Arrays:
    if bases:
        stack, owners = every_basis(stack)
        binet = binet[owners]
    cases = [Case(0, "atlas", *case) for case in zip(stack, binet.tolist(), strict=True)]
    outcomes = [
        [outcome_of(outcome.answer, trial.truth == panel.YES) for outcome in trial.outcomes]
        for trial in all_trials(asked, cases)
    ]
    return {"matrices": stack.doubled, "outcomes": np.array(outcomes)}


def _part(
    about: dict[str, object],
    methods: tuple[str, ...],
    counts: Counter[tuple[str, str]],
    examples: dict[tuple[str, str], Matrix],
) -> Part:
    matrices = counts.total() // len(methods)
    faults = counted(sum(counts[key] for key in examples), "disagreement")
    title = (
        f"{about['elements']} elements: {about['classes']} classes, {matrices} matrices, {faults}."
    )
    lines = [title, outcomes_table("method", methods, counts)]
    lines += [f"{name}, {fault}:\n{matrix_text(a)}" for (name, fault), a in examples.items()]
    record = about | {
        "matrices": matrices,
        "counts": {m: {o: n for (name, o), n in counts.items() if name == m} for m in methods},
        "examples": [
            {"procedure": m, "outcome": o} | matrix_record(a) for (m, o), a in examples.items()
        ],
    }
    undecided = any(outcome == panel.UNDECIDED for _, outcome in counts)
    return Part(
        "\n".join(lines), record, status=FAILED_CHECK if examples else UNDECIDED * undecided
    )
