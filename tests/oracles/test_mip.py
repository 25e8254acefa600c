"""CI also runs this file under PuLP 4."""

from itertools import product
from types import SimpleNamespace

import highspy
import pulp
import pytest

from binetkit.catalog import example
from binetkit.model.assembly import completed
from binetkit.model.matrix import Matrix, as_matrix
from binetkit.results.checks import fault, independent
from binetkit.support.errors import InputError, InternalError
from oracles import decide, mip
from oracles.bases import second_ends
from tests.oracles.support import DETERMINANT_3, TRIANGLE, check_evidence, planted

NAMES = ["triangle", "r10", "pentagon", "k4", "non-binet-3x4", "non-binet-4x3", "half-and-two"]


@pytest.mark.parametrize("name", NAMES)
def test_cuts_and_the_whole_model_agree_with_the_search(name):
    matrix = example(name)
    for lazy_above in (0, 10):
        basis = mip.find_basis(matrix, None, lazy_above)
        assert (basis is not None) == bool(decide(matrix, "exhaustive"))
        assert basis is None or independent(basis)


@pytest.mark.parametrize("n", [5, 12])
def test_through_the_worker_with_a_named_solver(n):
    matrix = planted(2, n, 15)
    check_evidence(matrix, decide(matrix, "mip", solver="highs"))


@pytest.mark.parametrize("lazy_above", [0, 10])
def test_cbc(lazy_above):
    """PuLP 3 bundles CBC. PuLP 4 gets a later one from pulp[cbc], whose preprocessing errs."""
    solver = "PULP_CBC_CMD" if hasattr(pulp, "PULP_CBC_CMD") else "COIN_CMD"
    misjudged = as_matrix(
        [[0, 0, 1, 0, 1, 1, 0, 1], [0.5, 0.5, 0, 0.5, 0.5, 0, 0.5, 0]]
    ).transpose()
    for matrix in misjudged, as_matrix(TRIANGLE), *(planted(seed, 5, 6) for seed in range(3)):
        graph = completed(matrix, mip.find_basis(matrix, solver, lazy_above))
        assert fault(matrix, graph) is None
    assert mip.find_basis(example("non-binet-3x4"), solver, lazy_above) is None


def every_basis(n):
    for ends in product(*([None, *second_ends(i, n)] for i in range(n))):
        yield tuple(((i, 1), end) if end else ((i, 1),) for i, end in enumerate(ends))


def test_cuts_hit_exactly_the_singular_bases():
    assert all(independent(b) != any(mip._positive_cycles(b)) for b in every_basis(4))


def read(path):
    highs = highspy.Highs()
    highs.silent()
    assert highs.readModel(str(path)) != highspy.HighsStatus.kError
    return highs


def feasible(highs):
    highs.run()
    statuses = highspy.HighsModelStatus
    return {statuses.kOptimal: True, statuses.kInfeasible: False}[highs.getModelStatus()]


def test_the_export_admits_exactly_the_nonsingular_bases(tmp_path):
    mip.write_model(Matrix.from_entries((3, 0), []), tmp_path / "a.lp")
    highs = read(tmp_path / "a.lp")
    names = highs.getLp().col_names_
    for basis in every_basis(3):
        chosen = {f"x_{i}_{v}_{' pm'[s]}" for i, edge in enumerate(basis) for v, s in edge[1:]}
        for k, name in enumerate(names):
            if name.startswith("x_"):
                highs.changeColBounds(k, name in chosen, name in chosen)
        assert feasible(highs) == independent(basis)


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
@pytest.mark.parametrize(
    ("matrix", "binet"),
    [
        (TRIANGLE, True),
        ([["1/2", 1]], True),
        (DETERMINANT_3, False),
        ([["1/2", 2]], False),
        ([[10**30]], False),
    ],
)
def test_the_export_is_the_whole_question(tmp_path, suffix, matrix, binet):
    mip.write_model(as_matrix(matrix), tmp_path / f"a{suffix}")
    highs = read(tmp_path / f"a{suffix}")
    assert set(map(abs, highs.getLp().a_matrix_.value_)) <= {1, 2, 4}
    assert feasible(highs) == binet


@pytest.mark.parametrize("status", [0, -2, -3, SimpleNamespace(status=-7, has_solution=False)])
def test_only_infeasible_means_no(monkeypatch, status):
    monkeypatch.setattr(pulp.LpProblem, "solve", lambda *_: status)
    with pytest.raises(InternalError, match="without an answer"):
        mip.find_basis(as_matrix(TRIANGLE), None)


def test_a_solver_that_ignores_cuts_is_an_error(monkeypatch):
    singular = (((0, 1), (1, 1)), ((1, 1), (0, 1)), ((2, 1),))
    monkeypatch.setattr(mip.Model, "solve", lambda *_: singular)
    with pytest.raises(InternalError, match="breaks a constraint"):
        mip.find_basis(as_matrix(TRIANGLE), None, lazy_above=0)


@pytest.mark.parametrize(("solver", "advice"), [("HiGHS", "install highspy"), ("GLPK_CMD", "PATH")])
def test_a_missing_solver_says_how_to_install_it(monkeypatch, solver, advice):
    monkeypatch.setattr(getattr(pulp, solver), "available", lambda _: False)
    with pytest.raises(InputError, match=advice):
        mip.find_basis(as_matrix(TRIANGLE), solver)
