from itertools import combinations
from random import Random

import numpy as np
import pytest

from binetkit import UndecidedError, algebra
from binetkit.algebra.matching import Projection
from binetkit.catalog import example
from tests.algebra.plain import disguised, least_signed, random_matrix, tables


def plain_minors(matrix, shape, field):
    return {
        least_signed([[row[j] for j in columns] for row in rows], field)
        for _, table in tables(matrix, field)
        for rows in combinations(table, shape[0])
        for columns in combinations(range(matrix.shape[1]), shape[1])
    }


@pytest.mark.parametrize("field", ["Q", "GF(3)"])
def test_a_minor_is_found_exactly_when_some_basis_shows_it(field):
    rng, verdicts = Random(0), []
    for shape in [(1, 1), (1, 2), (2, 2), (2, 2), (2, 3)] * 4:
        matrix = random_matrix(rng, 3, 4, field)
        plain = plain_minors(matrix, shape, field)
        for _ in range(12):
            minor = random_matrix(rng, *shape, field)
            steps = algebra.find_minor(matrix, minor, field=field)
            assert bool(steps) == (least_signed(minor.tolist(), field) in plain)
            verdicts.append(bool(steps))
    assert 30 < sum(verdicts) < len(verdicts) - 30


def test_a_planted_minor_is_found_among_copies_and_other_components():
    rng = Random(1)
    for name in "r10", "u24", "non-binet-3x4", "half-and-two":
        minor = matrix = example(name)
        for _ in range(12):
            matrix = disguised(rng, algebra.two_sum(matrix, rng.choice(([[1, 1]], [[1], [1]]))))
        matrix = algebra.one_sum(np.eye(3), matrix)
        steps = algebra.find_minor(matrix, minor)
        for i, j in steps.pivots:
            matrix = algebra.pivot(matrix, i, j)
        found = matrix.submatrix(steps.rows, steps.columns)
        assert least_signed(found.tolist()) == least_signed(minor.tolist())


def test_r10_is_regular_and_a_larger_matrix_is_no_minor():
    assert algebra.find_minor(example("r10"), example("u24")) is None
    assert algebra.find_minor(example("u24"), example("r10")) is None


def test_the_search_stops_at_the_time_limit():
    with pytest.raises(UndecidedError):
        algebra.find_minor(random_matrix(Random(0), 20, 20), [[10**40]], time_limit=0.02)


def test_matching_projections_agrees_with_the_canonical_form():
    rng = Random(2)
    matrices = [random_matrix(rng, 3, 4, "GF(3)") for _ in range(15)]
    matrices += [
        example("triangle"),
        example("r10"),
        algebra.dual([[1, 0, -1], [1, 1, 0], [0, 1, 1]]),
    ]
    matrices += [disguised(rng, matrix) for matrix in matrices]
    both = [(Projection(matrix), algebra.canonical_form(matrix)) for matrix in matrices]
    assert all((p == q) == (a == b) for (p, a), (q, b) in combinations(both, 2))
