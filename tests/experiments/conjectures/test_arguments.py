"""Statements about signed graphs, pairs and all small matrices."""

import json
from pathlib import Path

import pytest

from binetkit import InputError, Matrix, SignedGraph, algebra, atlas, is_binet
from experiments import smallest_counterexample as smallest
from experiments.claims.chapters.ch12_conclusion import has_small_signed_sums, is_sum_of_networks

CODE = """\
def small(G):
    print(G.nodes, file=open("asked.txt", "a"))
    return len(G.edges) < 10
def alike(A, G):
    return len(A) < 2 or G.is_balanced()
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text(CODE)


def test_kotnyeks_conditions_are_not_enough_for_a_unit_matrix():
    found = smallest(
        is_binet,
        "unit",
        6,
        lambda a: has_small_signed_sums(a) and is_sum_of_networks(a),
        all_smallest=True,
    )
    known = algebra.canonical_form([[1, 1, 1], [1, 1, -1], [1, -1, 0]], "signs")
    assert known in [algebra.canonical_form(a, "signs") for a in found.matrices]
    assert found.holds_up_to == 5 and found.arguments == (found.matrix,)


def test_a_graph_has_the_fewest_nodes():
    (simple,) = smallest(SignedGraph.is_balanced, "signed-graphs").arguments
    found = smallest(SignedGraph.is_balanced, "signed-graphs", digons=True, jobs=2)
    assert (simple.nodes, found.arguments[0].nodes, found.holds_up_to, found.matrix) == (
        3,
        2,
        1,
        None,
    )


def test_every_triple_is_tried_once_by_total_size():
    calls = []
    found = smallest(
        lambda *call: not calls.append(call), ("unit", "signed-graphs", "binet"), 3, nodes=3
    )
    totals = [sum(a.shape) + g.nodes + sum(b.shape) for a, g, b in calls]
    singles = smallest(lambda a: True, "binet", 3).cases
    assert len(set(calls)) == found.cases == 3 * 5 * singles and totals == sorted(totals)
    assert found.arguments is None and found.holds_up_to == 9


def test_a_sample_of_pairs_is_shrunk():
    pair = Matrix([[1, 2], [0, 1]]), list(atlas.signed_graphs(4))[-2]
    found = smallest(
        lambda a, g: g.is_balanced() or all(x < 2 for *_, x in a.entries()), [pair], shrink="minors"
    )
    matrix, graph = found.arguments
    assert matrix == Matrix([[2]]) and graph.nodes == len(graph.edges) == 1


def test_the_command_says_how_to_get_its_record_again(run, folder):
    outcome = run(
        "counterexample", "mine.py:alike", "--among", "unit,signed-graphs", "--json", "--jobs", 1
    )
    record = json.loads(outcome.stdout)
    assert (
        record["arguments"][0]["shape"] == [2, 1]
        and record["arguments"][1]["signed_graph"]["nodes"] == 3
    )
    assert (
        record["statement"] in CODE
        and record["bounds"] == [8, 6]
        and "binetkit" in record["versions"]
    )
    assert record["made_by"]["options"]["among"] == "unit,signed-graphs"


def test_a_search_resumes_and_refuses_another_statement(folder):
    def search(nodes):
        return smallest("mine.py:small", "signed-graphs", nodes=nodes, journal="j.jsonl")

    assert not search(4)
    Path("asked.txt").unlink()
    resumed = search(5)
    assert set(Path("asked.txt").read_text().split()) == {"5"}
    assert resumed == smallest("mine.py:small", "signed-graphs", nodes=5) and resumed
    Path("mine.py").write_text(CODE.replace("10", "3"))
    with pytest.raises(InputError, match="no journal of this search"):
        search(5)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"among": ("binet", "network")}, "no kind 'network'"),
        ({"among": "signed-graphs", "elements": 5}, "by nodes"),
        ({"among": "signed-graphs", "nodes": 9}, "out of reach"),
        ({"among": "binet", "digons": True}, "go with signed-graphs"),
        ({"among": "matrices"}, "go together"),
        ({"among": "unit", "journal": "j"}, "named as FILE.py:NAME"),
    ],
)
def test_a_doubtful_request_is_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        smallest(lambda *_: True, **options)
