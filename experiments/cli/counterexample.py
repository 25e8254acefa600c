"""binetkit counterexample"""

from typing import Any

import click

from binetkit.cli.driver import listing
from binetkit.cli.options import json_option
from experiments.cli.options import (
    graph_kind_options,
    journal_option,
    look_in_current_folder,
    runner_options,
)


@click.command()
@click.argument("statement", callback=look_in_current_folder)
@click.option(
    "--given", metavar="FUNCTION", callback=look_in_current_folder, help="The hypothesis."
)
@click.option(
    "--among",
    default="binet",
    show_default=True,
    metavar="NAME",
    help="half-integral, binet, totally-unimodular, ternary, signed-graphic, unit, matrices or "
    "signed-graphs, which are tried in full, and several of them for several arguments; or, to "
    "sample, families of `generate` or a file of matrices.",
)
@click.option(
    "--elements",
    type=click.IntRange(min=2),
    metavar="N",
    help="The most rows and columns in all.  [default: 8; no limit for a sample]",
)
@click.option("--entries", metavar="X,…", help="Of the kind matrices, as in 0,1,-1,2.")
@click.option(
    "--nodes",
    type=click.IntRange(min=1),
    metavar="N",
    help="The most of a signed graph.  [default: 6]",
)
@graph_kind_options
@click.option("--all", "all_smallest", is_flag=True, help="Print all the smallest.")
@click.option("--one-basis", is_flag=True, help="For a statement that pivots do not change.")
@click.option("--disconnected", is_flag=True, help="Try block diagonal matrices too.")
@click.option("--rows", metavar="LOW:HIGH", help="In a family.  [default: 3:7]")
@click.option("--columns", metavar="LOW:HIGH", help="In a family.  [default: by family]")
@click.option("--count", type=int, help="The size of a sample.  [default: 1000]")
@click.option("--seed", type=int, help="For a family.  [default: 0]")
@click.option(
    "--shrink",
    type=click.Choice(["none", "lines", "minors"]),
    help="How far a sample's counterexamples shrink.  [default: lines; none for a file]",
)
@journal_option
@runner_options
@json_option
def counterexample(as_json: bool, **options: Any) -> None:
    """Find the smallest counterexample to your statement.

    STATEMENT is FILE.py:FUNCTION or MODULE:FUNCTION, and is run as Python. The function gets a
    matrix or a signed graph of each kind, and returns True or False. All connected ones are tried
    by size, once up to order and signs. The exit status is 0 with or without a find.

    \b
    Example:
      binetkit counterexample conjecture.py:holds --among binet --elements 8
    """
    from experiments.conjectures.report import counterexamples

    listing(counterexamples(**options), as_json, "counterexample")
