"""The SAT oracle: the checker's formula, and for "no" a proof that another checker replays."""

from pysat.solvers import Solver

from binetkit.model.graph import EdgesOfRows
from binetkit.model.matrix import Matrix
from binetkit.sat.cnf import basis_of, dimacs, formula_of
from binetkit.sat.solving import DEFAULT_SOLVER, engine_name, is_satisfiable
from binetkit.sat.solving import find_basis as find_basis
from binetkit.support.errors import InternalError
from oracles.proofs import Refutation


def find_refutation(matrix: Matrix, solver: str | None) -> Refutation | EdgesOfRows:
    """A proof that the matrix is not binet, which the checker has accepted, or else a basis."""
    formula = formula_of(matrix)
    with Solver(name=engine_name(solver, with_proof=True), with_proof=True) as engine:
        if is_satisfiable(engine, formula):
            return basis_of(formula, engine.get_model())
        # A solver that meets the conflict while reading logs no empty clause. The replay decides
        # whether ours follows.
        steps = [*engine.get_proof(), "0"]
    found = Refutation(dimacs(matrix), "\n".join(steps[: steps.index("0") + 1]) + "\n")
    if flaw := found.flaw():
        raise InternalError(
            f"the checker rejected the proof from {solver or DEFAULT_SOLVER}: {flaw}. "
            "A full temporary folder cuts proofs short"
        )
    return found
