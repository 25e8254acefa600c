"""The plan of a sweep, and the work on one part of it."""

from __future__ import annotations

import time
from collections import Counter
from dataclasses import dataclass, field
from math import factorial
from typing import NamedTuple

from binetkit.model.matrix import Matrix
from binetkit.support.bitset import members
from binetkit.support.deadline import checkpoint
from binetkit.support.errors import InputError, UndecidedError
from experiments.faults.printed import PATCHES, applied
from experiments.harness.cases import Case
from experiments.harness.panel import CRASH, NO, SKIPPED, UNDECIDED, YES, Panel
from experiments.harness.procedures import NAMED, call
from experiments.harness.trials import all_trials
from experiments.instances.shapes import ENTRIES, Form, Shape
from experiments.sweep.questions import QUESTIONS, Subject

# None though a basis fits; a graph though none does; an error where one fits, or where none does.
FAULTS = MISSED, ACCEPTED, FAILED_YES, FAILED_NO = (
    "missed",
    "accepted",
    "error on yes",
    "error on no",
)
MOST_ROWS, MOST_LINES, MOST_IMAGES, MOST_CLASSES = 8, 12, 2 * 10**7, 10**8
# A part has all matrices that agree but for this many lines.
FREE_LINES = 2


class Plan(NamedTuple):
    """`printed` names the statements that are put back as the thesis prints them.

    A `reduced` sweep keeps to the thesis's hypotheses: connected, and without equal columns.
    The `methods` are deciders, which are asked whether each matrix is binet.
    """

    shape: Shape
    procedures: tuple[str, ...] = tuple(QUESTIONS)
    printed: tuple[str, ...] = ()
    reduced: bool = False
    methods: tuple[str, ...] = ()

    @property
    def asked(self) -> tuple[str, ...]:
        return *self.procedures, *self.methods

    def check(self) -> None:
        """Refuse what would not fit into memory, or never end."""
        if self.printed and self.methods:
            raise InputError("printed statements go with procedures, not with a method")
        n, m = self.shape.rows, self.shape.columns
        if not (0 < n <= MOST_ROWS and 0 < m <= MOST_LINES):
            raise InputError(
                f"{n}×{m}: a sweep takes 1 to {MOST_ROWS} rows and 1 to {MOST_LINES} columns"
            )
        if factorial(n) * len(ENTRIES[self.shape.entries]) ** n > MOST_IMAGES:
            raise InputError(f"{n}×{m}: with these entries, the table of bases is too large")
        if (count := self.shape.count()) > MOST_CLASSES:
            raise InputError(f"{n}×{m} has {count:,} classes; a sweep takes {MOST_CLASSES:,}")

    def parts(self) -> list[Form]:
        return list(self.shape.forms(max(0, self.shape.lines - FREE_LINES)))


class Share(NamedTuple):
    plan: Plan
    start: Form


class Example(NamedTuple):
    """A disagreement: the matrix's form, and R*, Q or {ε,ρ} from 0."""

    form: Form
    rows: tuple[int, ...]


@dataclass
class Tally:
    """Outcomes by procedure. Each kind of disagreement keeps its least example."""

    matrices: int = 0
    skipped: int = 0
    seconds: float = 0
    counts: Counter[tuple[str, str]] = field(default_factory=Counter)
    examples: dict[tuple[str, str], Example] = field(default_factory=dict)

    def add(self, other: Tally) -> None:
        self.matrices += other.matrices
        self.skipped += other.skipped
        self.seconds += other.seconds
        self.counts += other.counts
        for key, example in other.examples.items():
            self.examples[key] = min(example, self.examples.get(key, example))

    def count(self, name: str, answer: str, expected: bool, example: Example) -> None:
        outcome = outcome_of(answer, expected)
        self.counts[name, outcome] += 1
        if outcome in FAULTS:
            self.examples.setdefault((name, outcome), example)


def outcome_of(answer: str, expected: bool) -> str:
    if answer == YES:
        return YES if expected else ACCEPTED
    if answer == NO:
        return MISSED if expected else NO
    if answer in (UNDECIDED, SKIPPED):
        return UNDECIDED
    return FAILED_YES if expected else FAILED_NO


def _answer(name: str, matrix: Matrix, rows: tuple[int, ...]) -> str:
    try:
        return NO if call(NAMED[name], matrix, rows) is None else YES
    except UndecidedError:
        raise
    # Whatever else a procedure raises on a matrix that it should take is a finding.
    except Exception:
        return CRASH


def sweep_part(panel: Panel | None, part: Share) -> Tally:
    plan, tally, began = part.plan, Tally(), time.process_time()
    forms, cases = [], []
    with applied(PATCHES[name] for name in plan.printed):
        for form in plan.shape.forms(plan.shape.lines, part.start):
            checkpoint()
            subject = Subject(plan.shape.entries, plan.shape.matrix(form), plan.reduced)
            tally.matrices += 1
            if plan.reduced and (subject.has_equal_columns() or not subject.is_connected):
                tally.skipped += 1
                continue
            for name in plan.procedures:
                for bits, expected in QUESTIONS[name](subject):
                    rows = tuple(members(bits))
                    answer = _answer(name, subject.matrix, rows)
                    tally.count(name, answer, expected, Example(form, rows))
            if panel:
                forms.append(form)
                cases.append(Case(0, "sweep", subject.matrix, subject.is_binet))
    for form, trial in zip(forms, all_trials(panel, cases) if panel else (), strict=True):
        for name, outcome in zip(trial.methods, trial.outcomes, strict=True):
            tally.count(name, outcome.answer, trial.truth == YES, Example(form, ()))
    tally.seconds = time.process_time() - began
    return tally
