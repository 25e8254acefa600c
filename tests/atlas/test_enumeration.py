from collections import Counter
from fractions import Fraction
from itertools import combinations_with_replacement, product
from random import Random

import numpy as np
import pytest

import oracles
from binetkit import InputError, InternalError, algebra, binet_matrix, is_binet
from binetkit.atlas import growth, labelling, tables
from binetkit.atlas.kinds import KINDS
from binetkit.atlas.stacks import Stack, balanced
from binetkit.model.graph import Representation
from binetkit.model.matrix import as_matrix
from experiments import classes
from experiments.census import counting, rebuilding
from experiments.instances.census.wide import basis_shapes

HALF = Fraction(1, 2)
ENTRIES = 0, 1, -1, 2, -2, HALF, -HALF


def by_rank(kind, elements):
    return list(Counter(len(matrix) for matrix in classes(kind, elements)).values())


def some(kind, shape, count):
    stack = tables.members(KINDS[kind], shape)
    return stack[Random(0).sample(range(len(stack)), count)]


def tableaux(matrix, field="Q"):
    """By single pivots, and without the enumerator."""
    return algebra.bases(matrix, field=field)


def is_half_integral(matrix):
    return all(x in ENTRIES for other in tableaux(matrix) for _, _, x in other.entries())


def test_counts_from_an_independent_enumeration():
    assert [by_rank("half-integral", n) for n in (4, 5, 6)] == [
        [4, 10, 4],
        [5, 29, 29, 5],
        [6, 67, 152, 67, 6],
    ]
    assert [by_rank("binet", n) for n in (5, 6)] == [[5, 28, 29, 5], [6, 63, 139, 67, 6]]
    assert [sum(by_rank("totally-unimodular", n)) for n in range(2, 8)] == [1, 2, 3, 6, 13, 28]


def test_ternary_matroids_agree_with_the_oeis_and_with_burnside():
    counts = [sum(1 for _ in classes("ternary", n, connected=False)) for n in range(1, 11)]
    assert counts[:9] == [2, 4, 8, 17, 36, 85, 216, 640, 2292]  # A076892
    ranks = [min(r, 10 - r) for r in range(11)]
    assert counts[9] == sum(counting.ternary_count(r, n) for r in ranks for n in range(r, 11))


def test_the_small_tables_are_rebuilt():
    fresh = dict(rebuilding.computed([KINDS["half-integral"], KINDS["ternary"]], 6))
    assert {"binet 2x4 transposed", "signed-graphic 3x3", "half-integral 1x5"} < set(fresh)
    assert [n for n in fresh if not np.array_equal(fresh[n], tables.shipped()[n])] == []


@pytest.mark.parametrize("whole", ["half-integral", "ternary"])
@pytest.mark.parametrize("fault", [lambda s: s[1:], lambda s: s.followed_by([s[:1]])])
def test_the_second_count_notices_a_lost_or_doubled_class(whole, fault, monkeypatch):
    def faulty(parents):
        found = growth.extended(parents)
        return fault(found) if found.shape == (2, 3) else found

    monkeypatch.setattr(rebuilding, "extended", faulty)
    with pytest.raises(InternalError, match="2x3"):
        list(rebuilding.computed([KINDS[whole]], 5))


def test_all_matrices_of_a_small_shape_give_the_classes():
    columns = [c for c in product(ENTRIES, repeat=2) if c > (0, 0)]
    every = map(as_matrix, combinations_with_replacement(columns, 3))
    forms = {algebra.canonical_form(a) for a in every if len(a.blocks()) == 1}
    listed = [algebra.canonical_form(a) for a in classes("half-integral", 5) if len(a) == 3]
    assert Counter(listed) == Counter(filter(is_half_integral, forms))


@pytest.mark.parametrize(("r", "c"), [(2, 4), (3, 2), (3, 3)])
def test_all_graphs_of_a_small_shape_give_the_binet_classes(r, c):
    ends = [(node, sign) for node in range(r) for sign in (1, -1)]
    pairs = [(a, b) for a, b in combinations_with_replacement(ends, 2) if a[0] < b[0] or a == b]
    edges = [edge for edge in [*zip(ends), *pairs] if edge[0][1] == 1]
    found = set()
    for basis in basis_shapes(r):
        columns = Stack.of([binet_matrix(Representation(basis, tuple(edges)))]).doubled[0]
        chosen = list(combinations_with_replacement(range(len(edges)), c))
        stack = Stack(columns[:, chosen].transpose(1, 0, 2))
        found |= set(labelling.distinct(stack[stack.connected()]))
    listed = tables.members(KINDS["binet"], (r, c))
    assert set(map(algebra.canonical_form, found)) == set(map(algebra.canonical_form, listed))


