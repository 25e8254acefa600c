"""binetkit shrink"""

import click

from binetkit.cli.driver import answer_each
from binetkit.cli.inputs import Source, matrix_input
from binetkit.cli.options import json_option


@click.command()
@matrix_input
@click.option("--pivots", is_flag=True, help="Make it minimal under pivoting too.")
@json_option
def shrink(source: Source, pivots: bool, as_json: bool) -> None:
    """Reduce a non-binet matrix to a minimal one.

    \b
    Example:
      echo '[1 1 0; 1 -2 1]' | binetkit shrink - --pivots
    """
    from experiments.conjectures.report import shrunk

    answer_each(source, lambda reading: shrunk(reading.matrix, pivots), "binet", as_json)
