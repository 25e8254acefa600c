"""binetkit table"""

from pathlib import Path

import click

from binetkit.cli.options import force_option, output_option
from binetkit.support.errors import InputError
from binetkit.support.outputs import outputs


@click.command()
@click.argument("file")
@click.option(
    "--keys", metavar="KEY,…", help="The columns.  [default: the keys whose values differ]"
)
@output_option("FILE", "Write the table here, not to standard output.")
@click.option("--draw", type=Path, metavar="FILE", help="Draw the graphs instead, on one sheet.")
@force_option
def table(file: str, keys: str | None, output: Path | None, draw: Path | None, force: bool) -> None:
    """Set a list of matrices or counts as a LaTeX table.

    FILE holds any command's --json output, or matrices; - is standard input. A sheet is a .svg,
    .png, .pdf or .tex.

    \b
    Examples:
      binetkit census classes --elements 2:6 --count --json | binetkit table -
      binetkit census graphs --nodes 4 --json | binetkit table - --draw sheet.pdf
    """
    from binetkit.reports.tables import draw_sheet, read_rows, table_of

    if draw and (keys or output):
        raise InputError("--draw goes with neither --keys nor --output")
    (target,) = outputs(force, draw or output)
    if target and target.is_at(file):
        raise InputError(f"{file} is the input itself; choose another name")
    with click.open_file(file, "rb") as stream:
        rows = read_rows(stream.read(), "stdin" if file == "-" else file)
    if not target:
        click.echo(table_of(rows, keys), nl=False)
        return
    with target.writing() as scratch:
        if draw:
            draw_sheet(rows, scratch)
        else:
            scratch.write_text(table_of(rows, keys), encoding="utf-8")
