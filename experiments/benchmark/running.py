"""Which methods meet which matrices."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from importlib.metadata import distributions
from random import Random

from binetkit.model.matrix import Matrix
from binetkit.support.errors import InputError
from binetkit.support.progress import report
from binetkit.support.worker import require_posix
from experiments.benchmark.measuring import measure
from experiments.harness.cases import class_of
from experiments.harness.deciders import Names, built_in, is_users, method_names, split_names
from experiments.harness.panel import CRASH, NO, YES
from experiments.harness.trials import make_panel
from experiments.instances import signed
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
    expected: bool | None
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
    question: str = "binet",
) -> Iterator[Measurement]:
    """Measure each method on the same seeded matrices, one at a time.

    By default, all families and all installed methods. CMR decides network matrices, so it runs on
    those families only. A method that times out on all cases of a size skips the larger sizes.
    """
    require_posix("the benchmark")
    has_cmr = any(distributions(name="passagemath-cmr"))
    known, ours = (
        (FAMILIES, METHODS) if question == "binet" else (signed.FAMILIES, built_in(question))
    )
    chosen = list(dict.fromkeys(split_names(families or known)))
    if unknown := [name for name in chosen if name not in known]:
        raise InputError(f"there is no family {unknown[0]!r}; choose from {', '.join(known)}")
    running = list(method_names(dict.fromkeys(split_names(methods or ours)), ours))
    if "cmr" in running and not has_cmr:
        if methods is not None:
            raise InputError('CMR is not installed; in a clone, run: pip install ".[bench]"')
        running.remove("cmr")
    sizes = sorted(set(rows))
    if not sizes or sizes[0] < MIN_ROWS or count < 1 or not time_limit > 0:
        raise InputError(f"the benchmark needs {MIN_ROWS} or more rows, a case and some time")
    if users := list(filter(is_users, running)):
        # One that does not load is refused before any work.
        make_panel(users, min(time_limit, 3600), question=question)
    return (
        measurement
        for family in chosen
        for measurement in _run_family(family, sizes, running, count, seed, time_limit)
    )


def _case(family: str, size: int, seed: int, k: int) -> tuple[Matrix, bool | None]:
    if family in FAMILIES:
        return case(family, size, seed, k), FAMILIES[family].binet
    return signed.signed_case(family, Random(f"{family} {size} {seed} {k}"), size)


def _run_family(
    family: str, sizes: list[int], methods: list[str], count: int, seed: int, time_limit: float
) -> Iterator[Measurement]:
    network = family in FAMILIES and FAMILIES[family].network
    methods = [method for method in methods if network or method != "cmr"]
    for size in sizes:
        cases = [_case(family, size, seed, k) for k in range(count if methods else 0)]
        matrices = [matrix for matrix, _ in cases]
        for method in tuple(methods):
            report(f"{method} on {family}, {size} rows")
            outcomes = measure(method, matrices, time_limit, class_of(matrices[0]).name)
            peak = max(outcome.peak_bytes for outcome in outcomes)
            for k, ((matrix, truth), outcome) in enumerate(zip(cases, outcomes, strict=True)):
                about = *matrix.shape, sum(map(len, matrix.numerators)), truth, method
                verdict = {YES: True, NO: False}.get(outcome.answer)
                crash = outcome.detail if outcome.answer == CRASH else ""
                yield Measurement(family, size, k, *about, verdict, outcome.seconds, peak, crash)
            if all(outcome.answer not in (YES, NO) for outcome in outcomes):
                methods.remove(method)
