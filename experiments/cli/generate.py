"""`binetkit generate`."""

import json
from itertools import takewhile
from pathlib import Path
from typing import Any

import click

from binetkit.cli.driver import echo_json, recipe
from binetkit.cli.options import force_option, output_option
from binetkit.cli.streams import reader_left
from binetkit.support.errors import InputError
from binetkit.support.outputs import new_file
from experiments.cli.options import FAMILY_HELP, family_options


@click.command(epilog=FAMILY_HELP)
@family_options
@click.option("--case", "number", type=click.IntRange(min=0), metavar="K", help="Only case K.")
@output_option("FILE", "Write here, not to standard output.")
@force_option
def generate(
    count: int | None, number: int | None, output: Path | None, force: bool, **choices: Any
) -> None:
    """Write the matrices of a family, one JSON object a line.

    They are the cases that `crosscheck` runs with the same options. "binet" is the planted
    verdict, or null.

    \b
    Example:
      binetkit generate --family bicyclic --rows 4:12 --count 100 --output cases.jsonl
    """
    from experiments.instances.selection import checked_count, select

    selection, made_by = select(**choices), recipe("count", "number")
    if number is None:
        cases = selection.cases(0, checked_count(count))
    elif case := next(selection.cases(number, number + 1), None):
        cases = iter([case])
    else:
        raise InputError(f"the files have no case {number}; cases count from 0")
    if output is None or str(output) == "-":
        for case in takewhile(lambda _: not reader_left(), cases):
            echo_json(case.record() | made_by)
        return
    with new_file(output, force) as scratch, scratch.open("w", encoding="utf-8") as file:
        file.writelines(json.dumps(case.record() | made_by) + "\n" for case in cases)
