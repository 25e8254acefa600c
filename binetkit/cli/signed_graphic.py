"""binetkit signed-graphic"""

from functools import partial

import click

from binetkit.cli.driver import answer_each
from binetkit.cli.inputs import Source, matrix_input
from binetkit.cli.options import json_option, no_obstruction_option


@click.command()
@matrix_input
@click.option(
    "--binet",
    "from_binet",
    is_flag=True,
    help="Read a binet matrix over the rationals; print its signed graph and GF(3) matrix.",
)
@click.option("--solver", metavar="NAME", help="One of python-sat's (default glucose4).")
@no_obstruction_option
@json_option
def signed_graphic(
    source: Source, from_binet: bool, solver: str | None, no_obstruction: bool, as_json: bool
) -> None:
    """Decide whether [I A] over GF(3) is signed-graphic.

    Prints the signed graph, or a minimal submatrix whose matroid is not signed-graphic and an
    excluded minor. This is a SAT search, which takes exponential time in the worst case. With
    --binet it is the recognizer, which takes polynomial time and no solver.

    \b
    Example:
      binetkit signed-graphic --example triangle
    """
    from binetkit.reports.signed_graphic import binet_parts, ternary_parts

    if from_binet:
        answer_each(source, lambda a: binet_parts(a.matrix, a.source), "signed_graphic", as_json)
    else:
        parts = partial(ternary_parts, solver=solver, with_evidence=not no_obstruction)
        answer_each(source, lambda a: parts(a.matrix), "signed_graphic", as_json, rational=False)
