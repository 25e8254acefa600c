"""The search against a list of all scalings. SCALING_SEEDS=3000 makes a long run of it."""

import os
from fractions import Fraction as F
from random import Random

import networkx as nx
import numpy as np
import pytest

from binetkit import (
    InputError,
    Matrix,
    Representation,
    UndecidedError,
    algebra,
    binet_matrix,
    is_binet,
)
from binetkit.applications import find_scaling, standard_form
from binetkit.applications.scaling import search
from binetkit.applications.scaling.cycles import cycle_ratio
from binetkit.applications.scaling.decision import keeping
from binetkit.applications.scaling.dyadic import Dyadic
from binetkit.applications.scaling.residues import tied_elements
from binetkit.model.matrix import as_matrix
from binetkit.model.pivoting import pivot
from binetkit.results.checks import fault, independent
from experiments import generate
from tests.applications.scaling.plain import binet_scalings, plainly_scalable

SEEDS = range(int(os.environ.get("SCALING_SEEDS", "40")))
U24, K4 = [[1, 1], [1, -1]], [[1, 1, 0], [1, 1, 1], [0, 1, 1]]
TRIANGLE, WHIRL = [[1], [1]], [[1, 1, 0], [0, 1, 1], [1, 0, 1]]


def disguised(matrix, rng, factors=(1, -1, 2, F(1, 4), 3, F(-7, 10))):
    return matrix.scaled(*([rng.choice(factors) for _ in range(k)] for k in matrix.shape))


def pivoted(matrix, rng):
    for _ in range(3):
        if entries := list(matrix.entries()):
            matrix = pivot(matrix, *rng.choice(entries)[:2])
    return matrix


def signed_graph(rng, nodes, edges):
    def edge():
        ends = rng.choices(range(nodes), k=rng.choice([1, 2, 2, 2, 2]))
        return tuple((node, rng.choice([1, -1])) for node in ends)

    while not independent(basic := [edge() for _ in range(nodes)]):
        pass
    return binet_matrix(Representation(tuple(basic), tuple(edge() for _ in range(edges))))


def near_miss(rng):
    """A binet matrix with one entry changed, or with one more row."""
    rows = signed_graph(rng, rng.randint(3, 4), rng.randint(3, 5)).tolist()
    if rng.random() < 0.5:
        rows.append([rng.choice([0, 1, -1]) for _ in rows[0]])
    else:
        rng.choice(rows)[0] = rng.choice([0, 1, -1, 2])
    return as_matrix(rows)


def two_sum(rng):
    """Small binet matrices joined at random elements: the sum may or may not be scalable."""
    total = as_matrix(rng.choice([U24, K4, K4, TRIANGLE, WHIRL]))
    while sum(total.shape) < 9:
        other = as_matrix(rng.choice([U24, U24, U24, TRIANGLE, WHIRL]))
        upper, lower = (np.array(pivoted(a, rng).tolist(), object) for a in (total, other))
        j, i = rng.randrange(upper.shape[1]), rng.randrange(len(lower))
        crossing = np.outer(upper[:, j], lower[i])
        upper, lower = np.delete(upper, j, 1), np.delete(lower, i, 0)
        zeros = np.zeros((len(lower), upper.shape[1]), int)
        total = as_matrix(np.block([[upper, crossing], [zeros, lower]]).tolist())
    return total


def cographic(graph):
    incidence = nx.incidence_matrix(graph, oriented=True).toarray()
    return standard_form(incidence).matrix.transpose()


def assert_yes(matrix):
    found = find_scaling(matrix)
    assert found and not fault(matrix.scaled(found.rows, found.columns), found.representation)
    return found


@pytest.mark.parametrize("make", [near_miss, two_sum])
@pytest.mark.parametrize("guessing", [True, False])
def test_against_all_scalings(monkeypatch, make, guessing):
    if not guessing:
        monkeypatch.setattr(search._Search, "_guess", lambda *_: None)
        monkeypatch.setattr(search, "_FIRST_PIVOTS", 0)
    answers = set()
    for seed in SEEDS[guessing::2]:
        rng = Random(seed)
        matrix = disguised(pivoted(make(rng), rng), rng)
        answers.add(expected := plainly_scalable(matrix, is_binet))
        assert bool(find_scaling(matrix)) == expected, seed
    assert answers == {True, False}


def test_kept_units_against_all_scalings():
    answers = set()
    for seed in SEEDS:
        rng = Random(seed)
        matrix = disguised(signed_graph(rng, 3, 4), rng, (1, 1, 2))
        kept = rng.sample(range(7), rng.randint(2, 5))
        graph = nx.Graph((i, 3 + j) for i, j, _ in matrix.entries())
        parts = [part.intersection(kept) for part in nx.connected_components(graph)]
        expected = any(
            all(len({units[x] for x in part}) <= 1 for part in parts)
            for units in binet_scalings(matrix, is_binet)
        )
        found = keeping(assert_yes(matrix), kept, ())
        assert (found is not None) == expected, seed
        assert not found or {found.units[x] for x in kept} == {1}
        answers.add(expected)
    assert answers == {True, False}


