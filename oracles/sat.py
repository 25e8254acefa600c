"""The SAT oracle, through python-sat."""

from pysat.solvers import Solver

from binetkit.matrix import Matrix
from oracles.bases import Basis
from oracles.cnf import BINET, Formula


def find_basis(matrix: Matrix, solver: str | None = None, modulus: int = BINET) -> Basis | None:
    formula = Formula(matrix, modulus)
    with Solver(name=solver or "cadical195") as engine:
        engine.append_formula(formula.clauses())
        return formula.basis(engine.get_model()) if engine.solve() else None
