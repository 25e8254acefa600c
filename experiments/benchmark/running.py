"""Which methods meet which matrices."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from importlib.metadata import distributions

from binetkit.support.errors import InputError
from binetkit.support.progress import report
from binetkit.support.worker import require_posix
from experiments.benchmark.measuring import measure
from experiments.harness.deciders import Names, is_users, method_names, split_names
from experiments.harness.panel import CRASH, NO, YES
from experiments.harness.trials import make_panel
from experiments.instances.scalable import FAMILIES, MIN_ROWS, case

METHODS = ("recognizer", "sat", "mip", "cmr")


@dataclass(frozen=True)
class Measurement:
    """One method on one matrix. `size` is the number of rows asked for; grids only come close."""

    family: str
    size: int
    case: int
    rows: int
    columns: int
    nonzeros: int
    expected: bool
    method: str
    verdict: bool | None
    seconds: float
    # Over all cases of this family and size, with the interpreter and its libraries.
    peak_bytes: int
    # Why there is no verdict, if the method crashed.
    crash: str = ""


def run_benchmark(
    families: Names | None = None,
    rows: Iterable[int] = (12, 25, 50),
    methods: Names | None = None,
    count: int = 3,
    seed: int = 0,
    time_limit: float = 5,
) -> Iterator[Measurement]:
    """Measure each method on the same seeded matrices, one at a time.

    By default, all families and all installed methods. CMR decides network matrices, so it runs on
    those families only. A method that times out on all cases of a size skips the larger sizes.
    """
    require_posix("the benchmark")
    has_cmr = any(distributions(name="passagemath-cmr"))
    chosen = list(dict.fromkeys(split_names(families or FAMILIES)))
    if unknown := [name for name in chosen if name not in FAMILIES]:
        raise InputError(f"there is no family {unknown[0]!r}; choose from {', '.join(FAMILIES)}")
    running = list(method_names(dict.fromkeys(split_names(methods or METHODS)), METHODS))
    if "cmr" in running and not has_cmr:
        if methods is not None:
            raise InputError('CMR is not installed; in a clone, run: pip install ".[bench]"')
        running.remove("cmr")
    sizes = sorted(set(rows))
    if not sizes or sizes[0] < MIN_ROWS or count < 1 or not time_limit > 0:
        raise InputError(f"the benchmark needs {MIN_ROWS} or more rows, a case and some time")
    if users := list(filter(is_users, running)):
        # One that does not load is refused before any work.
        make_panel(users, min(time_limit, 3600))
    return (
        measurement
        for family in chosen
        for measurement in _run_family(family, sizes, running, count, seed, time_limit)
    )


def _run_family(
    family: str, sizes: list[int], methods: list[str], count: int, seed: int, time_limit: float
) -> Iterator[Measurement]:
    _, binet, network = FAMILIES[family]
    methods = [method for method in methods if network or method != "cmr"]
    for size in sizes:
        matrices = [case(family, size, seed, k) for k in range(count if methods else 0)]
        for method in tuple(methods):
            report(f"{method} on {family}, {size} rows")
            outcomes = measure(method, matrices, time_limit)
            peak = max(outcome.peak_bytes for outcome in outcomes)
            for k, (matrix, outcome) in enumerate(zip(matrices, outcomes, strict=True)):
                about = *matrix.shape, sum(map(len, matrix.numerators)), binet, method
                verdict = {YES: True, NO: False}.get(outcome.answer)
                crash = outcome.detail if outcome.answer == CRASH else ""
                yield Measurement(family, size, k, *about, verdict, outcome.seconds, peak, crash)
            if all(outcome.answer not in (YES, NO) for outcome in outcomes):
                methods.remove(method)
