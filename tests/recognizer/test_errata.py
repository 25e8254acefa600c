"""The recognizer follows each entry of docs/background/errata.md that bears on it."""

from itertools import combinations, permutations
from pathlib import Path

import pytest

import oracles
from binetkit import InternalError, is_binet, procedures, recognize
from binetkit.catalog import example
from binetkit.model.assembly import closing_edge
from binetkit.network import is_network
from binetkit.procedures import _read
from binetkit.recognizer import rcyclic
from binetkit.recognizer.bonsai import bonsais_around
from binetkit.recognizer.decomposition import split_at
from binetkit.recognizer.digraph import comparable
from binetkit.recognizer.nonnegative import ColumnVector, Nonnegative
from experiments.faults.printed import PATCHES
from tests.recognizer.cases import parse

ERRATA = (Path(__file__).parents[2] / "docs/background/errata.md").read_text(encoding="utf-8")


def listed(text):
    assert f"`[{text}]`" in ERRATA
    return parse(text)


def test_lemma_4_10_leaves_out_the_loops():
    assert is_binet(listed("1 -1 2 -2"))
    assert is_binet([[0, 1, -1, 2, -2]])


def test_lemma_4_12_needs_a_connected_matrix():
    matrix = listed("0 2 0; 1 1 0; 2 0 0; 0 0 2")
    assert is_binet(matrix)
    assert procedures.half_binet(matrix) is None
    assert not any(procedures.r_cyclic(matrix, [i]) for i in range(4))
    assert not any(procedures.central(matrix, *pair) for pair in combinations(range(4), 2))


def test_derived_matrices_can_be_disconnected():
    matrix = listed("½ ½ 1; 1 0 2")
    assert split_at(_read(matrix)[1], 0b1, 2).remainder.supports == [0b100, 0b1000]
    assert procedures.decomposition(matrix)
    assert procedures.half_binet([[1, 0], [1, 1], [0, 0]])


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("cyclic", lambda a: procedures.r_cyclic(a, [0, 1, 2])),
        ("half-binet", procedures.half_binet),
        ("bicyclic", procedures.bicyclic),
        ("central", lambda a: procedures.central(a, 0, 1)),
    ],
)
def test_procedures_take_extra_blocks_and_zero_lines(name, call):
    rows = example(name).tolist()
    blank = [0] * len(rows[0])
    extra = [[1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 0]]
    assert call([row + [0] * 3 for row in rows] + [blank + row for row in extra])


def test_two_classes_on_a_single_row():
    (bonsai,) = bonsais_around(_read(listed("1; 1"))[1], 0b1)
    assert (bonsai.local_columns, bonsai.second_class) == (0, 0)


def test_proposition_7_15_fails_for_a_column_with_two_stems():
    matrix = listed("1 1 1 1; 1 1 1 1; 1 1 1 0; 1 1 0 1")
    one, other = bonsais_around(_read(matrix)[1], 0b11, forking=0b1111)
    assert one.global_columns & other.global_columns and not comparable(one, other)
    central_node = ((0, 1), (1, 1)), ((1, -1), (0, 1)), ((0, -1), (2, 1)), ((0, -1), (3, 1))
    assert _read(matrix)[1].represented_by(dict(enumerate(central_node)))


def test_forest_counts_the_roots_of_the_current_layer(monkeypatch):
    matrix = listed("1 1 1 ½; 1 1 1 1; 0 1 0 1; 1 1 0 0; 1 0 1 0")
    orders = [matrix[:1] + list(rest) for rest in permutations(matrix[1:])]
    assert all(procedures.r_cyclic(rows, [0]) for rows in orders)
    monkeypatch.setattr(*PATCHES["I_k"])
    assert procedures.r_cyclic(matrix, [0]) is None


def test_open_matrix_keeps_bonsais_on_the_cycle(monkeypatch):
    matrix = listed("0 0 1 1; 1 1 1 0; 1 0 1 0; 0 1 0 1; 1 1 0 0")
    orders = [[[row[j] for j in order] for row in matrix] for order in permutations(range(4))]
    assert all(procedures.r_cyclic(rows, [0, 1]) for rows in orders)
    # A path in which e5, the row 4, lies beyond the artificial row 6.
    beyond = {row: ((k, -1), (k + 1, 1)) for k, row in enumerate((5, 0, 1, 6, 4))}
    fits = []

    def tree(rows, supports):
        fits.append(Nonnegative(rows, map(ColumnVector, supports)).represented_by(beyond))
        return beyond

    monkeypatch.setattr(rcyclic, "directed_tree", tree)
    procedures.r_cyclic(matrix, [0, 1])
    monkeypatch.setattr(*PATCHES["O(R*)"])
    assert procedures.r_cyclic(matrix, [0, 1]) is None and fits == [False, True]


def test_theorem_8_2_admits_a_matrix_that_is_not_cyclic(monkeypatch):
    matrix = listed("1 0 1 0; 1 0 0 1; 1 1 1 0; 0 0 1 1; 1 1 0 0; 0 1 1 0")
    monkeypatch.setattr(Nonnegative, "represented_by", lambda *_: True)
    assert rcyclic.r_cyclic(_read(matrix)[1], 0b111) is None
    monkeypatch.setattr(*PATCHES["O(R*)"])
    assert rcyclic.r_cyclic(_read(matrix)[1], 0b111)


