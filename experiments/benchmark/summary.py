"""Tables and the plot of a benchmark run."""

from collections.abc import Callable, Hashable, Sequence
from math import log
from pathlib import Path
from statistics import geometric_mean, linear_regression
from typing import TypeVar

from experiments.benchmark.running import Measurement
from experiments.instances.scalable import FAMILIES

_Key = TypeVar("_Key", bound=Hashable)
Runs = Sequence[Measurement]
_PLANTED = {True: "yes", False: "no", None: "unplanted"}


def _grouped(runs: Runs, key: Callable[[Measurement], _Key]) -> dict[_Key, list[Measurement]]:
    groups: dict[_Key, list[Measurement]] = {}
    for run in runs:
        groups.setdefault(key(run), []).append(run)
    return groups


def _mean(runs: Runs) -> float:
    return geometric_mean(run.seconds for run in runs)


def _bound(runs: Runs) -> str:
    """A time-out makes a time a lower bound."""
    return ">" * any(run.verdict is None for run in runs)


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def time_table(runs: Runs) -> list[list[str]]:
    """Geometric means, with each method's time as a multiple of the recognizer's."""
    question = "binet" if all(run.family in FAMILIES for run in runs) else "signed-graphic"
    table = [["family", question, "rows", "method", "seconds", "slowest", "ratio", "MB"]]
    for (family, _), together in _grouped(runs, lambda r: (r.family, r.size)).items():
        by_method = _grouped(together, lambda r: r.method)
        base = by_method.get("recognizer")
        for method, own in by_method.items():
            bound, case = _bound(own), own[0]
            ratio = bound + _figure(_mean(own) / _mean(base)) if base and not _bound(base) else ""
            times = (bound + _figure(t) for t in (_mean(own), max(run.seconds for run in own)))
            about = family, _PLANTED[case.expected], str(case.rows), method
            table.append([*about, *times, ratio, f"{case.peak_bytes / 1e6:.0f}"])
    return table


def growth_exponent(runs: Runs) -> float | None:
    """The slope of log time against log rows, over the sizes without a time-out."""
    sizes = [own for own in _grouped(runs, lambda r: r.rows).values() if not _bound(own)]
    points = [(log(run.rows), log(run.seconds)) for own in sizes for run in own]
    if len(sizes) < 2:
        return None
    return linear_regression([x for x, _ in points], [y for _, y in points]).slope


def growth_table(runs: Runs) -> list[list[str]]:
    methods = list(_grouped(runs, lambda r: r.method))
    table = [["growth exponent", *methods]]
    for family, own in _grouped(runs, lambda r: r.family).items():
        slopes = (growth_exponent([r for r in own if r.method == m]) for m in methods)
        table.append([family, *("" if slope is None else f"{slope:.1f}" for slope in slopes)])
    return table


def plot(runs: Runs, path: Path) -> None:
    """Time against rows on log scales, a panel for each family. A triangle is a lower bound."""
    from matplotlib.figure import Figure

    families = _grouped(runs, lambda r: r.family)
    columns = min(len(families), 4)
    lines = -(-len(families) // columns)
    figure = Figure(figsize=(2.8 * columns + 1.2, 2.4 * lines), layout="constrained")
    panels = list(figure.subplots(lines, columns, sharex=True, sharey=True, squeeze=False).flat)
    handles, methods = {}, list(_grouped(runs, lambda r: r.method))
    for axes, (family, together) in zip(panels, families.items(), strict=False):
        for method, own in _grouped(together, lambda r: r.method).items():
            sizes, colour = _grouped(own, lambda r: r.rows), f"C{methods.index(method)}"
            (handles[method],) = axes.loglog(
                list(sizes), list(map(_mean, sizes.values())), c=colour
            )
            for rows, cases in sizes.items():
                axes.plot(rows, _mean(cases), "^" if _bound(cases) else ".", c=colour)
        axes.set_title(f"{family} ({_PLANTED[together[0].expected]})", fontsize=10)
        axes.tick_params(labelbottom=True)
        axes.grid(alpha=0.3)
    for axes in panels[len(families) :]:
        axes.remove()
    figure.supxlabel("rows")
    figure.supylabel("seconds (▲ at least)")
    figure.legend(
        handles.values(), [name.replace("$", r"\$") for name in handles], loc="outside right upper"
    )
    figure.savefig(path, dpi=100)
