"""The recognizer and the three oracles give one verdict on every small matrix."""

from itertools import combinations_with_replacement, permutations, product

import pytest

import binetkit
from oracles import METHODS, decide
from tests.oracles.support import ENTRIES


def verdict(matrix):
    verdicts = {method: bool(decide(matrix, method)) for method in METHODS}
    verdicts["recognizer"] = bool(binetkit.recognize(matrix))
    assert len(set(verdicts.values())) == 1, (matrix, verdicts)
    return verdicts["sat"]


@pytest.mark.parametrize("corner", ENTRIES)
def test_every_2x2_matrix(corner):
    verdicts = {verdict([[corner, b], [c, d]]) for b, c, d in product(ENTRIES, repeat=3)}
    assert verdicts == {True, False}


def signed(column):
    return max(column, tuple(-entry for entry in column))


def canonical(columns):
    """The least form under permuting and signing rows and columns."""
    return min(
        tuple(sorted(signed(tuple(signs[i] * column[i] for i in order)) for column in columns))
        for order in permutations(range(3))
        for signs in product((1, -1), repeat=3)
    )


def test_every_3x3_sign_matrix_up_to_symmetry():
    columns = {signed(column) for column in product((0, 1, -1), repeat=3)}
    classes = {canonical(three) for three in combinations_with_replacement(columns, 3)}
    verdicts = {verdict(list(zip(*three, strict=True))) for three in sorted(classes)}
    assert verdicts == {True, False}
