"""Each shortcut against the plain procedure that it stands in for."""

import random
from collections import Counter
from contextlib import suppress
from dataclasses import fields
from itertools import combinations, combinations_with_replacement

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from binetkit import Matrix, recognize
from binetkit.model.graph import Representation
from binetkit.model.pivoting import pivot
from binetkit.model.weights import binet_matrix
from binetkit.procedures import _read
from binetkit.recognizer import lines as sparse
from binetkit.recognizer.binet import every_row_and_pair, nonnegative_binet
from binetkit.recognizer.camion import camion
from binetkit.recognizer.central import central, every_instance
from binetkit.recognizer.central.frame import Frame, Pair
from binetkit.recognizer.central.likely_sets import likely_instances
from binetkit.recognizer.central.sides import choose_sides
from binetkit.recognizer.lines import ForbiddenEntry, lines_of
from binetkit.recognizer.rcyclic import r_cyclic
from binetkit.recognizer.search import pairs
from binetkit.recognizer.search.bases import Basis
from binetkit.recognizer.search.pairs import ExhaustedError, PairSearch
from binetkit.recognizer.search.reductions import blocks
from binetkit.recognizer.search.tuning import Tuning
from binetkit.support.bitset import bitset, members
from binetkit.support.stats import collecting
from experiments import planted
from experiments.instances.scalable import FAMILIES, case
from tests.recognizer.cases import matrices, random_binet

UNLIMITED = 10**9


def circulant(rows, width):
    return Matrix.from_entries(
        (rows, rows), [((j + k) % rows, j, 1) for j in range(rows) for k in range(width)]
    )


def near_central(seed):
    """Integral and nonnegative, and for an odd seed with an entry changed."""
    rng = random.Random(seed)
    rows = rng.choice((planted.central_one, planted.central_two))(rng, 8).matrix.tolist()
    row, j = rng.choice(rows), rng.randrange(len(rows[0]))
    row[j] = int(not row[j]) if seed % 2 else row[j]
    return _read(rows)[1]


def camion_bases(matrix):
    lines = lines_of(matrix)
    return [
        camion(lines, block)
        for block in blocks(lines, range(matrix.shape[0]))
        if block.columns and block.rows
    ]


def plainly_binet(matrix):
    """Binet as printed, on each block."""
    bases = camion_bases(matrix)
    return all(not isinstance(b, ForbiddenEntry) and nonnegative_binet(b.matrix) for b in bases)


def rings():
    """Matrices with rigid trees, on which rows are ruled out by closing the tree."""
    found = [
        case(name, 11, 0, k) for name in ("moebius-ladder", "projective-grid") for k in range(2)
    ]
    found += [circulant(12, 3), circulant(12, 4), circulant(12, 4).submatrix(range(12), range(10))]
    return [camion_bases(matrix)[0].matrix for matrix in found]


def test_the_search_agrees_with_every_row_and_pair():
    verdicts = Counter()
    for matrix in map(near_central, range(120)):
        found = PairSearch(matrix, UNLIMITED).run()
        assert (found is None) == (every_row_and_pair(matrix) is None)
        verdicts[found is None] += 1
    assert min(verdicts[True], verdicts[False]) > 10


def test_no_row_of_a_basic_cycle_is_ruled_out(monkeypatch):
    closing, verdicts = pairs.closing_pairs, Counter()

    def counted(*arguments):
        passed = closing(*arguments)
        verdicts[passed is None] += 1
        return passed

    monkeypatch.setattr(pairs, "closing_pairs", counted)
    bases = [basis for seed in range(60) for basis in camion_bases(one_cycle(seed))]
    integral = [basis.matrix for basis in bases if not basis.matrix.with_half]
    for matrix in [*rings(), *map(near_central, range(60)), *integral]:
        rows = PairSearch(matrix, UNLIMITED, Tuning(very_few_rows=0))
        offered = set(map(bitset, rows.pairs()))
        for one, other in combinations_with_replacement(members(matrix.rows), 2):
            if found := attempt(matrix, one, other):
                graph = nx.MultiGraph((u, v, i, {}) for i, ((u, _), (v, _)) in found.basic.items())
                assert all(rows.rows >> row & 1 for *_, row in nx.find_cycle(graph))
                assert bitset((one, other)) in offered
    assert min(verdicts[True], verdicts[False]) > 20


