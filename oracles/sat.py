"""The SAT oracle, through python-sat."""

from importlib.util import find_spec
from pathlib import Path

from pysat.solvers import NoSuchSolverError, Solver, SolverNames

from binetkit.errors import InputError, InternalError
from binetkit.matrix import Matrix
from oracles.bases import Basis
from oracles.cnf import BINET, Formula

DEFAULT_SOLVER = "glucose4"


def find_basis(
    matrix: Matrix, solver: str | None, proof: Path | None = None, modulus: int = BINET
) -> Basis | None:
    """A basis, or None and, if asked for, a DRAT proof that the formula has no model."""
    with _start(solver or DEFAULT_SOLVER, with_proof=proof is not None) as engine:
        formula = Formula(matrix, modulus)
        engine.append_formula(formula.clauses())
        satisfiable = engine.solve()
        if satisfiable:
            return formula.basis(engine.get_model())
        if satisfiable is None:
            raise InternalError("the SAT solver stopped without an answer")
        if proof:
            # A solver that meets the conflict while reading may log no empty clause.
            steps = [*engine.get_proof(), "0"]
            proof.write_text("\n".join(steps[: steps.index("0") + 1]) + "\n", encoding="ascii")
        return None


def solver_names() -> list[str]:
    """One name for each of python-sat's solvers."""
    known = {name: names for name, names in vars(SolverNames).items() if isinstance(names, tuple)}
    return sorted(name if name in names else names[-1] for name, names in known.items())


def _start(name: str, with_proof: bool) -> Solver:
    if name.lower() in SolverNames.cryptosat and not find_spec("pycryptosat"):
        raise InputError(f"the solver {name} is not installed; run: pip install pycryptosat")
    try:
        engine = Solver(name=name, with_proof=with_proof)
        if with_proof:
            # Some solvers refuse only when asked for the proof, which would be after the search.
            with Solver(name=name, with_proof=True) as probe:
                probe.get_proof()
    except NoSuchSolverError:
        known = ", ".join(solver_names())
        raise InputError(f"python-sat has no solver {name!r}; it has {known}") from None
    except NotImplementedError:
        raise InputError(f"the solver {name} writes no proofs; {DEFAULT_SOLVER} does") from None
    return engine
