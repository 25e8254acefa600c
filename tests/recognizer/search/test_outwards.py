"""Small minors: what a "no" rests on, and that the guesses are good enough to matter."""

import random
from collections import Counter

import numpy as np
import pytest

from binetkit import Matrix, is_binet, recognize
from binetkit.model.matrix import lowest_terms
from binetkit.model.tableau import Tableau
from binetkit.network import is_network
from binetkit.recognizer.lines import ForbiddenEntry, lines_of
from binetkit.recognizer.search.lifting import Lifting, in_short_rows
from binetkit.recognizer.search.outwards import minor
from binetkit.recognizer.search.run import decide
from binetkit.recognizer.search.sweep import sweep, threads
from binetkit.recognizer.search.tuning import Tuning
from binetkit.support.bitset import members
from binetkit.support.stats import collecting
from experiments.instances.scalable import FAMILIES, case
from tests.recognizer.cases import random_binet
from tests.recognizer.search.test_shortcuts import circulant, plainly_binet


def ones(seed):
    rng = random.Random(seed)
    n, m = rng.randint(2, 7), rng.randint(2, 8)
    return lowest_terms(n, [{i: 1 for i in range(n) if rng.random() < 0.35} for _ in range(m)], 1)


def swept(matrix, seed):
    odd = {x: list(line) for x, line in lines_of(matrix).items()}
    rows = set(range(matrix.shape[0]))
    return odd, rows, sweep(odd, rows, 99, random.Random(seed))


def binary_rank(matrix):
    n = matrix.shape[0]
    vectors = [1 << i for i in range(n)] + [sum(1 << i for i in c) for c in matrix.numerators]

    def rank(elements):
        span = {0}
        for x in elements:
            span |= {v ^ vectors[x] for v in span}
        return len(span).bit_length() - 1

    return rank


def test_the_widths_of_a_sweep_are_those_of_the_definition():
    for seed in range(60):
        matrix = ones(seed)
        order, widths, _, basis = swept(matrix, seed)[2]
        rank, n = binary_rank(matrix), matrix.shape[0]
        assert sorted(order) == list(range(sum(matrix.shape))) and len(basis) == rank(basis) == n
        assert widths == [rank(order[:k]) + rank(order[k:]) - n for k in range(len(order) + 1)]


def test_the_threads_keep_both_sides_of_a_level_stretch_linked():
    met = Counter()
    for seed in range(1500):
        matrix = ones(seed)
        (odd, rows, found), rank = swept(matrix, seed), binary_rank(matrix)
        order, widths = found.order, found.widths
        start, end = sorted(random.Random(seed).sample(range(len(widths)), 2))
        if 0 < widths[start] == widths[end] == min(widths[start : end + 1]):
            one, middle, other = order[:start], order[start:end], order[end:]

            def linkage(chosen, one=one, other=other, rank=rank):
                both = rank(one + other + chosen) + rank(chosen)
                return rank(one + chosen) + rank(other + chosen) - both

            subsets = ([middle[k] for k in members(bits)] for bits in range(1 << len(middle)))
            if len(middle) < 7 and max(map(linkage, subsets)) == widths[start]:
                chosen = threads(odd, rows, found, {*one, *other})
                assert linkage([x for x in middle if x in chosen]) == widths[start]
                met[max(widths[start:end]) > widths[start]] += 1
    assert min(met[True], met[False]) > 3


def test_short_rows_start_and_end_at_different_places_and_keep_the_columns_relations():
    for seed in range(40):
        matrix = ones(seed)
        odd, rows, found = swept(matrix, seed)
        vectors = in_short_rows(odd, rows, found.order)
        spans = [
            [k for k, v in enumerate(vectors.values()) if v >> bit & 1] for bit in range(len(odd))
        ]
        assert all(span[0] == bit for bit, span in enumerate(spans) if span)
        assert len({span[-1] for span in spans if span}) == len(rows)
        for y in odd.keys() - rows:
            assert np.bitwise_xor.reduce([vectors[x] for x in (y, *odd[y])]) == 0


def test_any_choice_gives_the_minor_that_exact_pivots_give():
    sizes = []
    for seed in range(200):
        matrix, rng = random_binet(seed, 9), random.Random(seed)
        n, m = matrix.shape
        order = rng.sample(range(n + m), n + m)
        kept = {x for x in order if rng.random() < 0.6}
        whole = Tableau.of(matrix)
        for x in (x for x in order if x >= n and rng.random() < 0.5):
            if rows := whole.crossing(x):
                whole = whole.pivoted(rng.choice(rows), x)
        small = minor(lines_of(matrix), set(range(n)), order, kept, set(whole.rows))
        exact = whole.only(kept)
        for x in small.rows:
            if x not in exact.rows:
                exact = exact.pivoted(next(r for r in exact.crossing(x) if r not in small.rows), x)
        columns = sorted(kept - set(small.rows))
        places = map(exact.rows.index, small.rows), map(exact.columns.index, columns)
        assert exact.matrix.submatrix(*map(list, places)) == small.matrix
        sizes.append(min(small.matrix.shape))
    assert max(sizes) > 4


