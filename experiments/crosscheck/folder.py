"""A campaign's folder, which can be left at any moment and taken up again."""

from __future__ import annotations

import csv
import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from io import StringIO
from pathlib import Path
from typing import Any

from binetkit.support.errors import InputError
from binetkit.support.outputs import new_file
from binetkit.support.text import inert_cell
from binetkit.support.versions import versions
from experiments.crosscheck.failures import Failure
from experiments.crosscheck.summary import Summary, plot
from experiments.harness.journal import Append, journal, locked
from experiments.harness.panel import ANSWERS, SKIPPED, Outcome
from experiments.harness.trials import Trial

_SETTINGS, _RESULTS, _LOCK = "settings.json", "results.csv", ".lock"
# A log that the first release began lacks these last columns, and goes on without them.
_ADDED = ["reduced rows", "reduced columns", "minor"]


class Folder:
    """A case is done when its line in results.csv is complete."""

    def __init__(self, path: Path, methods: tuple[str, ...], count: int) -> None:
        self.path, self.summary, self._count = path, Summary(path, methods), count
        # Cases finish nearly in order: all below `first_open`, and the few in `_ahead`.
        self.first_open = 0
        self._ahead: set[int] = set()
        self._head = ["case", "family", "source", "rows", "columns", "planted", "status", "routes"]
        self._head += [name for method in methods for name in (method, f"{method} seconds")]
        self._log: Append

    @contextmanager
    def logging(self) -> Iterator[None]:
        """Read the results so far. Inside the block, `append` adds more."""
        path, heads = self.path / _RESULTS, [_line(self._head + _ADDED), _line(self._head)]
        if not (path.is_file() and _first_line(path) == f"{heads[1]}\n".encode()):
            self._head += _ADDED
        with journal(
            path, "log of this campaign; restore its first line", heads, self._take
        ) as self._log:
            yield

    def is_done(self, number: int) -> bool:
        return number < self.first_open or number in self._ahead

    def append(self, trials: list[Trial]) -> None:
        if self._head[-len(_ADDED) :] != _ADDED:
            trials = list(map(_as_first_released, trials))
        self._log(_line(_row(trial)[: len(self._head)]) for trial in trials)
        for trial in trials:
            self._count_in(trial)

    def save(self, failure: Failure) -> None:
        path = self.path / "failures" / f"case-{failure.original.number}.json"
        path.parent.mkdir(exist_ok=True)
        _write_json(path, failure.record(path.relative_to(self.path)))

    def write_reports(self) -> None:
        for name, rows in self.summary.tables().items():
            with (
                new_file(self.path / f"{name}.csv", force=True) as scratch,
                scratch.open("w", encoding="utf-8", newline="") as file,
            ):
                csv.writer(file, lineterminator="\n").writerows(rows)
        with new_file(self.path / "times.png", force=True) as scratch:
            plot(self.summary, scratch)

    def _count_in(self, trial: Trial) -> None:
        self.summary.add(trial)
        self._ahead.add(trial.number)
        while self.first_open in self._ahead:
            self._ahead.remove(self.first_open)
            self.first_open += 1

    def _take(self, line: str) -> None:
        if len(row := next(csv.reader([line]))) != len(self._head):
            raise ValueError("the fields are not this campaign's")
        trial = _trial(row, self.summary.methods)
        if not 0 <= trial.number < self._count or self.is_done(trial.number):
            raise ValueError(f"case {trial.number} is repeated or out of range")
        self._count_in(trial)


@contextmanager
def opened(path: Path, settings: dict[str, Any]) -> Iterator[Folder]:
    """Start a campaign in a new or empty folder, or go on with one of the same settings."""
    if path.exists() and not path.is_dir():
        raise InputError(f"{path} is a file; a campaign needs a folder")
    path.mkdir(parents=True, exist_ok=True)
    names = [entry.name for entry in path.iterdir() if not entry.name.startswith(".")]
    if names and _SETTINGS not in names:
        raise InputError(f"{path} holds other files; choose a new or empty folder")
    with locked(path / _LOCK, f"another campaign is running in {path}"):
        _claim(path, json.loads(json.dumps(settings)))
        with (folder := Folder(path, tuple(settings["methods"]), settings["count"])).logging():
            yield folder


def _first_line(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.readline()


def _claim(path: Path, settings: dict[str, Any]) -> None:
    file, made_by = path / _SETTINGS, versions("python-sat", "pulp", "highspy")
    if not file.exists():
        _write_json(file, settings | {"versions": made_by})
        return
    try:
        saved = dict(json.loads(file.read_bytes()))
    except (ValueError, TypeError):
        raise InputError(f"{file} is not a campaign's settings; choose another folder") from None
    # The release may differ, and more cases may be added, since case k does not depend on those.
    raised = isinstance(saved.get("count"), int) and saved["count"] < settings["count"]
    free = "version", "versions", "later_versions", *["count"] * raised
    changes = [
        f"{key} was {_brief(saved.get(key))} and is now {_brief(settings.get(key))}"
        for key in saved | settings
        if key not in free and saved.get(key) != settings.get(key)
    ]
    if changes:
        raise InputError(
            f"{path} holds a campaign with different settings: {'; '.join(changes)}. "
            "Repeat those settings, of which the count may be raised, or choose another folder"
        )
    news = {"count": settings["count"]} if raised else {}
    if isinstance(later := saved.get("later_versions", []), list) and (
        made_by not in (saved.get("versions"), *later)
    ):
        news["later_versions"] = [*later, made_by]
    if news:
        _write_json(file, saved | news)


def _write_json(file: Path, record: dict[str, Any]) -> None:
    with new_file(file, force=True) as scratch:
        scratch.write_text(json.dumps(record) + "\n", encoding="utf-8")


def _brief(value: object) -> str:
    text = json.dumps(value)
    return text if len(text) <= 60 else f"{text[:59]}…"


def _as_first_released(trial: Trial) -> Trial:
    outcomes = [outcome._replace(minor="") for outcome in trial.outcomes]
    return trial._replace(reduced=None, outcomes=outcomes)


def _line(fields: Iterable[object]) -> str:
    csv.writer(text := StringIO(), lineterminator="").writerow(fields)
    return text.getvalue()


def _row(trial: Trial) -> list[object]:
    source = inert_cell(trial.source)
    routes = "".join(outcome.routes for outcome in trial.outcomes)
    row: list[object] = [trial.number, trial.family, source, trial.rows, trial.columns]
    row += trial.truth, trial.status, routes
    for outcome in trial.outcomes:
        row += ("", "") if outcome.answer == SKIPPED else (outcome.answer, f"{outcome.seconds:.6f}")
    return [*row, *(trial.reduced or ("", "")), trial.minor]


def _trial(row: list[str], methods: tuple[str, ...]) -> Trial:
    number, family, source, rows, columns, truth, status, routes, *rest = row
    answers, added = rest[: 2 * len(methods)], rest[2 * len(methods) :]
    reduced_rows, reduced_columns, minor = added or [""] * len(_ADDED)
    outcomes = [
        Outcome(answer or SKIPPED, float(seconds or 0))
        for answer, seconds in zip(answers[::2], answers[1::2], strict=True)
    ]
    outcomes[0] = outcomes[0]._replace(routes=routes, minor=minor)
    reduced = (int(reduced_rows), int(reduced_columns)) if reduced_rows else None
    trial = Trial(
        int(number), family, source, int(rows), int(columns), truth, reduced, methods, outcomes
    )
    if trial.status != status or any(outcome.answer not in ANSWERS for outcome in outcomes):
        raise ValueError("the answers do not fit the status")
    return trial
