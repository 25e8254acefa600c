from fractions import Fraction
from random import Random

import pytest
import sympy

from binetkit.checking.formula import forbidden
from binetkit.model.matrix import as_matrix
from binetkit.results.checks import checkable, replayed


@pytest.mark.parametrize("seed", range(20))
def test_a_replay_is_a_change_of_basis(seed):
    rng = Random(seed)
    n, m = rng.randint(1, 4), rng.randint(1, 4)
    a = [[Fraction(rng.randint(-3, 3), 2) for _ in range(m)] for _ in range(n)]
    whole, order, pivots = sympy.eye(n).row_join(sympy.Matrix(a)), list(range(n + m)), []

    def tableau():
        return whole[:, order[:n]].inv() * whole[:, order[n:]]

    for _ in range(5):
        if tableau()[i := rng.randrange(n), j := rng.randrange(m)]:
            pivots.append((i, j))
            order[i], order[n + j] = order[n + j], order[i]
    rows, columns = (rng.sample(range(k), rng.randint(1, k)) for k in (n, m))
    assert replayed(as_matrix(a), pivots, rows, columns) == as_matrix(tableau()[rows, columns])


@pytest.mark.parametrize("place", [(0, 1), (-1, 0), (0, -2), (2, 0), (0, 2)])
def test_a_pivot_needs_a_nonzero(place):
    assert isinstance(replayed(as_matrix([[1, 0], [1, 1]]), [(1, 1), place], [0], [0]), str)


@pytest.mark.parametrize("lines", [[0, 0], [-1], [2]])
def test_lines_are_distinct_and_in_range(lines):
    a = as_matrix([[1, 0], [1, 1]])
    assert "rows" in replayed(a, [], lines, [0]) and "columns" in replayed(a, [], [0], lines)


def test_forbidden_entries():
    assert not forbidden(checkable(as_matrix([[0, 1, -1, 2, -2, "1/2", "-1/2"]])))
    assert all(forbidden(checkable(as_matrix([[1, x]]))) for x in (3, -4, "1/4", "3/2"))
