from itertools import combinations
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from binetkit import InputError, UndecidedError, algebra
from binetkit.catalog import example
from binetkit.model.matrix import as_matrix
from tests.algebra.plain import disguised, plain_class, random_matrix

KINDS = [(e, f) for e in ("signs", "pivots", "scaling") for f in ("Q", "GF(3)")]
SYMMETRIC = [
    example("r10"),
    example("k4"),
    example("pentagon"),
    as_matrix(np.eye(3, 4)),
    as_matrix(np.ones((3, 3))),
    as_matrix([[1, 1, -1, 0, 0, 1], [0, 0, 0, 1, 1, 1]]),
    as_matrix(np.zeros((0, 2))),
    as_matrix(np.zeros((0, 0))),
    as_matrix([[1, 1, 1, 1], [1, -1, 1, -1], [1, 1, -1, -1], [1, -1, -1, 1]]),
]


@pytest.mark.parametrize(("up_to", "field"), KINDS)
def test_forms_are_equal_exactly_when_a_brute_force_says_so(up_to, field):
    rng = Random(1)
    matrices = [random_matrix(rng, *shape, field) for shape in [(2, 2), (2, 3), (3, 2)] * 25]
    pairs = {
        (algebra.canonical_form(a, up_to, field=field), (a.shape, plain_class(a, up_to, field)))
        for a in matrices
    }
    assert 10 < len(pairs) < len(matrices)
    assert len({form for form, _ in pairs}) == len({plain for _, plain in pairs}) == len(pairs)


@pytest.mark.parametrize("up_to", ["signs", "pivots"])
def test_repeated_lines_are_counted_and_not_searched(up_to, monkeypatch):
    monkeypatch.setattr("binetkit.algebra.labelling.graph_order", None)
    rows = [1, 1, 1, 2, 2], [1, 1, 2, 2, 2], [2, -1, -2, 1, 1]
    forms = [algebra.canonical_form([row], up_to) for row in rows]
    assert forms[0] == forms[2] != forms[1]


def assert_kept(rng, matrix, up_to, field):
    other = disguised(rng, matrix, up_to, field)
    form = algebra.canonical_form(matrix, up_to, field=field)
    assert form == algebra.canonical_form(other, up_to, field=field)
    steps = algebra.find_equivalence(other, form, up_to, field=field)
    assert steps.apply(other) == form
    assert up_to != "signs" or not steps.pivots
    assert up_to == "scaling" or {*steps.row_factors, *steps.column_factors} <= {1, -1}


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.integers(), st.integers(1, 5), st.integers(1, 4), st.sampled_from(KINDS))
def test_a_random_walk_keeps_the_form(seed, n, m, kind):
    rng = Random(seed)
    assert_kept(rng, random_matrix(rng, n, m, kind[1]), *kind)


@pytest.mark.parametrize(("up_to", "field"), KINDS)
def test_so_it_does_where_many_elements_look_alike(up_to, field):
    for matrix in SYMMETRIC:
        assert_kept(Random(2), algebra.delete(matrix, field=field), up_to, field)


def test_the_words_of_many_rows_are_found_in_batches():
    rng = Random(3)
    assert_kept(rng, random_matrix(rng, 9, 10, "GF(3)"), "pivots", "GF(3)")


def test_the_sign_of_a_cycle_tells_matrices_apart():
    odd, even = example("triangle"), [[1, 0, -1], [1, 1, 0], [0, 1, 1]]
    assert [algebra.find_equivalence(odd, even, e, field=f) for e, f in KINDS] == [None] * 6


def test_both_forms_of_r10_are_one_class():
    first, second = example("r10"), example("r10-nonnegative")
    assert algebra.find_equivalence(first, second).pivots
    assert not algebra.find_equivalence(first, second, "signs")


def test_the_labels_of_a_form_say_where_its_lines_came_from():
    matrix = example("overview")
    form = algebra.canonical_form(matrix)
    same_basis = algebra.with_basis(matrix, form.row_labels)
    for i, j in combinations(range(7), 2):
        column = same_basis.column_labels.index(form.column_labels[j])
        assert abs(form[i, j]) == abs(same_basis[i, column])


@pytest.mark.parametrize("options", [{"up_to": "scaling"}, {"field": "GF(3)"}])
def test_the_exponential_forms_stop_at_the_time_limit(options):
    with pytest.raises(UndecidedError):
        algebra.canonical_form(random_matrix(Random(0), 30, 30), time_limit=0.02, **options)


@pytest.mark.parametrize("options", [{"up_to": "pivot"}, {"field": 3}, {"time_limit": -1}])
def test_a_wrong_option_is_named(options):
    with pytest.raises(InputError, match=str(*options.values())):
        algebra.canonical_form([[1]], **options)
