"""binetkit hunt"""

import re
from pathlib import Path

import click

from binetkit.cli.driver import listing
from binetkit.cli.options import jobs_option, output_option, seed_option
from binetkit.support.errors import InputError
from experiments.cli.options import (
    answer_limit_option,
    deciders_option,
    question_option,
    scheduler_option,
)

_SAMPLE = 300
_LONGEST = 10**6  # seconds; the system refuses a far longer timer


@click.command()
@click.option("--seconds", default=30.0, show_default=True, help="How long to search.")
@seed_option
@question_option
@deciders_option("Hunt in your own decider: ", metavar="NAME")
@output_option("DIR", "Where cases are saved.", default=".")
@jobs_option
@scheduler_option
@answer_limit_option(10.0)
@click.option("--replay", type=Path, metavar="FILE", help="Only run this saved case again.")
@click.option(
    "--slow",
    type=click.IntRange(10, 2000),
    metavar="ROWS",
    help="Search for slow verdicts on this many rows instead.",
)
@click.option("--power", is_flag=True, help="Time the search on faults put in on purpose instead.")
@click.option(
    "--mutants", metavar="N|all", help=f"With --power, how many mutants.  [default: {_SAMPLE}]"
)
@click.option(
    "--only", multiple=True, metavar="TEXT", help="With --power, the faults so named in part."
)
def hunt(
    seconds: float,
    seed: int,
    question: str,
    method: str | None,
    output: Path,
    jobs: int | None,
    scheduler: str | None,
    time_limit: float,
    replay: Path | None,
    slow: int | None,
    power: bool,
    mutants: str | None,
    only: tuple[str, ...],
) -> None:
    """Search for a fault in the recognizer or your own decider.

    The search varies the matrices on which the recognizer does something rare. A fault is shrunk
    and saved, and the exit status is then 1.

    \b
    Example:
      binetkit hunt --seconds 60 --seed 1
    """
    from binetkit.support.worker import require_posix
    from experiments.harness.runner import Runner
    from experiments.hunt import report
    from experiments.hunt.judging import Terms

    require_posix("a hunt")
    for name, value in ("--seconds", seconds), ("--time-limit", time_limit):
        if not 0 < value < _LONGEST:
            raise InputError(f"{name} must be above 0 and below {_LONGEST:,}, not {value:g}")
    if sum(map(bool, (slow, power, replay or method))) > 1:
        raise InputError("--slow and --power go neither together, nor with --method or --replay")
    if (mutants or only) and not power:
        raise InputError("--mutants and --only need --power")
    if mutants and not re.fullmatch("all|[0-9]{1,9}", mutants):
        raise InputError(f"--mutants takes a number or all, not {mutants!r}")
    if question != "binet" and (slow or mutants):
        raise InputError("--slow and --mutants go with --question binet")
    terms = Terms(seconds, seed, time_limit, question=question)
    count = None if mutants == "all" else int(mutants or _SAMPLE * (question == "binet"))
    with Runner(jobs, scheduler) as runner:
        if replay:
            listing(report.replayed(replay, method, terms), False, "hunt")
        elif power:
            listing(report.power(terms, count, only, runner), False, "hunt")
        else:
            listing(report.hunted(terms, method, slow, output, runner), False, "hunt")
