from itertools import product

import pytest
from dratify import check_proof, parse_dimacs
from pysat.formula import CNF
from pysat.solvers import Solver

from binetkit.catalog import example
from binetkit.checking.formula import BINET, Formula
from binetkit.model.assembly import completed
from binetkit.model.matrix import Matrix, as_matrix
from binetkit.results.checks import checkable, independent
from binetkit.sat import solving as sat
from binetkit.sat.cnf import write_dimacs
from binetkit.support.errors import InputError, InternalError
from oracles.bases import second_ends
from oracles.sat import find_refutation
from tests.oracles.support import DETERMINANT_3, TRIANGLE, planted

BUNDLED = [name for name in sat.SOLVERS if name != "cryptosat"]
PROVERS = [name for name in sat.SOLVERS if name.startswith(sat.PROVERS)]


@pytest.mark.parametrize("solver", BUNDLED)
def test_every_bundled_solver_answers(solver):
    assert independent(sat.find_basis(as_matrix(TRIANGLE), solver))
    assert sat.find_basis(as_matrix(DETERMINANT_3), solver) is None


def test_the_formula_admits_exactly_the_nonsingular_bases():
    formula = Formula(checkable(Matrix.from_entries((4, 0), [])), BINET)
    with Solver(bootstrap_with=formula.clauses()) as solver:
        for ends in product(*([None, *second_ends(i, 4)] for i in range(4))):
            basis = [((i, 1), end) if end else ((i, 1),) for i, end in enumerate(ends)]
            fixed = [
                x if end == ends[i] else -x for i in range(4) for end, x in formula.ends[i].items()
            ]
            assert solver.solve(fixed) == independent(basis)


@pytest.mark.parametrize(
    ("matrix", "solver"),
    [(example("non-binet-3x4"), solver) for solver in PROVERS]
    + [(matrix, None) for matrix in (example("k4"), [[2, 1], [-1, 1]], [["1/2", 2]], [[3]])],
)
def test_proofs_replay(matrix, solver):
    found = find_refutation(as_matrix(matrix), solver)
    assert check_proof(parse_dimacs(found.formula), found.proof).ok


@pytest.mark.parametrize("kept", [0, 0.5])
def test_a_proof_cut_short_is_an_error(monkeypatch, kept):
    whole = Solver.get_proof
    monkeypatch.setattr(Solver, "get_proof", lambda s: whole(s)[: int(kept * len(whole(s)))])
    with pytest.raises(InternalError, match="rejected the proof"):
        find_refutation(example("k4"), None)


def test_a_solver_that_lies_is_an_error(monkeypatch):
    monkeypatch.setattr(Solver, "solve", lambda _: False)
    with pytest.raises(InternalError, match="rejected the proof"):
        find_refutation(as_matrix(TRIANGLE), None)


def test_a_model_of_the_export_reads_as_a_basis_by_its_legend(tmp_path):
    matrix = planted(1, 7, 12)
    write_dimacs(matrix, tmp_path / "a.cnf")
    formula = CNF(from_file=str(tmp_path / "a.cnf"))
    with Solver(bootstrap_with=formula) as solver:
        assert solver.solve()
        true = set(solver.get_model())
    basis = [[(i, 1)] for i in range(7)]
    for line in formula.comments:
        if ": B[" in line:
            variable, node, i, sign = line.translate(str.maketrans("c:B[,]", " " * 6)).split()
            if int(variable) in true:
                basis[int(i)].append((int(node), int(sign)))
    assert independent(completed(matrix, tuple(map(tuple, basis))).basic)


@pytest.mark.parametrize("solver", ["kissat404", "minisat22", "maplesat"])
def test_a_solver_without_proofs_says_so_before_the_search(solver):
    with pytest.raises(InputError, match="writes no usable proofs"):
        find_refutation(as_matrix(TRIANGLE), solver)


def test_a_missing_solver_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr(sat, "find_spec", lambda name: None)
    with pytest.raises(InputError, match="pip install pycryptosat"):
        sat.find_basis(as_matrix(TRIANGLE), "cryptosat")