def one_cycle(seed):
    """A tree with one more edge, and so many nonbasic links that much of the tree is rigid."""
    rng = random.Random(seed)
    nodes = rng.randint(6, 14)
    tree = [((rng.randrange(max(0, v - 3), v), -1), (v, 1)) for v in range(1, nodes)]
    closing = (0, 1), (rng.choice((0, rng.randrange(nodes))), 1)
    links = (rng.sample(range(nodes), 2) for _ in range(2 * nodes))
    nonbasic = tuple(((u, 1), (v, 1 if rng.random() < 0.2 else -1)) for u, v in links)
    return binet_matrix(Representation((closing, *tree), nonbasic))


def attempt(matrix, one, other):
    return r_cyclic(matrix, 1 << one) if one == other else central(matrix, one, other)


def test_a_skipped_u_has_no_truth_assignment():
    skipped = Counter()
    for matrix in map(near_central, range(40)):
        for rows in combinations(members(matrix.rows), 2) if not matrix.with_two else ():
            frame = Frame(matrix, Pair.of(matrix, *rows))
            offered = {instance.extremes for instance in likely_instances(frame)}
            for instance in every_instance(frame):
                if instance.extremes not in offered:
                    skipped[instance.name] += 1
                    assert choose_sides(instance) is None
    assert skipped.keys() == {"Ω", "Λ"}


@given(matrices([0, 0, 1, 1, -1, 2], 5), st.randoms(use_true_random=False))
def test_the_sparse_pivot_is_the_exact_one(rows, rng):
    matrix = recognize(rows).matrix
    n = matrix.shape[0]
    for i, j, _ in rng.sample(list(matrix.entries()), any(matrix.numerators)):
        lines, exact = lines_of(matrix), pivot(matrix, i, j)
        place = {x: x for x in lines} | {i: n + j, n + j: i}
        if forbidden := sparse.pivot(lines, i, n + j):
            assert exact[place[forbidden.row], place[forbidden.column] - n] == forbidden.entry
            assert abs(2 * forbidden.entry) not in (1, 2, 4)
        else:
            assert {
                place[x]: {place[y]: v for y, v in line.items()} for x, line in lines.items()
            } == lines_of(exact)


@given(matrices([0, 1, 1, -1, 2], 6), st.integers(0, 9))
@settings(max_examples=150)
def test_the_pivots_that_are_reported_lead_to_the_basis_or_the_entry(rows, seed):
    matrix = recognize(rows).matrix
    n, m = matrix.shape
    lines = lines_of(matrix)
    block = max(blocks(lines, range(n)), key=lambda block: len(block.signs))
    if block.rows and block.columns:
        outcome, rng = Basis(lines, block, []), random.Random(seed)
        for _ in range(seed % 3):
            outcome = outcome.another(rng) if isinstance(outcome, Basis) else outcome
        outcome = outcome.camion if isinstance(outcome, Basis) else outcome
        basic, nonbasic = list(range(n)), list(range(n, n + m))
        for x, y in outcome.pivots:
            i, j = basic.index(x), nonbasic.index(y)
            matrix, basic[i], nonbasic[j] = pivot(matrix, i, j), y, x

        def entry(x, y):
            return matrix[basic.index(x), nonbasic.index(y)]

        if isinstance(outcome, ForbiddenEntry):
            assert entry(outcome.row, outcome.column) == outcome.entry
        else:
            for y, column in zip(outcome.columns, outcome.matrix.columns, strict=True):
                signed = (entry(x, y) * outcome.signs[x] * outcome.signs[y] for x in outcome.rows)
                assert {i: 2 * v for i, v in enumerate(signed) if v} == column.doubled()


