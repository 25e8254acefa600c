"""binetkit recognize"""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from binetkit.cli.driver import answer_each
from binetkit.cli.inputs import Source, matrix_input
from binetkit.cli.options import (
    force_option,
    json_option,
    latex_option,
    no_obstruction_option,
    picture_options,
    renamed,
)
from binetkit.support.errors import InputError
from binetkit.support.outputs import outputs

_ROUTES = ("rcyclic", "half-binet", "decomposition", "bicyclic", "central", "noncorelated")


@click.command()
@matrix_input
@json_option
@no_obstruction_option
@click.option("--rescale", is_flag=True, help="Ask whether any scaling of the lines is binet.")
@click.option("--explain", is_flag=True, help="Tell the route in the thesis's terms.")
@click.option("--stats", is_flag=True, help="Give counts and times by procedure.")
@click.option("--dimacs", type=Path, metavar="FILE", help="Save the 2-SAT instance Ω or Λ.")
@latex_option
@picture_options
@click.option("--route", type=click.Choice(_ROUTES), help="Run this procedure alone.")
@renamed("--route-rows", formerly="--rows", metavar="NAMES", help="R*, Q or the pair, as in e1,e2.")
@force_option
def recognize(
    source: Source,
    as_json: bool,
    no_obstruction: bool,
    rescale: bool,
    explain: bool,
    stats: bool,
    dimacs: Path | None,
    latex: str | None,
    picture: tuple[Path | None, dict[str, Any]],
    route: str | None,
    route_rows: str | None,
    force: bool,
) -> None:
    """Decide whether a matrix is binet, in polynomial time.

    Prints a verified bidirected graph, or else an excluded minor and a minimal submatrix that is
    not binet.

    \b
    Examples:
      binetkit recognize matrix.csv --json > certificate.json
      binetkit recognize --example cyclic --explain --draw graph.svg --column f3
      binetkit recognize --example central --draw answer.html
      binetkit recognize --example central --route central --route-rows e1,e2
    """
    from binetkit.reports.pictures import Exports
    from binetkit.reports.recognition import Recognition

    if latex and source.file is None and source.example is None:
        # In "--latex matrix.csv", the only file named is the input.
        source, latex = replace(source, file=latex), "-"
    as_latex, (draw, style) = latex == "-", picture
    if rescale and (route or latex):
        raise InputError("--rescale goes with neither --route nor --latex")
    if route_rows and not route:
        raise InputError("--route-rows goes with --route")
    if no_obstruction and (draw or latex):
        raise InputError("--draw and --latex need the obstruction")
    if as_latex and (as_json or explain):
        raise InputError("with --json or --explain, --latex needs a FILE")
    files = outputs(force, dimacs, draw, Path(latex) if latex and not as_latex else None)
    exports = Exports(style, as_latex, *files[1:])
    report = Recognition(
        rescale, route, route_rows or "", not no_obstruction, explain, files[0], exports
    ).report
    key, only = "found" if route else "binet", "latex" if as_latex else None
    answer_each(source, lambda a: report(a.matrix), key, as_json, files, stats=stats, only=only)