@pytest.mark.parametrize("shape", [(4, 4), (5, 3), (5, 4)])
def test_the_binet_classes_modulo_three_are_the_signed_graphic_ones(shape):
    """The recognizer decided the ones, and SAT the others."""
    residues = Stack(2 * balanced(tables.members(KINDS["binet"], shape).doubled // 2), "GF(3)")
    listed = tables.members(KINDS["signed-graphic"], shape)
    assert len(labelling.distinct(residues)) == len(listed)
    assert len(labelling.distinct(residues.followed_by([listed]))) == len(listed)


def test_no_column_that_fits_is_missed():
    for parent in some("half-integral", (4, 3), 6).chunks(1):
        columns = np.array([v for v in product((0, 1, -1, 2, -2, 4, -4), repeat=4) if v > (0,) * 4])
        every = Stack(np.dstack([parent.doubled[[0] * len(columns)], columns]).astype(np.int8))
        offered = growth.extensions(parent)[1]
        kept = offered[growth.is_half_integral(offered)]
        assert set(kept) == set(every[growth.is_half_integral(every)])
        assert set(kept[:4]) == set(filter(is_half_integral, kept[:4]))
        assert not any(map(is_half_integral, every[~growth.is_half_integral(every)][::200]))


@pytest.mark.parametrize("kind", ["half-integral", "ternary"])
@pytest.mark.parametrize("blind", [False, True])
def test_each_class_is_kept_once_however_weak_the_hash(kind, blind, monkeypatch):
    stack = some(kind, (3, 4), 6)
    if blind:
        monkeypatch.setattr(labelling, "_mixed", lambda values: np.zeros(values.shape, np.uint64))
    kept = labelling.distinct(stack.bases()[0])
    forms = [[algebra.canonical_form(a, field=stack.field) for a in s] for s in (stack, kept)]
    assert Counter(forms[0]) == Counter(forms[1])


@pytest.mark.parametrize("kind", ["half-integral", "ternary"])
def test_every_basis_comes_once_up_to_signs(kind):
    stack = some(kind, (4, 3), 12)
    bases, owners = labelling.every_basis(stack)
    for k, matrix in enumerate(stack):
        ours, plain = (
            [algebra.canonical_form(a, "signs", field=stack.field) for a in matrices]
            for matrices in (bases[owners == k], tableaux(matrix, stack.field))
        )
        assert Counter(ours) == Counter(set(plain))


def test_connectivity_agrees_with_the_search_for_separations():
    stack = tables.members(KINDS["ternary"], (4, 4))
    for order, size in (2, 2), (3, 4):
        plain = [algebra.find_separation(a, order, size, field="GF(3)") is None for a in stack]
        assert (stack.connectivity(size) >= order).tolist() == plain and len(set(plain)) == 2


@pytest.mark.parametrize("shape", [(4, 4), (5, 5), (6, 4)])
def test_a_sample_of_the_large_tables_has_the_right_marks(shape):
    deciders = {"binet": is_binet, "signed-graphic": oracles.decide_signed_graphic}
    for name, decide in deciders.items():
        stack, marks = tables.members(KINDS[name].whole, shape), tables.marks(KINDS[name], shape)
        chosen = [*np.flatnonzero(marks)[-8:], *np.flatnonzero(~marks)[-3:]]
        assert [bool(decide(matrix)) for matrix in stack[chosen]] == marks[chosen].tolist()


def test_one_element_is_a_row_or_a_column():
    assert [matrix.shape for matrix in classes("binet", 1)] == [(0, 1), (1, 0)]


@pytest.mark.parametrize(
    "arguments", [("binary", 4), ([], 4), ("binet", 0), ("binet", 2.0), ("binet", 11)]
)
def test_bad_requests_are_refused_at_once(arguments):
    with pytest.raises(InputError):
        classes(*arguments)
