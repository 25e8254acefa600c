from fractions import Fraction
from itertools import combinations, product
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from binetkit.applications.signed_graphs import signed_graph, ternary_matrix
from binetkit.catalog import example
from binetkit.model.graph import Representation
from binetkit.model.matrix import as_matrix
from binetkit.model.pivoting import pivot
from binetkit.model.signed_graph import SignedEdge, unoriented
from binetkit.results.signed_graphic import verified_graph
from binetkit.sat import solving as sat
from binetkit.sat.reduction import SignBlock, reduced
from binetkit.support.errors import InputError, InternalError, UndecidedError
from oracles import decide, decide_signed_graphic
from tests.oracles.support import DETERMINANT_3, TRIANGLE, planted

NON_FANO = [[0, 1, 1, 1], [1, 0, 1, 1], [1, 1, 0, 1]]
R12 = [
    [1, 1, 1, 0, 0, 0],
    [1, 1, 0, 1, 0, 0],
    [1, 0, 0, 0, 1, 0],
    [0, 1, 0, 0, 0, 1],
    [0, 0, 1, 0, -1, -1],
    [0, 0, 0, 1, -1, -1],
]
# The points of the plane x + y + z = 1, less the three unit vectors.
AG23 = np.array([p for p in product(range(3), repeat=3) if sum(p) == 4]).T


def bases(matrix, modulus=None):
    """The bases of [I A], over the rationals or modulo a prime."""
    n = len(matrix)
    full = np.hstack([np.eye(n), np.array(matrix, float)])
    return incidence_bases(2 * full, modulus)


def incidence_bases(full, modulus=None):
    subsets = list(combinations(range(full.shape[1]), len(full)))
    minors = np.rint(np.linalg.det(np.array([full[:, s] for s in subsets])))
    return {s for s, d in zip(subsets, minors, strict=True) if (d % modulus if modulus else d)}


def graph_bases(graph):
    """From the signs alone, with an orientation of our own."""
    full = np.zeros((graph.nodes, len(graph.edges)))
    for k, edge in enumerate(graph.edges):
        for node, sign in zip(edge.nodes, (1, -edge.sign), strict=False):
            full[node, k] += sign
    return incidence_bases(full)


@pytest.mark.parametrize("matrix", [example("r10").tolist(), R12, NON_FANO])
def test_r10_r12_and_non_fano_are_signed_graphic(matrix):
    result = decide_signed_graphic(matrix)
    assert graph_bases(result.graph) == bases(matrix, 3)
    assert not ((result.representation.B @ matrix - result.representation.N) % 3).any()
    assert result.obstruction is None


def test_the_affine_plane_is_not():
    assert AG23.shape == (3, 6) and len(bases(AG23, 3)) == 84 - 12
    result = decide_signed_graphic(AG23)
    assert not result and result.graph is None
    found = result.obstruction.matrix
    assert not decide_signed_graphic(found)
    for axis in (0, 1):
        smaller = (np.delete(found, k, axis) for k in range(found.shape[axis]))
        assert all(map(decide_signed_graphic, smaller))


EVERY_3X3 = np.array(list(product(range(3), repeat=9))).reshape(-1, 3, 3)
INVERTIBLE = EVERY_3X3[np.rint(np.linalg.det(EVERY_3X3)) % 3 != 0]


@settings(max_examples=60)
@given(st.integers(0, 10**6), st.integers(4, 9))
def test_rank_three_against_every_row_operation(seed, m):
    matrix = np.random.default_rng(seed).integers(0, 3, (3, m))
    images = INVERTIBLE @ np.hstack([np.eye(3, dtype=int), matrix]) % 3
    expected = ((images != 0).sum(axis=1) <= 2).all(axis=1).any()
    assert bool(decide_signed_graphic(matrix)) == expected


@settings(max_examples=25)
@given(st.integers(0, 10**6), st.integers(1, 5))
def test_a_binet_matrix_keeps_its_matroid(seed, n):
    matrix = planted(seed, n, 5)
    result = decide(matrix)
    residues = ternary_matrix(result).tolist()
    assert {entry for row in residues for entry in row} <= {0, 1, 2}
    assert bases(matrix.tolist()) == bases(residues, 3) == graph_bases(signed_graph(result))
    assert decide_signed_graphic(residues)


def test_each_kind_of_edge():
    basic = (((0, 1), (0, 1)), ((1, 1), (0, -1)))
    graph = unoriented(Representation(basic, (((0, -1), (1, -1)), ((1, -1),), ())))
    kinds = [((0, 0), -1), ((0, 1), 1), ((0, 1), -1), ((1,), -1), ((), 1)]
    assert graph.edges == tuple(SignedEdge(*kind) for kind in kinds)
    drawn = graph.to_networkx()
    assert drawn.graph["loose"] == [4] and drawn.number_of_edges() == 4
    assert drawn.edges[1, 1, 3] == {"sign": -1, "half": True}


@pytest.mark.parametrize("convert", [signed_graph, ternary_matrix])
def test_only_a_yes_converts(convert):
    with pytest.raises(InputError, match="not binet"):
        convert(decide(DETERMINANT_3))
    with pytest.raises(InputError, match="result of recognize"):
        convert(TRIANGLE)
    with pytest.raises(UndecidedError):
        convert(decide(TRIANGLE, time_limit=0))


