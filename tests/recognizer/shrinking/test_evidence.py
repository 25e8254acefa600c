"""The minor and the obstruction, held to their definitions."""

from itertools import product
from random import Random

import numpy as np
import pytest

from binetkit import InternalError, Matrix, UndecidedError, binet_matrix, is_binet, recognize
from binetkit.applications.bases.trees import network_matrix, spanning_forest
from binetkit.catalog import example
from binetkit.model.matrix import as_matrix
from binetkit.model.minor import Minor, minimal_minor
from binetkit.model.pivoting import pivot
from binetkit.model.tableau import Tableau
from binetkit.recognizer.shrinking.removal import failed_part
from binetkit.results.result import Result
from binetkit.support.deadline import limited_to
from binetkit.support.progress import reported_to
from experiments.harness.shrinking import one_line_less
from tests.recognizer.cases import random_binet, random_graph


def circulant(n, width):
    return [[int((j - i) % n < width) for j in range(n)] for i in range(n)]


def spoiled(seed, most):
    rng = Random(seed)
    while True:
        rows = random_binet(rng.random(), most).tolist()
        if rows[0]:
            rng.choice(rows)[rng.randrange(len(rows[0]))] = rng.choice((0, 1, -1))
            if not is_binet(rows):
                return as_matrix(rows)


def check_minor(matrix, minor):
    for side in zip(*minor.pivots, strict=True):
        assert len(set(side)) == len(side)
    matrix = matrix.submatrix(*map(range, matrix.shape))
    for place in minor.pivots:
        matrix = pivot(matrix, *place)
    small = matrix.submatrix(minor.rows, minor.columns)
    assert small == minor.submatrix and not is_binet(small)
    assert small.row_labels == minor.submatrix.row_labels
    assert small.column_labels == minor.submatrix.column_labels
    # Between them, these bases have each element as a row and as a column.
    places = {k: (i, j) for i, j, _ in small.entries() for k in (i, ~j)}.values()
    for basis in small, *(pivot(small, *place) for place in set(places)):
        assert all(map(is_binet, one_line_less(basis)))


def check_evidence(matrix):
    result = recognize(matrix)
    check_minor(result.matrix, result.minor)
    found = result.obstruction
    assert [*found.rows, *found.columns] == sorted(found.rows) + sorted(found.columns)
    assert found.submatrix == result.matrix.submatrix(found.rows, found.columns)
    assert not is_binet(found.submatrix) and all(map(is_binet, one_line_less(found.submatrix)))


@pytest.mark.parametrize("seed", range(24))
def test_near_misses(seed):
    check_evidence(spoiled(seed, 8 if seed % 3 else 40))


def test_a_totally_unimodular_matrix():
    arcs = list(product(range(3), range(3, 8)))
    check_evidence(network_matrix(arcs, spanning_forest(arcs)).transpose())


@pytest.mark.parametrize(("n", "width"), [(9, 3), (10, 4), (14, 3)])
def test_circulants(n, width):
    check_evidence(circulant(n, width))


def test_a_tight_matrix_is_shrunk_by_pivots():
    result = recognize(circulant(33, 3))
    check_minor(result.matrix, result.minor)


@pytest.mark.parametrize("seed", range(6))
def test_the_plain_search(seed):
    matrix = spoiled(seed, 8)
    check_minor(matrix, minimal_minor(matrix, is_binet))


def test_one_pivot_is_not_missed():
    rows = example("k6").tolist()
    rows[1][1] = -2
    minor = recognize(rows).minor
    assert len(minor.pivots) == 1 and minor.submatrix.shape == (1, 1)


def test_the_order_of_asking_does_not_matter():
    first, second = recognize(circulant(10, 4)), recognize(circulant(10, 4))
    assert (first.obstruction, first.minor)[::-1] == (second.minor, second.obstruction)


def test_a_long_side_is_reordered_and_taken_share_by_share():
    rng = Random(0)
    rows = binet_matrix(random_graph(rng, 40, 500, directed=True)).tolist()
    rows[3][100], rows[3][300], rows[20][100], rows[20][300] = 1, 1, 1, -2
    assert len(failed_part(Tableau.of(as_matrix(rows))).columns) >= 200
    check_evidence(rows)


def test_a_large_matrix_takes_few_tests():
    small, tests = example("k4"), []
    large = np.ones((300, 300), dtype=int)
    large[:294, :296] = np.tri(294, 296)
    large[:294, 296:], large[294:, 1:296], large[294:, 296:] = 0, 0, small.to_numpy()
    result = recognize(large)
    with reported_to(tests.append):
        assert result.minor
    assert 0 < sum("left" in stage for stage in tests) < 100


def test_a_yes_has_no_minor_and_a_time_limit_is_no_minor():
    assert recognize([[1]]).minor is None
    result = recognize(example("k6"))
    with limited_to(0), pytest.raises(UndecidedError):
        _ = result.minor
    check_minor(result.matrix, result.minor)


def test_a_minor_that_its_pivots_do_not_give_is_an_internal_error():
    wrong = Minor(((0, 0),), (0,), (1,), Matrix.from_entries((1, 1), [(0, 0, 3)]))
    result = Result(as_matrix([["1/2", 2]]), "faulty", False, _find_minor=lambda _: wrong)
    with pytest.raises(InternalError):
        _ = result.minor
