"""binetkit bench"""

from pathlib import Path
from typing import Any

import click

from binetkit.cli.driver import listing
from binetkit.cli.options import force_option, json_option, seed_option
from binetkit.support.errors import InputError
from binetkit.support.outputs import outputs
from experiments.cli.options import answer_limit_option, deciders_option, question_option

_ROWS = "12,25,50"


@click.command()
@question_option
@click.option("--family", "families", metavar="NAME,…", help="[default: all]")
@click.option("--rows", default=_ROWS, show_default=True, metavar="N,…")
@deciders_option("By default recognizer, sat, mip and, if installed, cmr. Also your ")
@click.option("--count", default=3, show_default=True, help="Matrices of each family and size.")
@seed_option
@answer_limit_option(5.0)
@click.option(
    "--plot", type=click.Path(path_type=Path), help="Save a log-log plot: .png, .svg, .pdf."
)
@click.option(
    "--task",
    type=click.Choice(("algebra", "checker", "calls")),
    help="Time this instead, on its own inputs.",
)
@json_option
@force_option
def bench(
    rows: str,
    method: str | None,
    plot: Path | None,
    task: str | None,
    as_json: bool,
    force: bool,
    **options: Any,
) -> None:
    """Compare the times of the recognizer, the oracles and CMR.

    Prints times, ratios, peak memory and growth exponents. Exit 1 on a wrong verdict or a crash.

    \b
    Binet families: network, path, r-cyclic, half-binet, bicyclic, mixed,
      central-one, central-two, random-graph, projective-grid, moebius-ladder,
      staircase, two-staircases, wheels, glued-k6
    Non-binet ones: torus-grid, tube, ladder-frame, bipartite, circulant,
      fan, spoiled-half-binet, spoiled-central, glued-k7, hubs,
      triangle-and-path, circulant-3, circulant-9
    With --question signed-graphic: those that `crosscheck --help` lists for it

    \b
    Example:
      binetkit bench --method recognizer --rows 100,300,1000 --time-limit 60 --plot times.png
    """
    from experiments.benchmark.report import measured
    from experiments.benchmark.running import run_benchmark

    if task:
        from experiments.benchmark import algebra, calls, checker
        from experiments.benchmark.tasks import task_times

        if (
            options.pop("families")
            or method
            or plot
            or rows != _ROWS
            or options.pop("question") != "binet"
        ):
            raise InputError("--task takes no --family, --rows, --method, --question or --plot")
        tasks = {"algebra": algebra, "checker": checker, "calls": calls}[task].TASKS
        return listing(task_times(tasks, **options), as_json, "bench")
    try:
        sizes = list(map(int, rows.split(",")))
    except ValueError:
        raise InputError(f"--rows takes numbers such as 25,50,100, not {rows!r}") from None
    runs = run_benchmark(rows=sizes, methods=method or None, **options)
    listing(measured(runs, *outputs(force, plot)), as_json, "bench")
