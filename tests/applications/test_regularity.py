import json
from fractions import Fraction
from itertools import combinations
from math import lcm

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from binetkit import InputError
from binetkit.applications import check_regularity
from binetkit.catalog import EXAMPLES, example
from tests.applications.strategies import matrices


def denominators(rows):
    """(size, the inverse's denominator) for each nonsingular submatrix, by SymPy."""
    a = sympy.Matrix(rows)
    for size in range(1, min(a.shape) + 1):
        for r in combinations(range(a.rows), size):
            for c in combinations(range(a.cols), size):
                if (part := a[list(r), list(c)]).det():
                    yield size, lcm(*(entry.q for entry in part.inv()))


@settings(max_examples=50)
@given(matrices([0, 0, 1, 1, -1, 2, Fraction(1, 2), Fraction(-1, 3)], 4), st.integers(1, 12))
def test_agrees_with_the_definition(rows, k):
    expected = list(denominators(rows))
    least = lcm(*(denominator for _, denominator in expected))
    assert check_regularity(rows, least).least_k == least
    result = check_regularity(rows, k)
    assert bool(result) == (k % least == 0)
    if not result:
        found = result.obstruction
        assert len(found.rows) == min(size for size, d in expected if k % d)
        part = sympy.Matrix(rows)[list(found.rows), list(found.columns)]
        assert part.inv() == sympy.Matrix(result.inverse.tolist())


def test_the_catalogue():
    small = [e.matrix for e in EXAMPLES.values() if e.binet and sum(e.matrix.shape) <= 16]
    assert len(small) > 20 and all(map(check_regularity, small))
    for name in "half-and-two", "non-binet-3x4", "non-binet-4x3":
        assert check_regularity(example(name)).least_k == 2
    assert check_regularity(example("r10")).least_k == 1


def test_size_limit():
    interval = np.tri(6, dtype=int)
    assert check_regularity(interval, max_submatrices=923)
    with pytest.raises(InputError, match=r"923 submatrices.*limit is 922"):
        check_regularity(interval, max_submatrices=922)
    assert not check_regularity(3 * interval, max_submatrices=36)
    assert check_regularity(np.kron(np.eye(30), [[1, 1, 1], [1, -1, 1]])).least_k == 2


@pytest.mark.parametrize("k", [0, -2, 1.5])
def test_bad_k(k):
    with pytest.raises(InputError, match="positive integer"):
        check_regularity([[1]], k)


def test_command(run):
    assert "The least such k is 2" in run("regular", "--example", "triangle", "-k", 4).stdout
    record = json.loads(run("regular", "-", "--json", input="1 3\n").stdout)
    assert (record["regular"], record["inverse"]) == (False, [["1/3"]])
    assert record["obstruction"] == {"rows": [0], "columns": [1]}
    assert run("regular", "--example", "r10", "--time-limit", 0).exit_code == 3
    assert run("regular", "--example", "r10", "--max-submatrices", 30).exit_code == 2