def test_a_senseless_choice_still_gives_a_binet_minor():
    for seed in range(200):
        matrix, rng = random_binet(seed), random.Random(seed)
        order = rng.sample(range(size := sum(matrix.shape)), size)
        kept, contracted = ({x for x in order if rng.random() < 0.5} for _ in range(2))
        small = minor(lines_of(matrix), set(range(len(matrix))), order, kept, contracted)
        assert not isinstance(small, ForbiddenEntry) and is_binet(small.matrix)


def test_minors_at_every_step_keep_the_verdict():
    cases = [circulant(rows, 4) for rows in range(7, 14)]
    for name in "moebius-ladder", "staircase", "two-staircases", "tube", "bipartite", "fan":
        cases += [case(name, 12, 0, number) for number in range(1)]
    expected, routes = list(map(plainly_binet, cases)), Counter()
    for long_rise in 0.5, 1:
        hasty = Tuning(
            first_steps=1, steps_per_root=0, least_swept=0, long_rise=long_rise, minors_share=200
        )
        results = [recognize(matrix, tuning=hasty) for matrix in cases]
        assert [result.is_binet for result in results] == expected
        routes.update(r.routes or "a minor on" in r.steps[-1].text for r in results)
    assert min(routes[("RCyclic",)], routes[True]) > 1


def test_a_large_share_does_not_repeat_useless_sweeps():
    eager = Tuning(first_steps=1, steps_per_root=0, grace=0, least_swept=0, minors_share=10**6)
    with collecting() as usage:
        assert not recognize(circulant(9, 4), tuning=eager)
    assert 3 < usage["sweep"].calls < 500


@pytest.mark.parametrize("width", [3, 4, 5, 7])
@pytest.mark.parametrize("further", [[], [1]])
def test_a_long_circulant_is_refuted_by_a_short_one(width, further):
    matrix = Matrix([row + further for row in circulant(151, width).tolist()])
    result = recognize(matrix)
    assert result.is_binet is False and "a minor on the elements" in result.steps[-1].text
    # The lines behind the minor are known only in the first turn, while the matrix is sparse.
    assert decide(matrix).outcomes[-1].used


def test_the_lines_behind_a_refuting_minor_are_not_binet():
    for family in "tube", "dumbbell":
        matrix = case(family, 45, 0, 0)
        outcome, n = decide(matrix).outcomes[-1], len(matrix)
        failed = outcome.failed()
        part = matrix.submatrix(failed.rows, [y - n for y in failed.columns])
        assert sum(part.shape) < len(outcome.block.signs) and not plainly_binet(part)


def test_what_is_in_the_way_of_a_cycle_rules_it_out_in_the_minor():
    met = Counter()
    for seed in range(40):
        matrix = case(("glued-k7", "moebius-ladder")[seed % 2], 14, seed, 0)
        odd, rows, found = swept(matrix, seed)
        lifting, kept = Lifting(odd, rows, found.order, found.basis), set()
        missed = lifting.in_the_way(0, kept)
        assert missed is not None
        if missed:
            small = minor(lines_of(matrix), rows, found.order, set(missed), found.basis)
            assert not is_network(small.matrix)
            met[len(missed) < 16] += 1
    assert met[True] > 10


@pytest.mark.parametrize("family", ["glued-k6", "glued-k7", "wheels"])
@pytest.mark.parametrize("mends", [0, 10])
def test_a_tree_of_small_parts_is_decided_by_minors_without_landmarks(family, mends):
    tuning = Tuning(long_rise=1, mends=mends, first_steps=400)
    result = recognize(case(family, 120, 0, 0), tuning=tuning)
    assert result.is_binet == FAMILIES[family].binet
    assert result.routes == ("RCyclic",) or "a minor on" in result.steps[-1].text


def test_a_ring_with_halves_is_swept_in_its_camion_basis():
    swept_anyway = 0
    for seed in range(300):
        matrix = random_binet(seed, 20)
        with collecting() as usage:
            assert recognize(matrix, tuning=Tuning(least_swept=0))
        swept_anyway += matrix.denominator == 2 and "sweep" in usage
    assert swept_anyway > 3


@pytest.mark.parametrize(
    "family", ["moebius-ladder", "staircase", "two-staircases", "bipartite", "ladder-frame"]
)
def test_a_long_thin_matrix_takes_few_attempts(family):
    with collecting() as usage:
        assert is_binet(case(family, 200, 0, 0)) == FAMILIES[family].binet
    assert usage["small minors"].calls < 15 and usage["CentralI or CentralII"].calls < 200
