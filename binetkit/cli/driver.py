"""The driver: it turns the parts of an answer into text, JSON, a time-out and an exit status."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import chain
from typing import Any

import click

from binetkit.cli.inputs import AnyReading, Inputs, Reading
from binetkit.cli.streams import reader_left, remark
from binetkit.cli.waiting import showing_progress
from binetkit.reports import Part
from binetkit.results.text import usage_text
from binetkit.support.deadline import Overdue, enforced, paused
from binetkit.support.errors import FAILED_CHECK, UNDECIDED, InputError, UndecidedError
from binetkit.support.outputs import Output
from binetkit.support.stats import collecting
from binetkit.support.versions import versions

_ONLY_MANNER = "as_json", "force", "jobs", "journal", "output", "plot", "scheduler"


def answer_each(
    source: Inputs[AnyReading],
    parts_of: Callable[[AnyReading], Iterable[Part]],
    verdict: str,
    as_json: bool,
    files: Iterable[Output | None] = (),
    rational: bool = True,
    **manner: Any,
) -> None:
    """Answer each input within what reading it left of the time limit, and exit.

    With `files` there must be only one input. A `rational` question warns of a matrix over GF(3).
    The other arguments are those of `answer`.
    """
    statuses, wanted = set(), list(filter(None, files))
    if any(file.is_at(source.file) for file in wanted):
        raise InputError(f"{source.file} is the input itself; choose another name")
    for reading in [source.single()] if wanted else source:
        if rational and isinstance(reading, Reading):
            reading = reading.over_rationals()
        parts = chain([reading.opening()], parts_of(reading))
        statuses.add(answer(parts, verdict, as_json, reading.time_left, wanted, **manner))
        if reader_left():
            break
    finish(statuses)


def answer(
    parts: Iterable[Part],
    verdict: str,
    as_json: bool,
    time_limit: float | None,
    files: Iterable[Output | None] = (),
    *,
    stats: bool = False,
    only: str | None = None,
) -> int:
    """Print one answer, as text part by part or as one JSON object, and return its status.

    `verdict` is the verdict's JSON key. Nothing is printed before the verdict, since the input may
    still be refused. `stats` adds the work by procedure, and `only` prints that field alone.
    """
    record: dict[str, Any] = {}
    lines: list[str] = []
    statuses, sought = set(), ""
    with collecting(stats) as usage:
        try:
            with enforced(time_limit):
                for part in _worked_out(parts, "Deciding"):
                    record |= part.fields
                    lines += filter(None, [part.text])
                    statuses.add(part.status)
                    sought = part.then
                    if lines and record.get(verdict) is not None and not (as_json or only):
                        with paused():
                            click.echo("\n".join(lines))
                        lines.clear()
        except (UndecidedError, Overdue):
            statuses.add(UNDECIDED)
            late = f"The time limit ran out before {sought or 'the rest'} was found."
            is_known = record.get(verdict) is not None
            lines.append(late if is_known else "Undecided: the time limit ran out.")
    if as_json:
        work = {"stats": {name: vars(used) for name, used in usage.items()}} if stats else {}
        ending = {"input": record.pop("input")} if "input" in record else {}
        made_by = {"versions": record.pop("versions", versions())}
        echo_json(record | {verdict: record.get(verdict)} | ending | work | made_by)
    else:
        if only in record:
            click.echo(record[only], nl=False)
            lines.clear()
        if lines := lines + [usage_text(usage)] * stats:
            click.echo("\n".join(lines), err=bool(only))
    for file in filter(None, files):
        if file.missing:
            remark(f"{file.path} was not written: {file.missing}")
    return _worst(statuses)


def listing(parts: Iterable[Part], as_json: bool, task: str, *, checks: bool = True) -> None:
    """Print a study's findings as they come, each part's fields as one JSON object, and exit.

    Unless a later part `checks` something or writes a file, the listing ends with its reader.
    """
    statuses, made_by = set(), recipe()
    for part in _worked_out(parts, task):
        statuses.add(part.status)
        if as_json and part.fields:
            echo_json({**part.fields, **made_by})
        elif part.text and not as_json:
            click.echo(part.text)
        if reader_left() and not checks:
            break
    finish(statuses)


def recipe(*left_out: str) -> dict[str, Any]:
    """For a study's records: the command, the options that decide them, and versions."""
    context = click.get_current_context()
    options = {
        name: _plain(value)
        for name, value in context.params.items()
        if name not in (*_ONLY_MANNER, *left_out) and value is not None
    }
    names = context.command_path.split()[1:]
    made_by = {"command": " ".join(["binetkit", *names]), "options": options}
    return {"made_by": made_by, "versions": versions("igraph", "networkx", "numpy", "python-sat")}


def _plain(value: object) -> object:
    return (
        f"{value[0]}:{value[-1]}"
        if isinstance(value, range)
        else json.loads(json.dumps(value, default=str))
    )


def finish(statuses: Iterable[int]) -> None:
    if status := _worst(set(statuses)):
        raise click.exceptions.Exit(status)


def echo_json(record: Mapping[str, Any]) -> None:
    click.echo(json.dumps(record))


def _worst(statuses: set[int]) -> int:
    return FAILED_CHECK if FAILED_CHECK in statuses else max(statuses, default=0)


def _worked_out(parts: Iterable[Part], task: str) -> Iterator[Part]:
    """The progress line is off the terminal whenever a part is printed."""
    coming, part = iter(parts), Part()
    while True:
        with showing_progress(f"Seeking {part.then}" if part.then else task):
            following = next(coming, None)
        if following is None:
            return
        yield (part := following)
        if part.note:
            remark(part.note)