@pytest.mark.parametrize(
    "family", ["network", "half-binet", "r-cyclic", "bicyclic", "mixed", "central-one"]
)
def test_planted_matrices_in_disguise(family):
    for case in generate(family, rows=(10, 25), count=len(SEEDS) // 10):
        assert_yes(disguised(case.matrix, Random(0)))


def test_a_binet_matrix_is_left_alone():
    found = assert_yes(as_matrix([[2, 1], [0, 1]]))
    assert found.rows + found.columns == (1, 1, 1, 1)
    assert find_scaling(Matrix.from_entries((2, 0), [])).rows == (1, 1)
    assert assert_yes(as_matrix([[0, 0], [0, 7]])).rows == (1, F(1, 7))


def test_a_matrix_of_signs_may_need_another_scaling():
    """Two odd cycles joined by a matching: all entries are ±½ in the basis of the cycles."""
    cycles = [((k + i, 1), (k + (i + 1) % 5, 1)) for k in (0, 5) for i in range(5)]
    rungs = [((i, 1), (5 + 2 * i % 5, 1)) for i in range(5)]
    halves = binet_matrix(Representation(tuple(cycles), tuple(rungs)))
    signs = halves.scaled([2] * 10, [1] * 5)
    assert not is_binet(signs) and assert_yes(signs)


def test_a_regular_matrix_is_decided_without_branching(monkeypatch):
    monkeypatch.setattr(search._Search, "solve", None)
    assert_yes(disguised(cographic(nx.complete_graph(6)), Random(0)))
    assert not find_scaling(disguised(cographic(nx.complete_graph(7)), Random(0)))


def test_a_cycle_is_the_evidence_where_there_is_one():
    for seed in SEEDS:
        rng = Random(seed)
        rows = [[rng.choice([0, 0, 1, 1, 3]) for _ in range(7)] for _ in range(7)]
        rows[0][:2], rows[1][:2] = [1, 1], [1, 3]
        found = find_scaling(matrix := disguised(as_matrix(rows), rng))
        size = len(found.cycle.rows)
        assert len(list(found.obstruction.submatrix.entries())) == 2 * size
        assert set(found.obstruction.rows) == set(found.cycle.rows)
        ratio = cycle_ratio(matrix, found.cycle)
        assert (ratio.numerator * ratio.denominator) % 3 == 0


@pytest.mark.parametrize(
    ("rows", "shape"),
    [
        ([[1, 1, 0], [1, -2, 1], [0, 1, 1]], (2, 2)),
        ([[1, 1, 1], [1, 2**2000, 0]], (2, 2)),
        ([[1, 1, 1, 5], [1, 2, 4, 0], [0, 0, 0, 1]], (2, 2)),
    ],
)
def test_an_obstruction_is_minimal(rows, shape):
    found = find_scaling(rows)
    assert found.cycle is None and found.obstruction.submatrix.shape == shape
    assert not plainly_scalable(found.obstruction.submatrix, is_binet)


def test_factors_that_cannot_be_printed_are_refused():
    steps = [(i, i + k, 10 ** (1000 * k)) for i in range(5) for k in (0, 1)]
    with pytest.raises(InputError, match="4000 digits"):
        find_scaling(Matrix.from_entries((5, 6), steps))


def test_a_time_limit_gives_no_verdict():
    with pytest.raises(UndecidedError):
        find_scaling([[3, 3], [1, -1]], time_limit=0)


def test_tied_elements_have_one_level():
    """Two random graphs, and links between them at twice their size."""
    rng, tied_sets = Random(0), 0
    for _ in range(60):
        graph = nx.MultiGraph()
        for level, nodes in (0, range(4)), (0, range(4, 8)), (1, (0, 4, 8, 9, 10)):
            for _ in range(10):
                name, sign = f"{level} {graph.size()}", rng.choice((1, -1))
                graph.add_edge(*rng.sample(nodes, 2), sign=sign, name=name)
        matrix = binet_matrix(graph)
        level = {name: int(name[0]) for name in matrix.names}
        rows = [F(1, 2 ** level[name]) for name in matrix.row_labels]
        guess = matrix.scaled(rows, [2 ** level[name] for name in matrix.column_labels])
        while guess.denominator > 1:
            guess = algebra.pivot(guess, *next(e[:2] for e in guess.entries() if abs(e[2]) < 1))
        scaled = Dyadic.of(guess)
        odd = nx.Graph((x, y) for x, y, value in scaled.entries() if abs(value) == 1)
        if len(odd) == len(level) and nx.is_connected(odd) and not is_binet(guess):
            for tied in tied_elements(scaled):
                assert len({level[guess.names[x]] for x in tied}) == 1
                tied_sets += 1
    assert tied_sets >= 10
