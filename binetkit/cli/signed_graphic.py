"""binetkit signed-graphic"""

from pathlib import Path

import click

from binetkit.cli.driver import answer_each
from binetkit.cli.inputs import SignedSource, Source, matrix_or_signed_graph_input
from binetkit.cli.options import force_option, json_option, no_obstruction_option, output_option
from binetkit.support.errors import InputError
from binetkit.support.outputs import outputs


@click.command()
@matrix_or_signed_graph_input
@click.option(
    "--binet",
    "from_binet",
    is_flag=True,
    help="Read a binet matrix over the rationals; print its signed graph and GF(3) matrix.",
)
@click.option("--method", type=click.Choice(["recognizer", "sat"]), help="[default: recognizer]")
@click.option("--solver", metavar="NAME", help="Use SAT, with this one of python-sat's solvers.")
@no_obstruction_option
@click.option("--draw", type=Path, metavar="FILE", help="Draw to a .svg, .png, .pdf, .dot or .tex.")
@output_option("FILE", "Save the signed graph as a list of edges in CSV.")
@force_option
@json_option
def signed_graphic(
    source: Source | SignedSource,
    from_binet: bool,
    method: str | None,
    solver: str | None,
    no_obstruction: bool,
    draw: Path | None,
    output: Path | None,
    force: bool,
    as_json: bool,
) -> None:
    """Decide whether [I A] over GF(3) is signed-graphic.

    Prints a verified signed graph, or else an excluded minor and a minimal submatrix that is not
    signed-graphic. It lifts the matrix to the rationals, and puts a scaling of that to the binet
    recognizer. The search for the scaling is exponential in the worst case.

    \b
    Examples:
      binetkit signed-graphic --example triangle --draw graph.svg -o edges.csv
      binetkit signed-graphic edges.csv --graph
    """
    from binetkit.reports.signed_graphic import SignedGraphicReport

    is_graph = isinstance(source, SignedSource)
    if solver and method == "recognizer":
        raise InputError("--solver goes with --method sat")
    if from_binet and (is_graph or method == "sat"):
        raise InputError("--binet goes with neither --graph nor --method sat")
    files = outputs(force, draw, output)
    by_sat = method == "sat" or solver is not None
    report = SignedGraphicReport(by_sat, solver, not no_obstruction, is_graph, *files)
    parts = report.of_binet if from_binet else report.of_ternary
    answer_each(source, parts, "signed_graphic", as_json, files, rational=from_binet)
