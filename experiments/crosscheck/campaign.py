"""Hand out a campaign's cases, and record what comes back."""

from __future__ import annotations

import hashlib
import json
import os
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import asdict, replace
from functools import partial
from importlib.metadata import version
from itertools import islice
from pathlib import Path
from typing import Any

from binetkit.classes import BINET
from binetkit.formats.options import Options
from binetkit.model.matrix import rational
from binetkit.results.certificate import FORMAT
from binetkit.support.errors import InputError
from binetkit.support.integers import integer
from experiments.crosscheck.failures import Item, shrink_failure
from experiments.crosscheck.folder import Folder, opened
from experiments.crosscheck.summary import Summary
from experiments.harness.cases import Case
from experiments.harness.deciders import Names
from experiments.harness.panel import Panel
from experiments.harness.runner import Runner, Task
from experiments.harness.trials import FAILURES, Size, Trial, make_panel, run_trials
from experiments.instances.reduction import reduced
from experiments.instances.selection import (
    DEFAULT_COUNT,
    Paths,
    Selection,
    Span,
    checked_count,
    select,
)

_LARGEST_BATCH = 2000


def run_crosscheck(
    family: Names | None = None,
    *,
    rows: Span | None = None,
    columns: Span | None = None,
    unplanted_rows: Span | None = None,
    count: int | None = None,
    seed: int = 0,
    files: Paths = (),
    methods: Names = "recognizer,sat",
    oracles_on: str = "all",
    obstructions: bool = True,
    time_limit: float = 10.0,
    out: str | os.PathLike[str] | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[Summary, int], None] | None = None,
    question: str = "binet",
    **reading: Any,
) -> Summary:
    """Run the methods on the cases of `generate`, or finish doing so, in the folder `out`.

    The arguments are the options of `binetkit crosscheck`. `progress` is called with the summary
    so far and the number of cases: once at the start, and then as results arrive.

    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as out:
    ...     summary = run_crosscheck("network", count=3, methods="recognizer", workers=1, out=out)
    >>> summary.cases, summary.failures
    (3, 0)
    """
    selection = select(family, rows, columns, unplanted_rows, seed, files, question, **reading)
    count, workers = checked_count(count), None if workers is None else integer(workers, "workers")
    if workers is not None and (scheduler is not None or workers < 1):
        raise InputError("workers must be at least 1, and cannot be set for a scheduler's cluster")
    panel = make_panel(methods, time_limit, oracles_on, obstructions, question)
    settings = _settings(selection, panel, count)
    path = _default_folder(settings) if out is None else Path(out)
    with Runner(workers, scheduler) as runner, opened(path, settings) as folder:
        dispatch = _Dispatch(panel, selection, settings["count"], folder, runner)
        show = partial(progress or (lambda *_: None), folder.summary, dispatch.count)
        show()
        for task, result in runner.drain(dispatch.next_task):
            dispatch.collect(task, result)
            show()
        folder.write_reports()
    return folder.summary


def _settings(selection: Selection, panel: Panel, count: int | None) -> dict[str, Any]:
    settings: dict[str, Any] = {"format": FORMAT, "version": version("binetkit")}
    settings |= asdict(selection)
    settings |= {"families": ",".join(selection.families), "count": count or DEFAULT_COUNT}
    if not selection.reading.no_comments:  # Older campaigns lack the key.
        del settings["reading"]["no_comments"]
    if selection.reading == Options():
        del settings["reading"]
    elif selection.reading.radius is not None:
        settings["reading"]["tolerance"] = str(selection.reading.radius)
    if selection.files:
        settings["files"] = list(map(_fingerprint, selection.files))
        # Reading them through also finds bad input before any work is done.
        settings["count"] = sum(1 for _ in selection.cases(0, count))
    settings |= asdict(panel)
    del settings["job"]
    if panel.question == BINET.name:  # Older campaigns lack this key too.
        del settings["question"]
    return settings


def _default_folder(settings: dict[str, Any]) -> Path:
    """Named as the first release did, so that the same command resumes after an upgrade."""
    digest = hashlib.sha256(json.dumps(settings | {"version": "0.1.0"}).encode()).hexdigest()
    return Path(f"crosscheck-{digest[:8]}")


def _fingerprint(file: str) -> str:
    if file == "-" or (os.path.exists(file) and not os.path.isfile(file)):
        raise InputError(f"{file} is not a regular file, which a campaign needs in order to resume")
    with open(file, "rb") as content:
        return f"sha256:{hashlib.file_digest(content, 'sha256').hexdigest()}"


def _prepared(selection: Selection, item: Item) -> tuple[Case, Size | None]:
    case = item if isinstance(item, Case) else selection.case(item)
    return case, reduced(case.matrix).shape if selection.question == BINET.name else None


class _Dispatch:
    """Keeps the workers busy with batches, and with the failures that those bring."""

    def __init__(
        self, panel: Panel, selection: Selection, count: int, folder: Folder, runner: Runner
    ) -> None:
        self.panel, self.selection, self.count, self.folder = panel, selection, count, folder
        self.runner, self.fresh = runner, self._open_items()
        self.returned: deque[Item] = deque()
        self.failed: deque[tuple[Item, Trial]] = deque()
        self.batch_size = 4

    def _open_items(self) -> Iterator[Item]:
        start, is_done = self.folder.first_open, self.folder.is_done
        if self.selection.files:
            cases = (c for c in self.selection.cases(start, self.count) if not is_done(c.number))
            if self.panel.question != BINET.name:
                return cases
            return (replace(case, matrix=rational(case.matrix)) for case in cases)
        return (number for number in range(start, self.count) if not is_done(number))

    def next_task(self) -> tuple[list[Item] | Trial, Task] | None:
        if self.failed:
            item, trial = self.failed.popleft()
            return trial, partial(shrink_failure, self.panel, self.selection, item, trial)
        left = self.count - self.folder.summary.cases
        size = min(self.batch_size, 1 + left // (2 * self.runner.slots))
        batch = [self.returned.popleft() for _ in range(min(size, len(self.returned)))]
        batch += islice(self.fresh, size - len(batch))
        prepare = partial(_prepared, self.selection)
        return (batch, partial(run_trials, self.panel, batch, prepare)) if batch else None

    def collect(self, task: list[Item] | Trial, result: Any) -> None:
        if isinstance(task, Trial):
            # Saved first, so that a case is never done while its failure is missing.
            self.folder.save(result)
            self.folder.append([task])
            return
        self.returned.extendleft(reversed(task[len(result) :]))
        self.batch_size = min(_LARGEST_BATCH, max(2 * len(result), self.batch_size // 2))
        sound = []
        for item, trial in zip(task, result, strict=False):
            if trial.status in FAILURES:
                self.failed.append((item, trial))
            else:
                sound.append(trial)
        self.folder.append(sound)
