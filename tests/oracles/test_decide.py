import pickle
import sys
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import oracles
from binetkit.model.assembly import completed
from binetkit.model.matrix import as_matrix
from binetkit.support.deadline import limited_to
from binetkit.support.errors import InputError, InternalError, UndecidedError
from oracles import METHODS, decide
from tests.oracles.support import DETERMINANT_3, ENTRIES, TRIANGLE, check_evidence, planted

every_method = pytest.mark.parametrize("method", METHODS)


@every_method
@pytest.mark.parametrize("seed", range(6))
def test_planted_matrices_are_found(method, seed):
    matrix = planted(seed, 1 + seed, 9)
    check_evidence(matrix, decide(matrix, method))


@pytest.mark.parametrize("method", ["sat", "mip"])
def test_beyond_the_exhaustive_limit(method):
    matrix = planted(0, 12, 20)
    check_evidence(matrix, decide(matrix, method))


@settings(max_examples=40)
@given(st.integers(0, 10**6), st.integers(3, 5), st.sampled_from(ENTRIES))
def test_oracles_agree_on_near_misses(seed, n, entry):
    rows = planted(seed, n, 5).tolist()
    rows[seed % n][seed % 5] = entry
    assert len({bool(decide(rows, method)) for method in METHODS}) == 1


@every_method
def test_a_no_has_a_minimal_obstruction_even_after_pickling(method):
    padded = np.pad(DETERMINANT_3, ((1, 0), (0, 1)))
    result = pickle.loads(pickle.dumps(decide(padded, method)))
    assert result.is_binet is False and result.representation is None
    found = result.obstruction.matrix
    assert not decide(found, "exhaustive")
    for axis in (0, 1):
        assert all(decide(np.delete(found, k, axis)) for k in range(found.shape[axis]))


@every_method
@pytest.mark.parametrize("entry", [3, 8, "1/3", "3/2", 10**400, Fraction(10**12 + 1, 10**12)])
def test_odd_entries_are_judged_exactly(method, entry):
    result = decide([[1, 0], [1, entry]], method)
    assert (result.obstruction.rows, result.obstruction.columns) == ((1,), (1,))


@every_method
@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (3, 0), (1, 1), (2, 3)])
def test_empty_and_zero_matrices_are_binet(method, shape):
    assert decide(np.zeros(shape), method).representation.N.shape == shape


@every_method
def test_a_time_out_is_no_verdict(method):
    result = decide(DETERMINANT_3, method, time_limit=0)
    assert result.is_binet is None and result.obstruction is None
    with pytest.raises(UndecidedError):
        bool(result)


@pytest.mark.parametrize("method", ["sat", "mip"])
def test_the_limit_covers_building_the_model(method):
    assert decide(planted(0, 1000, 1000), method, time_limit=0.2).is_binet is None
    assert decide(TRIANGLE, method)


@every_method
def test_an_outer_limit_covers_the_obstruction(method):
    result = decide(DETERMINANT_3, method)
    with limited_to(0), pytest.raises(UndecidedError):
        _ = result.obstruction
    assert result.obstruction


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "guess"}, "choose from sat, mip, exhaustive"),
        ({"time_limit": -1}, "zero or more"),
        ({"method": "exhaustive", "solver": "HiGHS"}, "no solver"),
        ({"method": "sat", "solver": "HiGHS"}, "it has cadical103"),
        ({"method": "mip", "solver": "glucose4"}, "it has .*HiGHS"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(InputError, match=message):
        decide(TRIANGLE, **options)


def test_exhaustive_states_its_limit():
    with pytest.raises(InputError, match="at most 6 rows, and this matrix has 7"):
        decide(np.eye(7), "exhaustive")


@pytest.mark.parametrize(
    ("method", "library", "package"),
    [("sat", "pysat.solvers", "python-sat"), ("mip", "pulp", "pulp")],
)
def test_a_missing_library_says_how_to_install_it(monkeypatch, method, library, package):
    monkeypatch.setitem(sys.modules, library, None)
    monkeypatch.delitem(sys.modules, f"oracles.{method}", raising=False)
    monkeypatch.delitem(vars(oracles), method, raising=False)
    with pytest.raises(InputError, match=f"pip install {package}"):
        decide(TRIANGLE, method)


@pytest.mark.parametrize("column", [[[1], [1], [1]], [["1/2"], [0], [0]]])
def test_a_wrong_basis_is_an_error(column):
    with pytest.raises(InternalError, match="column f1 is no circuit"):
        completed(as_matrix(column), {row: ((row, 1),) for row in range(3)})
