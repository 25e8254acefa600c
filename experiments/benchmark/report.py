"""What `binetkit bench` says."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict

from binetkit.reports import Part
from binetkit.support.errors import FAILED_CHECK, UNDECIDED, InputError
from binetkit.support.outputs import Output
from binetkit.support.text import table
from experiments.benchmark import summary
from experiments.benchmark.running import Measurement


def measured(measurements: Iterable[Measurement], plot: Output | None = None) -> Iterator[Part]:
    """After Ctrl-C, the tables and the plot show what was measured until then."""
    if plot and plot.path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise InputError(f"cannot plot to {plot.path}: the name must end in .png, .svg or .pdf")
    runs: list[Measurement] = []
    try:
        for run in measurements:
            runs.append(run)
            yield Part(fields={"format": 1} | asdict(run))
    except KeyboardInterrupt:
        yield from _summary(runs, plot) if runs else ()
        raise
    if not runs:
        raise InputError("CMR runs on the families network and path only")
    yield from _summary(runs, plot)


def _summary(runs: list[Measurement], plot: Output | None) -> Iterator[Part]:
    if timed := [run for run in runs if not run.crash]:
        yield Part(table(summary.time_table(timed), ">"))
        growth = summary.growth_table(timed)
        if any(any(exponents) for _, *exponents in growth[1:]):
            yield Part("\n" + table(growth, ">"))
        if plot:
            with plot.writing() as scratch:
                summary.plot(timed, scratch)
    first: dict[tuple[str, int, int], bool] = {}
    for run in runs:
        expected, what = run.expected, "wrong verdict"
        if expected is None and run.verdict is not None:
            expected = first.setdefault((run.family, run.size, run.case), run.verdict)
            what = "another verdict than the first method's"
        if run.crash or run.verdict not in (None, expected):
            what = f"crash: {run.crash}" if run.crash else what
            place = f"{run.method} on {run.family}, {run.size} rows, case {run.case}"
            yield Part(note=f"{place}: {what}", status=FAILED_CHECK)
    if all(run.verdict is None for run in runs):
        yield Part(note="nothing was decided", status=UNDECIDED)
