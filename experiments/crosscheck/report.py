"""What `binetkit crosscheck` says."""

import json
import time
from collections.abc import Iterator
from datetime import timedelta
from itertools import islice
from pathlib import Path
from typing import Any

from binetkit.cli.streams import remark
from binetkit.reports import Part
from binetkit.results.text import matrix_text
from binetkit.support.errors import FAILED_CHECK, UNDECIDED, InputError
from binetkit.support.progress import report
from binetkit.support.text import printable
from experiments.crosscheck.campaign import run_crosscheck
from experiments.crosscheck.failures import replay
from experiments.crosscheck.summary import Summary
from experiments.harness.trials import AGREED, FAILURES, UNCOMPARED, make_panel

_FAILURES_SHOWN = 5


def campaign(**options: Any) -> Iterator[Part]:
    """The options are those of `run_crosscheck`."""
    start: list[tuple[Path, int, float]] = []

    def show(summary: Summary, total: int) -> None:
        if not start:
            start.append((summary.folder, summary.cases, time.monotonic()))
            if summary.cases:
                remark(f"resuming {summary.folder}: {summary.cases:,} of {total:,} done")
        ((_, before, began),) = start
        pace = (time.monotonic() - began) / max(1, summary.cases - before)
        left = timedelta(seconds=round(pace * (total - summary.cases)))
        report(f"{summary.cases / total:.0%}, {left} left, {summary.headline()}")

    try:
        summary = run_crosscheck(progress=show, **options)
    except KeyboardInterrupt:
        if start:
            remark(f"results so far are in {start[0][0]}; the same command resumes")
        raise
    yield Part(str(summary))
    if summary.failures:
        folder = summary.folder / "failures"
        yield from map(_failure, sorted(islice(folder.glob("case-*.json"), _FAILURES_SHOWN)))
        yield Part(printable(f"Every failure is saved in {folder}."), status=FAILED_CHECK)
    unsettled = summary.statuses["undecided"] or not summary.statuses[AGREED]
    hint = "uncompared cases had one opinion at most; add a method to check them"
    yield Part(
        printable(f"Results, tables and times.png are in {summary.folder}."),
        note=hint if summary.statuses[UNCOMPARED] else "",
        status=UNDECIDED if unsettled else 0,
    )


def _failure(path: Path) -> Part:
    try:
        record = json.loads(path.read_bytes())
        n, m = record["shape"]
        size = f"shrunk to {n}×{m}" if record["reproduced"] else "which did not recur"
        lines = [f"Case {record['case']}: {record['failure']}, {size}.", f"  {record['replay']}"]
        lines[1:1] = (f"  {k}: {v}" for k, v in dict(record["answers"]).items() if ":" in v)
    except (ValueError, KeyError, TypeError):
        lines = [f"{path}:", "  not as the campaign saved it"]
    return Part("\n".join(map(printable, lines)))


def replayed(
    path: Path,
    methods: str,
    time_limit: float,
    oracles_on: str,
    obstructions: bool,
    question: str,
    **rest: Any,
) -> Iterator[Part]:
    if unused := [key.replace("_", " ") for key, value in rest.items() if value]:
        raise InputError(f"--replay runs one saved case, and takes no {unused[0]}")
    case, trial = replay(path, make_panel(methods, time_limit, oracles_on, obstructions, question))
    answers = ({"planted": trial.truth} if trial.truth else {}) | trial.answers()
    yield Part(matrix_text(case.matrix))
    yield from (Part(printable(": ".join(answer))) for answer in answers.items())
    if trial.minor:
        yield Part(f'The "no" was confirmed through a {trial.minor} minor.')
    status = 0 if trial.status in (AGREED, UNCOMPARED) else UNDECIDED
    yield Part(
        f"Status: {trial.status}.", status=FAILED_CHECK if trial.status in FAILURES else status
    )