def test_camion_on_lists_is_camion_on_arrays(monkeypatch):
    def outcomes():
        for seed in range(400):
            rng = random.Random(seed)
            rows = [
                rng.choices([0, 0, 0, 0, 0, 1, 1, -1, -1, 0.5, 2][: 9 + seed % 3], k=5)
                for _ in range(5)
            ]
            for b in camion_bases(Matrix(rows)):
                yield b if isinstance(b, ForbiddenEntry) else b._replace(matrix=b.matrix.columns)

    on_lists = list(outcomes())
    monkeypatch.setattr("binetkit.recognizer.camion._SMALL", 0)
    assert on_lists == list(outcomes())
    assert len({type(outcome) for outcome in on_lists if len(outcome.pivots) > 1}) == 2


def test_a_network_test_before_the_reductions_keeps_the_verdict(monkeypatch):
    monkeypatch.setattr("binetkit.recognizer.search.run._LARGE", 0)
    for seed in range(100):
        assert recognize(random_binet(seed, directed=True)).routes == ("Network",)
        assert recognize(random_binet(seed))


def test_changing_the_basis_at_every_step_keeps_the_verdict():
    hasty = Tuning(first_steps=1, steps_per_root=0, minor_depth=0)
    cases = [circulant(rows, 4) for rows in range(7, 14)] + [case("moebius-ladder", 12, 0, 0)]
    for seed in range(60):
        rng = random.Random(seed)
        rows = planted.central_one(rng, 12).matrix.tolist()
        rng.choice(rows)[0] = 1
        cases.append(recognize(rows).matrix)
    with collecting() as usage:
        verdicts = [recognize(matrix, tuning=hasty).is_binet for matrix in cases]
    assert verdicts == list(map(plainly_binet, cases)) and set(verdicts) == {True, False}
    assert usage["change of basis"].calls > 10


@pytest.mark.parametrize("switch", [f.name for f in fields(Tuning) if f.default is True])
def test_a_shortcut_that_is_switched_off_changes_no_verdict(switch):
    tuning = Tuning(first_steps=2, least_swept=0, **{switch: False})
    for family in "moebius-ladder", "tube":
        assert recognize(case(family, 12, 0, 0), tuning=tuning).is_binet == FAMILIES[family].binet


def test_a_dense_block_is_searched_in_another_basis():
    with collecting() as usage:
        assert recognize(case("staircase", 40, 0, 0)) and not recognize(case("fan", 60, 0, 0))
    assert usage["change of basis"].calls >= 2


@pytest.mark.parametrize("instances", [likely_instances, every_instance])
def test_a_search_that_is_stopped_after_every_step_ends_as_the_plain_one_does(instances):
    stops = 0
    for matrix in [*rings(), *map(near_central, range(60))]:
        search = PairSearch(matrix, 0, Tuning(grace=0, instances=instances))
        while True:
            try:
                found = search.run()
                break
            except ExhaustedError:
                search.steps += 2
                stops += 1
        assert (found is None) == (every_row_and_pair(matrix) is None)
    assert stops > 100


def test_a_pair_that_was_stopped_is_tried_again():
    begun = set()

    def second_time_only(frame):
        if frame.pair.core not in begun:
            begun.add(frame.pair.core)
            raise ExhaustedError
        return every_instance(frame)

    for matrix in map(near_central, range(0, 60, 2)):
        begun.clear()
        search, found = PairSearch(matrix, UNLIMITED, Tuning(instances=second_time_only)), False
        while found is False:
            with suppress(ExhaustedError):
                found = search.run()
        assert found


def test_an_unfinished_search_is_no_verdict():
    with pytest.raises(ExhaustedError):
        PairSearch(_read(circulant(24, 4))[1], steps=3).run()