def test_rcyclic_represents_the_inner_bonsais_of_d_prime():
    graph = procedures.r_cyclic(example("cyclic"), [0, 1, 2]).representation
    on_cycle = {node for _, node in graph.forest.cycles[0]}
    assert not on_cycle & {node for node, _ in graph.basic[9]}


def test_bicyclic_reads_support_and_the_cycle_rows():
    graph = procedures.bicyclic(example("bicyclic")).representation
    assert {row for cycle in graph.forest.cycles for row, _ in cycle} == {0, 1, 2, 6, 8, 9}
    assert graph.kind == "bicyclic"


def test_omega_4_as_printed_misses_a_representation(monkeypatch):
    matrix = listed("1 0 0 1; 0 1 0 0; 0 1 0 1; 0 1 0 1; 1 0 1 0; 0 1 1 0; 1 1 0 0")
    assert procedures.central(matrix, 0, 1) and not is_network(matrix)
    monkeypatch.setattr(*PATCHES["omega.4"])
    assert procedures.central(matrix, 0, 1) is None


TOO_WEAK = {
    "omega.8": "1 0 1 0 0 1; 0 1 0 1 0 0; 1 1 1 0 0 1; 0 0 1 0 1 1; 0 0 0 1 1 0; 1 0 1 0 0 0; "
    "1 1 0 0 0 0",
    "phi.5": "0 1 1 0 0 1; 1 0 0 1 0 0; 1 1 1 0 0 0; 1 1 0 0 0 0; 1 1 0 1 0 0; 0 0 1 0 1 0; "
    "0 0 0 1 1 0; 0 1 0 0 0 1",
    "delta.4": "0 0 1 1 0; 0 1 1 0 1; 0 0 1 0 1; 1 1 0 0 0; 0 0 0 1 1; 1 0 0 1 0",
    "delta.1": "1 0 0 0; 1 1 1 1; 1 1 1 0; 1 1 0 0; 1 0 1 0; 0 1 1 1",
    "right-compatible": "1 0 1 1; 1 1 0 0; 0 1 0 1; 0 0 1 1; 1 0 0 1",
}


@pytest.mark.parametrize("name", TOO_WEAK)
def test_printed_condition_admits_an_assignment_without_a_graph(name, monkeypatch):
    matrix = listed(TOO_WEAK[name])
    assert procedures.central(matrix, 0, 1) is None and not is_network(matrix)
    monkeypatch.setattr(*PATCHES[name])
    with pytest.raises(InternalError):
        procedures.central(matrix, 0, 1)


def test_the_second_counterexample_to_delta_1_is_not_binet():
    matrix = listed("1 1 1 1 1; 1 0 0 0 0; 1 1 1 0 0; 1 1 0 0 0; 1 0 1 0 0; 1 0 0 1 0; 1 0 0 0 1")
    assert oracles.decide(matrix, method="sat").is_binet is False


def test_a_column_through_one_central_edge_has_one_path():
    assert procedures.central(listed("1 1 0 0; 1 0 0 0; 0 1 1 0; 0 1 0 1; 0 0 1 1"), 0, 1) is None
    assert procedures.central([[1, 1], [1, 0], [0, 2]], 0, 1) is None


def test_our_links_need_the_artificial_edges_at_opposite_ends(monkeypatch):
    matrix = listed("1; 1; 1")
    assert procedures.central(matrix, 0, 1)
    monkeypatch.setattr(*PATCHES["L0"])
    with pytest.raises(StopIteration):
        procedures.central(matrix, 0, 1)


def test_a_moved_bonsai_must_be_reversed():
    moved = {0: ((0, -1), (1, 1)), 1: ((0, -1), (2, 1))}
    assert closing_edge(moved, {0: 1, 1: 1}, 1) is None
    assert procedures.noncorelated(listed("1 0; 0 1; 1 1; 1 1"), 0, 1)


def test_lines_are_set_aside_and_network_blocks_skip_camion():
    steps = recognize([[1, -1, 0], [1, -1, 0], [0, 0, 0]]).steps
    assert [step.procedure for step in steps] == ["Reductions"]
    steps = recognize([[1, 1, 0], [1, 1, 1], [0, 1, 1]]).steps
    assert steps[-1].procedure == "Network"


def test_a_signed_copy_needs_no_pivot():
    steps = recognize([[1, 0, -1], [-1, -1, 0], [0, 1, -1]]).steps
    assert any(step.text.startswith("pivots none") for step in steps)


@pytest.mark.parametrize("rows", [(), (0,), (0, 2), (0, 1, 2)])
def test_any_number_of_half_edges_can_be_required(rows):
    graph = procedures.half_binet(example("triangle"), rows).representation
    assert all(len(graph.basic[i]) == 1 for i in rows)


def test_central_one_takes_network_matrices():
    result = procedures.central([[1, 0], [0, 1], [1, 1]], 0, 1)
    assert result.routes == ("CentralI",) and result.representation.kind == "cyclic"
