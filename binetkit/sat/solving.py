"""Put the formula to a solver of python-sat."""

from importlib.util import find_spec

from pysat.solvers import Solver, SolverNames

from binetkit.checking.formula import Formula
from binetkit.model.graph import EdgesOfRows
from binetkit.model.matrix import Matrix
from binetkit.sat.cnf import basis_of, formula_of
from binetkit.sat.hints import Step, hinted
from binetkit.support.deadline import checkpoint
from binetkit.support.errors import InputError, InternalError

DEFAULT_SOLVER = "glucose4"
# Each solver with all the names it goes by.
SOLVERS = {
    key: (key, *names) for key, names in vars(SolverNames).items() if isinstance(names, tuple)
}
# MapleSAT logs proofs too, but checkers reject them.
PROVERS = ("cadical", "ergo", "glucose", "gluecard", "lingeling", "maplechrono", "maplecm")
# Between two looks at the clock.
_CONFLICTS = 2000


def find_basis(matrix: Matrix, solver: str | None) -> EdgesOfRows | None:
    formula = formula_of(matrix)
    with Solver(name=engine_name(solver)) as engine:
        return basis_of(formula, engine.get_model()) if is_satisfiable(engine, formula) else None


def find_steps(matrix: Matrix) -> list[Step] | None:
    """The checker's refutation of a small matrix, or None if its formula is satisfiable.

    It runs in this process, since starting a worker takes longer than an excluded minor does.
    """
    clauses = list(formula_of(matrix).clauses())
    with Solver(name=DEFAULT_SOLVER, bootstrap_with=clauses, with_proof=True) as engine:
        satisfiable = None
        while satisfiable is None:
            checkpoint()
            engine.conf_budget(_CONFLICTS)
            satisfiable = engine.solve_limited(expect_interrupt=True)
        if satisfiable:
            return None
        lines = [line for line in engine.get_proof() if not line.startswith("d")]
    return hinted(clauses, [list(map(int, line.split()[:-1])) for line in lines])


def is_satisfiable(engine: Solver, formula: Formula) -> bool:
    engine.append_formula(formula.clauses())
    if (satisfiable := engine.solve()) is None:
        raise InternalError("the SAT solver stopped without an answer")
    return bool(satisfiable)


def engine_name(solver: str | None, with_proof: bool = False) -> str:
    """python-sat's name for the solver, or an error if it cannot do the job."""
    name = solver or DEFAULT_SOLVER
    family = next((key for key, names in SOLVERS.items() if name.lower() in names), None)
    if family is None:
        raise InputError(f"python-sat has no solver {name!r}; it has {', '.join(SOLVERS)}")
    if with_proof and not family.startswith(PROVERS):
        raise InputError(f"the solver {name} writes no usable proofs; {DEFAULT_SOLVER} does")
    if family == "cryptosat" and not find_spec("pycryptosat"):
        raise InputError(f"the solver {name} is not installed; run: pip install pycryptosat")
    return str(SOLVERS[family][-1])
