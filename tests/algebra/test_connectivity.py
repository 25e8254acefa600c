from itertools import combinations
from random import Random

import numpy as np
import pytest

from binetkit import UndecidedError, algebra
from binetkit.model.matrix import as_matrix
from tests.algebra.plain import disguised, random_matrix, tables

FIELDS = "Q", "GF(3)"


def orders(matrix, field):
    """The order of every separation, from the ranks that the list of bases gives."""
    bases, size = [set(basis) for basis, _ in tables(matrix, field)], sum(matrix.shape)
    sides = (side for k in range(1, size) for side in combinations(range(size), k))
    meets = {side: [len(basis.intersection(side)) for basis in bases] for side in sides}
    return {side: max(counts) - min(counts) + 1 for side, counts in meets.items()}


def random_sum(rng, pieces, field):
    matrix = random_matrix(rng, 3, 3, field)
    for _ in range(pieces - 1):
        other = random_matrix(rng, rng.randint(1, 4), rng.randint(1, 4), field)
        matrix = disguised(rng, algebra.two_sum(matrix, other, field=field), field=field)
    return algebra.delete(matrix, field=field)


@pytest.mark.parametrize("field", FIELDS)
def test_separations_agree_with_trying_every_side(field):
    rng, verdicts = Random(0), set()
    for _ in range(25):
        matrix = random_matrix(rng, 4, rng.randint(3, 5), field)
        plain, total = orders(matrix, field), sum(matrix.shape)
        for order, size in (1, 1), (1, 2), (2, 2), (2, 3), (3, 3), (3, 4), (4, 4):
            found = algebra.find_separation(matrix, order, size, field=field)
            sides = [s for s, k in plain.items() if k <= order and size <= len(s) <= total - size]
            assert found.sides[0] in sides if found else not sides
            assert not found or found.order == plain[found.sides[0]]
            verdicts.add((order, bool(found)))
    assert len(verdicts) == 8


@pytest.mark.parametrize("field", FIELDS)
def test_the_parts_are_3_connected_and_sum_back(field):
    rng = Random(1)
    for _ in range(40):
        matrix = random_sum(rng, rng.randint(1, 6), field)
        parts = algebra.three_connected_parts(matrix, field=field)
        assert (parts.sum(), parts.sum().names) == (matrix, matrix.names)
        assert len(parts) == len(algebra.components(matrix, field=field)) + len(parts.markers)
        assert not any(algebra.find_separation(a, k, field=field) for a in parts for k in (1, 2))


def test_the_large_parts_do_not_depend_on_the_basis():
    def forms(matrix):
        large = [a for a in algebra.three_connected_parts(matrix) if sum(a.shape) > 3]
        return sorted(repr(algebra.canonical_form(a, "scaling")) for a in large)

    rng = Random(2)
    matrices = [random_sum(rng, 5, "Q") for _ in range(8)]
    assert max(len(forms(a)) for a in matrices) > 1
    assert all(forms(a) == forms(disguised(rng, a, "scaling")) for a in matrices)


def test_markers_take_no_label_of_the_input():
    matrix = as_matrix(np.ones((2, 2))).with_labels(["m1", "m1"], ["m2", "0"])
    parts = algebra.three_connected_parts(matrix)
    assert (parts.markers, parts.sum().names) == (("m3",), matrix.names)


@pytest.mark.parametrize("shape", [(0, 0), (0, 2), (2, 0), (2, 2)])
def test_a_matrix_without_entries_sums_back(shape):
    parts = algebra.three_connected_parts(np.zeros(shape))
    assert (len(parts), parts.sum()) == (sum(shape), as_matrix(np.zeros(shape)))


def test_a_3_sum_has_its_separation():
    rng = np.random.default_rng(0)
    a, b = rng.integers(1, 99, (2, 6, 7))
    a[:, -1], b[:, 0] = a[:, -2], b[:, 1]
    a[-1, -2:], b[0, :2] = (0, 1), (1, 0)
    found = algebra.find_separation(algebra.three_sum(a, b), 3)
    assert (found.order, found.sides[0]) == (3, (*range(5), *range(10, 15)))


def test_the_searches_stop_at_the_time_limit():
    matrix = random_matrix(Random(0), 9, 9)
    with pytest.raises(UndecidedError):
        algebra.find_separation(matrix, 3, time_limit=0)
    with pytest.raises(UndecidedError):
        algebra.three_connected_parts(matrix, time_limit=0)
