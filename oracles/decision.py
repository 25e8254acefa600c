"""One entry to the three oracles."""

from functools import partial

from binetkit.coercion import as_matrix
from binetkit.deadline import limited_to
from binetkit.errors import InputError, UndecidedError
from binetkit.matrix import Matrix
from binetkit.obstruction import minimal_submatrix
from binetkit.result import Result
from oracles import exhaustive, sat
from oracles.bases import representation
from oracles.worker import isolated


def decide(
    A: object, method: str = "sat", time_limit: float | None = None, *, solver: str | None = None
) -> Result:
    """Decide from the definition whether A is binet."""
    matrix = as_matrix(A)
    try:
        with limited_to(time_limit):
            if method == "sat":
                basis = isolated(sat.find_basis, matrix, solver)
            elif method == "exhaustive":
                basis = exhaustive.find_basis(matrix)
            else:
                raise InputError(f"there is no method {method!r}")
    except UndecidedError:
        return Result(matrix, method, None)
    if basis is None:
        in_class = partial(_is_binet, method=method, solver=solver)
        return Result(matrix, method, False, None, partial(minimal_submatrix, in_class=in_class))
    return Result(matrix, method, True, representation(matrix, basis))


def _is_binet(matrix: Matrix, method: str, solver: str | None) -> bool:
    return bool(decide(matrix, method, solver=solver))
