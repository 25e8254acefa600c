"""What HiGHS reads from a model's text: the check that a solver will understand what we write."""

import tempfile
from dataclasses import dataclass
from math import inf
from pathlib import Path
from typing import Any

from binetkit.support.errors import InputError, InternalError
from binetkit.support.outputs import named

# As wide as HiGHS allows. It warns about a coefficient that it drops.
_OPTIONS = {
    "log_to_console": False,
    "small_matrix_value": 1e-12,
    "large_matrix_value": inf,
    "infinite_bound": inf,
    "infinite_cost": inf,
}


@dataclass(frozen=True)
class FloatModel:
    """Variables are (name, cost, lower, upper, integer), and rows (name, terms, lower, upper)."""

    variables: list[tuple[str, float, float, float, bool]]
    rows: list[tuple[str, dict[int, float], float, float]]
    maximize: bool
    offset: float
    warnings: list[str]


def load(text: str, suffix: str) -> FloatModel:
    """Parse the text as ".mps" or ".lp"."""
    import highspy

    solver: Any = highspy.Highs()
    for option, value in _OPTIONS.items():
        if solver.setOptionValue(option, value) != highspy.HighsStatus.kOk:
            raise InternalError(f"HiGHS refuses the option {option}")
    log: list[str] = []
    solver.cbLogging.subscribe(lambda event: log.append(event.message))
    with tempfile.TemporaryDirectory() as folder, named(path := Path(folder, f"model{suffix}")):
        path.write_text(text, encoding="utf-8")
        status = solver.readModel(str(path))
    warnings, errors = (
        [entry.removeprefix(level).strip() for entry in log if entry.startswith(level)]
        for level in ("WARNING:", "ERROR:")
    )
    if status == highspy.HighsStatus.kError:
        causes = [*warnings[:1], *errors[:1]]
        raise InputError(f"HiGHS cannot read it as {suffix[1:].upper()}: {'; '.join(causes)}")
    lp = solver.getLp()
    if len(lp.col_names_) != lp.num_col_ or len(lp.row_names_) != lp.num_row_:
        raise InputError(f"HiGHS discards its names: {'; '.join(warnings) or 'some are repeated'}")
    kinds = [kind.name for kind in lp.integrality_] or ["kContinuous"] * lp.num_col_
    start, index, values = lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_
    rows: list[dict[int, float]] = [{} for _ in range(lp.num_row_)]
    for j in range(lp.num_col_):
        for k in range(start[j], start[j + 1]):
            rows[index[k]][j] = values[k]
    integer = [kind == "kInteger" for kind in kinds]
    costs = map(float, lp.col_cost_)
    return FloatModel(
        list(zip(lp.col_names_, costs, lp.col_lower_, lp.col_upper_, integer, strict=True)),
        list(zip(lp.row_names_, rows, lp.row_lower_, lp.row_upper_, strict=True)),
        lp.sense_ == highspy.ObjSense.kMaximize,
        lp.offset_,
        warnings,
    )