def test_entries_are_read_modulo_three():
    assert decide_signed_graphic([[3, -1, "1/2", 7]]).matrix.tolist() == [[0, 2, 2, 1]]
    with pytest.raises(InputError, match="row e1, column f2: 1/3"):
        decide_signed_graphic([[1, "1/3"]])


def test_a_time_out_is_no_verdict():
    result = decide_signed_graphic(NON_FANO, time_limit=0)
    assert repr(result).endswith("undecided>")
    with pytest.raises(UndecidedError):
        bool(result)


@pytest.mark.parametrize("first", [(((0, 1),), ((1, 1),)), (((0, 1), (1, -1)), ((1, 1), (0, -1)))])
def test_a_wrong_basis_is_an_error(first):
    with pytest.raises(InternalError):
        verified_graph(
            decide_signed_graphic([[1], [1], [1]]).matrix,
            dict(enumerate(map(dict, (*first, ((2, 1),))))),
        )


def plainly_signed_graphic(matrix):
    return sat.find_basis(as_matrix(matrix, "GF(3)"), None) is not None


@settings(max_examples=100)
@given(st.integers(0, 10**6), st.integers(1, 7), st.integers(1, 7), st.sampled_from([3, 5, 8]))
def test_the_reductions_against_plain_sat(seed, n, m, spread):
    matrix = np.random.default_rng(seed).integers(0, spread, (n, m))
    matrix[matrix > 2] = 0
    result = decide_signed_graphic(matrix)
    assert bool(result) == plainly_signed_graphic(matrix)
    if graph := result.representation:
        assert not ((graph.B @ matrix - graph.N) % 3).any()


def test_a_series_parallel_matrix_reduces_to_nothing():
    fan = np.triu(np.ones((60, 60), int))
    assert reduced(SignBlock.of(as_matrix(fan)))[0].signs.size == 0
    assert decide_signed_graphic(fan).graph.nodes == 60


@pytest.mark.parametrize("copies", [1, 3])
def test_components_are_decided_apart(copies):
    yes = np.kron(np.eye(copies, dtype=int), example("r10").to_numpy())
    assert decide_signed_graphic(yes)
    both = np.block([[yes, np.zeros((len(yes), 6))], [np.zeros((3, len(yes))), AG23]])
    assert decide_signed_graphic(both).obstruction.rows == tuple(range(len(yes), len(both)))


@pytest.mark.parametrize(("seed", "n", "spread"), [(0, 7, 4), (1, 8, 5), (4, 9, 6), (0, 40, 3)])
def test_the_minor_is_excluded(seed, n, spread):
    matrix = np.random.default_rng(seed).integers(0, spread, (n, n))
    matrix[matrix > 2] = 0
    result = decide_signed_graphic(matrix)
    minor, pivoted = result.minor, result.matrix
    for i, j in minor.pivots:
        pivoted = as_matrix(pivot(pivoted, i, j), "GF(3)")
    small = pivoted.submatrix(minor.rows, minor.columns)
    assert small == minor.submatrix and not plainly_signed_graphic(small)
    # One pivot in each line brings each element to the other side.
    by_row = {i: (i, j) for i, j, _ in small.entries()}
    by_column = {j: (i, j) for i, j, _ in small.entries()}
    for i, j in {*by_row.values(), *by_column.values()}:
        for a in small, as_matrix(pivot(small, i, j), "GF(3)"):
            assert plainly_signed_graphic(np.delete(a.to_numpy(), i, 0))
            assert plainly_signed_graphic(np.delete(a.to_numpy(), j, 1))


class SageMatrix:
    """The methods of SageMath's matrices and matroids that we call."""

    def __init__(self, rows, order=3):
        self.rows = np.array(rows)
        self.ring = SimpleNamespace(order=lambda: order, characteristic=lambda: order)
        self.nrows, self.ncols = (lambda: len(rows)), (lambda: len(rows[0]))

    def base_ring(self):
        return self.ring

    def dict(self):
        return {place: value for place, value in np.ndenumerate(self.rows) if value}


class SageMatroid:
    def __init__(self, matrix):
        self.matrix = matrix

    def ternary_matroid(self):
        return self if self.matrix else None

    def representation(self, reduced, labels):
        return self.matrix, "abc", [(0, 1), 2, 3, 4]


def test_sage_objects():
    assert not decide_signed_graphic(SageMatrix(AG23))
    result = decide_signed_graphic(SageMatroid(SageMatrix(NON_FANO)))
    assert result and result.matrix.tolist() == NON_FANO
    assert (result.matrix.row_name(0), result.matrix.column_name(0)) == ("a", "(0, 1)")
    assert as_matrix(SageMatrix([[Fraction(1, 3)]], 0)).tolist() == [[Fraction(1, 3)]]
    with pytest.raises(InputError, match="not GF"):
        decide_signed_graphic(SageMatrix(NON_FANO, 2))
    with pytest.raises(InputError, match="no representation"):
        decide_signed_graphic(SageMatroid(None))
    for data in SageMatrix(NON_FANO), SageMatroid(SageMatrix(NON_FANO)):
        with pytest.raises(InputError, match="recognize_signed_graphic takes"):
            decide(data)


def test_a_two_sum_need_not_be_signed_graphic():
    r10 = example("r10").to_numpy()
    top, bottom = r10[:, :-1], r10[1:]
    glued = np.block([[top, np.outer(r10[:, -1], r10[0])], [np.zeros((4, 4)), bottom]])
    assert not decide_signed_graphic(glued)
