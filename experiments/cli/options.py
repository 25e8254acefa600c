"""The options that studies share: which cases, which deciders, and where the work is done."""

import logging
import os
import re
import sys
from dataclasses import asdict
from functools import wraps
from pathlib import Path
from typing import Any

import click

from binetkit.cli.inputs import reading_options
from binetkit.cli.options import Command, Decorator, jobs_option, method_option
from binetkit.formats.options import Options
from binetkit.support.deadline import enforced

FAMILY_HELP = """\b
Families with a planted verdict (together: planted):
  network, r-cyclic, half-binet, bicyclic, mixed, central-one, central-two,
  noncorelated, random-graph, signed, pivoted, minimal, minimal-deleted,
  minimal-pivoted
Families without one (together: unplanted):
  uniform, near-miss, transposed-network
Those two groups are "all". Beyond it (together: reduced), reduced-NAME has
nothing left to reduce, for network to central-two above, random-graph,
pivoted and near-miss.
With --question signed-graphic, a family is one of the shapes
  random, cubic, grid, cylinder, ladder, wheel, ring, chain
and then perhaps /half-edges, and then /dual or /near-miss (unplanted).
"""
question_option = click.option(
    "--question",
    type=click.Choice(["binet", "signed-graphic"]),
    default="binet",
    show_default=True,
    help="What is asked. Signed-graphic is asked over GF(3).",
)
_OPTIONS = (
    question_option,
    click.argument("files", nargs=-1),
    click.option(
        "--family",
        multiple=True,
        metavar="NAME[:WEIGHT],…",
        callback=lambda context, option, names: names or None,
        help="Families to take in turn.  [default: all]",
    ),
    click.option("--rows", metavar="LOW:HIGH", help="Number of rows.  [default: 3:7]"),
    click.option(
        "--unplanted-rows", metavar="LOW:HIGH", help="The same for the unplanted families only."
    ),
    click.option("--columns", metavar="LOW:HIGH", help="Number of columns.  [default: by family]"),
    click.option("--count", type=int, help="Number of cases.  [default: 1000, or all of FILES]"),
    click.option("--seed", default=0, show_default=True, help="Case k depends on this and k."),
)


scheduler_option = click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
journal_option = click.option(
    "--journal",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Keep finished parts in this file, and skip those that it has.",
)
whole_limit_option = click.option(
    "--time-limit",
    type=click.FloatRange(min=0),
    metavar="SECONDS",
    help="End the run (exit 3) after this long.",
)


def answer_limit_option(default: float) -> Decorator:
    help = "For one decider on one matrix, which is then undecided."
    return click.option(
        "--time-limit", default=default, show_default=True, metavar="SECONDS", help=help
    )


def graph_kind_options(command: Command) -> Command:
    for flag, help in (
        ("--half-edges", "A node may have a half-edge."),
        ("--loops", "A node may have a negative loop."),
        ("--digons", "Two nodes may have a link of each sign."),
    ):
        command = click.option(flag, is_flag=True, help=help)(command)
    return command


def look_in_current_folder(context: object, option: object, names: str | None) -> str | None:
    """The user's modules are also looked for there."""
    if names and ":" in names and os.getcwd() not in sys.path:
        sys.path.append(os.getcwd())
    return names


def deciders_option(own: str, **settings: Any) -> Decorator:
    help = f"{own}MODULE:FUNCTION, FILE.py:FUNCTION or exec:COMMAND."
    return method_option(help, callback=look_in_current_folder, show_default=True, **settings)


def elements_option(help: str, **settings: Any) -> Decorator:
    def span(context: object, option: object, text: str | None) -> range | None:
        if text is None:
            return None
        if match := re.fullmatch("([0-9]{1,2})(?::([0-9]{1,2}))?", text):
            low, high = int(match[1]), int(match[2] or match[1])
            if 2 <= low <= high:
                return range(low, high + 1)
        raise click.BadParameter(f"give N or LOW:HIGH with 2 ≤ LOW ≤ HIGH ≤ 99, not {text!r}")

    return click.option("--elements", metavar="LOW:HIGH", callback=span, help=help, **settings)


def runner_options(command: Command) -> Command:
    """The command gets a `runner`, and ends with the time limit."""

    @wraps(command)
    def run(jobs: int | None, scheduler: str | None, time_limit: float | None, **rest: Any) -> None:
        from experiments.harness.runner import Runner

        with Runner(jobs, scheduler) as runner, enforced(time_limit):
            command(runner=runner, **rest)

    return jobs_option(scheduler_option(whole_limit_option(run)))


def family_options(command: Command) -> Command:
    """The command gets the keywords of `experiments.generate`."""

    @wraps(command)
    def with_plain_notices(reading: Options, **options: Any) -> None:
        from experiments.instances.selection import NOTICES

        NOTICES.setLevel(logging.INFO)
        NOTICES.addHandler(handler := _EchoOnce())
        try:
            command(**options, **asdict(reading))
        finally:
            NOTICES.removeHandler(handler)

    decorated = reading_options(with_plain_notices)
    for option in reversed(_OPTIONS):
        decorated = option(decorated)
    return decorated


class _EchoOnce(logging.Handler):
    """A campaign reads its files twice."""

    def __init__(self) -> None:
        super().__init__()
        self.told: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if (text := record.getMessage()) not in self.told:
            self.told.add(text)
            click.echo(text, err=True)
