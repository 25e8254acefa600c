"""One entry to the three oracles."""

from functools import partial
from pathlib import Path

from binetkit.model.assembly import completed
from binetkit.model.graph import EdgesOfRows
from binetkit.model.matrix import Matrix, rational
from binetkit.model.minor import minimal_minor
from binetkit.model.obstruction import minimal_submatrix
from binetkit.results.result import Result
from binetkit.sat import cnf
from binetkit.support.deadline import limited_to
from binetkit.support.errors import InputError, UndecidedError, needing
from binetkit.support.progress import report
from binetkit.support.worker import isolated
from oracles import exhaustive
from oracles.methods import METHODS
from oracles.proofs import Refutation


def decide(
    matrix: object,
    method: str = "sat",
    time_limit: float | None = None,
    *,
    solver: str | None = None,
) -> Result:
    """Decide whether a nonsingular integer B makes [B, BA] an incidence matrix.

    `method` is "sat", "mip" or "exhaustive" (at most 6 rows), and `solver` names one of
    python-sat's or PuLP's. After `time_limit` seconds the result's `is_binet` is None.
    A "no" from "mip" rests on a floating-point solver; the other answers are exact.

    >>> decide([[1, 0, 1], [1, 1, 0], [0, 1, 1]], method="exhaustive")
    <Result 3×3: binet, by exhaustive>
    >>> decide([[1, 1, 0], [1, -2, 1]], method="sat").obstruction.submatrix
    <Matrix 2×2 [1 1; 1 -2]>
    """
    exact = rational(matrix)
    try:
        with limited_to(time_limit):
            return run_oracle(exact, method, solver)
    except UndecidedError:
        return Result(exact, method, None)


def run_oracle(matrix: Matrix, method: str, solver: str | None) -> Result:
    """Decide, or raise at the current time limit."""
    report(f"{method} on {matrix.shape[0]}×{matrix.shape[1]}")
    basis = _find_basis(matrix, method, solver)
    if basis is None:
        in_class = partial(_is_binet, method=method, solver=solver)
        obstruct = partial(minimal_submatrix, in_class=in_class)
        find_minor = partial(minimal_minor, in_class=in_class)
        return Result(matrix, method, False, None, obstruct, _find_minor=find_minor)
    return Result(matrix, method, True, completed(matrix, dict(enumerate(basis))))


def refute(matrix: Matrix, solver: str | None = None) -> Refutation | None:
    """A replayed proof that the matrix is not binet, or None if it is (with a verified graph).

    Raises `UndecidedError` at the current time limit, and `InternalError` if the replay fails.

    >>> refute(Matrix([[2, 1], [-1, 1]])).proof.splitlines()[-1], refute(Matrix([[2]]))
    ('0', None)
    """
    with needing("python-sat"):
        from oracles import sat
    report(f"finding and replaying a proof for {matrix.shape[0]}×{matrix.shape[1]}")
    found = isolated(sat.find_refutation, matrix, solver)
    if isinstance(found, Refutation):
        return found
    Result(matrix, "sat", True, completed(matrix, dict(enumerate(found))))  # Verifies the graph.
    return None


def export(matrix: Matrix, method: str, path: Path) -> None:
    """Write the self-contained question of the SAT or the MIP oracle."""
    if method == "sat":
        isolated(cnf.write_dimacs, matrix, path)
    else:
        with needing("pulp"):
            from oracles import mip
        isolated(mip.write_model, matrix, path)


def _find_basis(matrix: Matrix, method: str, solver: str | None) -> EdgesOfRows | None:
    if method == "sat":
        with needing("python-sat"):
            from oracles import sat
        return isolated(sat.find_basis, matrix, solver)
    if method == "mip":
        with needing("pulp"):
            from oracles import mip
        return isolated(mip.find_basis, matrix, solver)
    if method != "exhaustive":
        raise InputError(f"there is no method {method!r}; choose from {', '.join(METHODS)}")
    if solver is not None:
        raise InputError("the exhaustive oracle uses no solver")
    return exhaustive.find_basis(matrix)


def _is_binet(matrix: Matrix, method: str, solver: str | None) -> bool:
    return bool(run_oracle(matrix, method, solver))
