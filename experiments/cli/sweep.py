"""binetkit sweep"""

from typing import Any

import click

from binetkit.cli.driver import listing
from binetkit.cli.options import json_option
from binetkit.support.errors import InputError
from experiments.cli.options import (
    deciders_option,
    elements_option,
    journal_option,
    question_option,
    runner_options,
)

# By their names in journals and in JSON, which the option takes too.
_ENTRIES = {"0,1": "unit", "0,1,2": "integral", "0,1/2,1,2": "all"}


@click.command()
@click.argument("shapes", nargs=-1)
@click.option(
    "--entries",
    type=click.Choice([*_ENTRIES, *_ENTRIES.values()]),
    metavar=f"[{'|'.join(_ENTRIES)}]",
    default="0,1",
    show_default=True,
)
@click.option("--procedure", "only", multiple=True, metavar="NAME", help="Such as CentralI. [all]")
@click.option(
    "--printed",
    multiple=True,
    metavar="NAME",
    help="Put a statement back as the thesis prints it, such as omega.4.",
)
@click.option(
    "--reduced",
    is_flag=True,
    help="Only connected matrices without equal columns, and no Q with an impossible part. "
    "With --elements: only classes without a unit or repeated line.",
)
@elements_option(
    "In place of SHAPES: all half-integral or ternary classes with so many rows and columns in all."
)
@click.option("--bases", is_flag=True, help="With --elements: every basis of each class.")
@question_option
@journal_option
@deciders_option("Ask these deciders instead: recognizer, sat, or your ")
@runner_options
@json_option
def sweep(
    entries: str, elements: range | None, bases: bool, question: str, as_json: bool, **options: Any
) -> None:
    """Test each procedure or decider on every small matrix.

    One nonnegative matrix of each class under permuting rows and columns is tried with every
    R*, Q and pair of rows, against an enumeration of all bases. Exit 1 on any disagreement.

    \b
    Examples:
      binetkit sweep 4x4 5x3
      binetkit sweep --elements 2:6 --method recognizer,sat
    """
    from experiments.sweep.report import swept
    from experiments.sweep.whole import swept_classes

    if bool(options["shapes"]) == bool(elements) or (bases and not elements):
        raise InputError(
            "give either shapes, like 5x3, or --elements; --bases goes with --elements"
        )
    if question != "binet" and not elements:
        raise InputError(f"--question {question} goes with --elements")
    if not elements:
        parts = swept(entries=_ENTRIES.get(entries, entries), **options)
    elif entries != "0,1" or options["only"] or options["printed"]:
        raise InputError("--entries, --procedure and --printed go with shapes, not with --elements")
    else:
        shared = {key: options[key] for key in ("runner", "method", "reduced", "journal")}
        parts = swept_classes(elements=elements, bases=bases, question=question, **shared)
    listing(parts, as_json, "sweep")
