"""Shrink a failed case, and replay it."""

from __future__ import annotations

import json
import shlex
from dataclasses import dataclass, replace
from io import StringIO
from pathlib import Path
from typing import Any

from binetkit.checking.fields import STRICT_JSON, Malformed
from binetkit.classes import BINET
from binetkit.formats import read_matrix
from binetkit.model.matrix import Matrix
from binetkit.support.errors import InputError
from binetkit.support.versions import versions
from binetkit.support.worker import isolated
from experiments.harness.cases import Case, class_of, matrix_record
from experiments.harness.deciders import class_asked
from experiments.harness.panel import (
    CRASH,
    JUDGES,
    NO,
    SKIPPED,
    UNDECIDED,
    YES,
    Outcome,
    Panel,
)
from experiments.harness.shrinking import Shrunk, plainer_entries, shrunk
from experiments.harness.trials import DISAGREEMENT, Trial, run_trials
from experiments.instances.selection import Selection

# A case, or its number in a selection.
Item = int | Case
# A case of up to so many characters stands in its own command, which then needs no file.
_LONGEST_IN_COMMAND = 2000


@dataclass(frozen=True)
class Failure:
    """`smallest` shows the failure of `original` to `panel`, as `trial` tells."""

    original: Case
    smallest: Case
    panel: Panel
    trial: Trial
    reproduced: bool

    def record(self, path: Path) -> dict[str, Any]:
        """`path` is the file's place in the campaign's folder, which may move."""
        panel, bare = self.panel, self.smallest.matrix.with_labels(None, None)
        key = class_of(bare).key
        record = matrix_record(bare) | {key: self.smallest.binet}
        case = json.dumps(record, separators=(",", ":"))
        source = case if len(case) <= _LONGEST_IN_COMMAND else f"FOLDER/{path.as_posix()}"
        command = ["binetkit", "crosscheck", "--replay", source]
        command += ["--method", ",".join(panel.methods), "--time-limit", f"{panel.time_limit:g}"]
        command += [] if panel.obstructions else ["--no-obstruction"]
        command += [] if panel.question == BINET.name else ["--question", panel.question]
        return self.smallest.record() | {
            "failure": self.trial.status,
            "answers": self.trial.answers(),
            "reproduced": self.reproduced,
            "versions": versions(),
            "replay": shlex.join(command),
            "original": matrix_record(self.original.matrix) | {key: self.original.binet},
        }


def shrink_failure(panel: Panel, selection: Selection, item: Item, trial: Trial) -> Failure:
    """Shrink with only the methods that the failure needs."""
    # Some families call the recognizer, which may be what crashed.
    case = item if isinstance(item, Case) else isolated(selection.case, item)
    answers = dict(zip(panel.methods, trial.outcomes, strict=True))
    methods, truth = _witnesses(panel, answers, trial.status, case.binet)
    few = replace(panel, methods=methods, oracles_on="all")
    # Only a bad certificate needs obstructions, or a crash while one is being found.
    few = replace(few, obstructions=panel.obstructions and trial.status != DISAGREEMENT)
    shown: dict[Matrix, Trial | None] = {}

    def shows(matrix: Matrix) -> bool:
        if matrix not in shown:
            (again,) = run_trials(few, [replace(case, matrix=matrix, binet=truth)])
            same = again.status == trial.status and all(
                _symptom(outcome) == _symptom(answers[method])
                for method, outcome in zip(methods, again.outcomes, strict=True)
                if method in answers and answers[method].answer not in (SKIPPED, UNDECIDED)
            )
            shown[matrix] = again if same else None
        return shown[matrix] is not None

    if not shows(case.matrix):
        return Failure(case, case, panel, trial, reproduced=False)
    # A planted "yes" holds for submatrices, but not after changing an entry.
    moves = [] if truth else [plainer_entries]
    matrix = shrunk(Shrunk.of(case.matrix), lambda part: shows(part.matrix), *moves).matrix
    smallest = replace(case, matrix=matrix.with_labels(None, None), binet=truth)
    return Failure(case, smallest, few, shown[matrix] or trial, reproduced=True)


def _witnesses(
    panel: Panel, answers: dict[str, Outcome], status: str, truth: bool | None
) -> tuple[tuple[str, ...], bool | None]:
    """The fewest methods that show the failure, and the planted verdict if they need it."""

    def giving(answer: str) -> list[str]:
        return [method for method, outcome in answers.items() if outcome.answer == answer][:1]

    if status != DISAGREEMENT:
        (culprit,) = giving(status)
        judged = answers[culprit].detail == panel.harmless_obstruction
        return (culprit, *[judge for judge in JUDGES if judged and judge in answers][:1]), None
    yes, no = giving(YES), giving(NO)
    if not yes:
        return (*no,), truth
    # A planted "no" says nothing of submatrices, so an oracle takes its place.
    second = "mip" if panel.question == BINET.name else "recognizer"
    return (*yes, *(no or [second if yes == ["sat"] else "sat"])), None


def _symptom(outcome: Outcome) -> tuple[str, str]:
    """The answer, and for a crash the kind of exception."""
    return outcome.answer, outcome.detail.partition(":")[0] if outcome.answer == CRASH else ""


def replay(path: Path, panel: Panel) -> tuple[Case, Trial]:
    """Run a saved failure again. The methods come from the caller, never from the file.

    In place of the file's name, `path` may be its JSON.
    """
    is_text = str(path).startswith('{"')
    matrix = read_matrix(StringIO(str(path)) if is_text else path)
    try:
        text = str(path) if is_text else path.read_text("utf-8-sig")
        record = STRICT_JSON.decode(text)
    except Malformed as error:
        raise InputError(f"{path}: {error}") from None
    except ValueError:
        record = None
    members = class_asked(panel.question)
    if not isinstance(record, dict) or not isinstance(record.get(members.key, ...), bool | None):
        raise InputError(
            f'{path} is not a saved failure, with "matrix" and "{members.key}"; '
            "is --question right?"
        )
    case = Case(0, "files", Matrix(matrix, field=members.field), record[members.key])
    return case, run_trials(panel, [case])[0]
