from fractions import Fraction

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from binetkit.model.matrix import as_matrix
from binetkit.model.pivoting import pivot
from binetkit.support.errors import InputError

ENTRIES = st.sampled_from([0, 0, 1, -1, 2, -3, Fraction(1, 2), Fraction(-2, 3)])
TABLES = st.lists(st.lists(ENTRIES, min_size=4, max_size=4), min_size=3, max_size=3)


@given(TABLES, st.integers(0, 2), st.integers(0, 3))
def test_pivot_follows_the_formula_and_undoes_itself(table, i, j):
    alpha = Fraction(table[i][j])
    assume(alpha)
    expected = [[row[c] - row[j] * table[i][c] / alpha for c in range(4)] for row in table]
    expected[i] = [value / alpha for value in table[i]]
    for r in range(3):
        expected[r][j] = 1 / alpha if r == i else -table[r][j] / alpha
    pivoted = pivot(as_matrix(table), i, j)
    assert pivoted == as_matrix(expected)
    assert pivot(pivoted, i, j) == as_matrix(table)


def test_labels_change_sides():
    pivoted = pivot(as_matrix([[1, 1], [0, 1]]).submatrix([0, 1], [0, 1]), 0, 1)
    assert (pivoted.row_labels, pivoted.column_labels) == (("f2", "e2"), ("f1", "e1"))


@pytest.mark.parametrize(("place", "message"), [((1, 0), "row e2, column f1"), ((2, 0), "2×2")])
def test_bad_places(place, message):
    with pytest.raises(InputError, match=message):
        pivot(as_matrix([[1, 1], [0, 1]]), *place)
