"""The recognizer of signed-graphic matroids, against the atlas, SAT and the checker."""

import pickle
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import binetkit
from binetkit import InputError, InternalError, Matrix, algebra, atlas, catalog
from binetkit import is_signed_graphic as is_member
from binetkit import recognize_signed_graphic as recognize
from binetkit.applications import signed_graphic
from binetkit.applications.signed_graphic import decision
from binetkit.results.checks import replayed
from binetkit.sat import solving
from experiments.harness.shrinking import one_line_less
from experiments.instances.census.sums import scrambled
from experiments.instances.signed import FAMILIES, SHAPES, signed_case
from oracles import decide_signed_graphic


def ternary(rows):
    return Matrix(rows, field="GF(3)")


@pytest.mark.parametrize("where", ["signed-graphic", "not-signed-graphic"])
def test_the_atlas_in_random_bases(where):
    rng, classes = Random(0), list(atlas.classes("ternary", 8, where=where))
    assert {is_member(scrambled(rng, a)) for a in classes} == {where == "signed-graphic"}


def test_excluded_minors_are_refused_and_named_without_a_solver(monkeypatch):
    monkeypatch.delattr(solving, "find_basis")
    rng, table = Random(0), catalog.named("ternary-minor")
    assert len(table) == 53
    assert not any(is_member(scrambled(rng, ternary(matrix))) for matrix in table.values())
    for name, matrix in list(table.items())[::9]:
        assert recognize(scrambled(rng, ternary(matrix))).minor.name == name


@pytest.mark.parametrize("family", FAMILIES)
def test_a_family_against_sat(family):
    matrix, planted = signed_case(family, Random(family), 14)
    assert is_member(matrix) == (planted or bool(decide_signed_graphic(matrix)))


@pytest.mark.parametrize("shape", SHAPES)
def test_a_graph_that_is_tested_while_it_is_lifted(shape):
    matrix, _ = signed_case(f"{shape}/half-edges", Random(shape), 50)
    assert recognize(matrix).graph.nodes == len(matrix)


@given(
    st.integers(1, 4).flatmap(
        lambda m: st.lists(st.tuples(*[st.integers(-1, 4)] * m), min_size=1, max_size=5)
    )
)
def test_any_small_matrix_against_sat(rows):
    assert is_member(rows) == bool(decide_signed_graphic(rows))


def test_two_sums_against_sat():
    rng, verdicts = Random(1), set()
    for _ in range(40):
        one, other = (
            signed_case(rng.choice(("wheel", "ring/dual", "chain")), rng, 5)[0] for _ in range(2)
        )
        (i, _, _), (_, j, _) = (rng.choice(list(a.entries())) for a in (one, other))
        upper = [row + [0] * (other.shape[1] - 1) for row in one.tolist()]
        lower = [[row[j] * x for x in one[i]] + row[:j] + row[j + 1 :] for row in other.tolist()]
        total = ternary(upper[:i] + upper[i + 1 :] + lower)
        verdicts.add(verdict := is_member(total))
        assert verdict == bool(decide_signed_graphic(total))
    assert verdicts == {True, False}


@pytest.mark.parametrize("family", ["random/dual", "ring/near-miss", "cubic/half-edges/dual"])
def test_the_evidence_for_no(family):
    matrix, _ = signed_case(family, Random(2), 25)
    result = pickle.loads(pickle.dumps(recognize(matrix)))
    minor, part = result.minor, result.obstruction.submatrix
    assert replayed(matrix, minor.pivots, minor.rows, minor.columns) == minor.submatrix
    assert algebra.find_equivalence(minor.submatrix, ternary(catalog.example(minor.name)))
    assert not decide_signed_graphic(part) and all(map(is_member, one_line_less(part)))
    assert binetkit.certify(matrix, "signed-graphic").certificate["signed_graphic"] is False


@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (3, 0), (2, 2)])
def test_a_matrix_of_zeros(shape):
    assert len(recognize(Matrix.from_entries(shape, [])).graph.edges) == sum(shape)


def test_copies_do_not_count_towards_the_limit(monkeypatch):
    monkeypatch.setattr(decision, "MOST_ELEMENTS", 4)
    assert is_member([[1, 1, 2, 0], [1, 2, 1, 1], [2, 1, 2, 2]] * 500)
    with pytest.raises(InputError, match="6 rows and columns; the limit is 4"):
        is_member([[1, 1, 0], [0, 1, 1], [1, 0, 1]])


def test_a_wrong_graph_is_an_error(monkeypatch):
    monkeypatch.setattr(signed_graphic, "find_edges", lambda a: {i: {i: 1} for i in range(len(a))})
    with pytest.raises(InternalError, match="no signed graph"):
        recognize([[1], [1], [1]])


def test_a_time_out_is_undecided():
    assert recognize([[1, 1], [1, 2]], time_limit=0).is_signed_graphic is None
