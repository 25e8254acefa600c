import json

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

from binetkit import InputError, UndecidedError, verify
from binetkit.applications import check_projective_planarity, is_projective_planar
from binetkit.applications.bases.trees import network_matrix
from binetkit.model.embedding import Embedding
from binetkit.results.certificate import read_representation
from binetkit.results.checks import embedding_fault
from experiments.claims.chapters.ch04_binet.surfaces import embeds
from tests.applications.projective.graphs import K5, K33, SEEDS, projective_grid


def joined_at_a_vertex(first, second):
    return nx.compose(first, nx.relabel_nodes(second, lambda v: v and v + 100))


def without(graph, edges):
    return nx.restricted_view(graph, [], edges).copy()


MINIMAL = {
    "K5 + K5": nx.disjoint_union(K5, K5),
    "K3,3 · K5": joined_at_a_vertex(K5, K33),
    "K3,5": nx.complete_bipartite_graph(3, 5),
    "K4,4 - e": without(nx.complete_bipartite_graph(4, 4), [(0, 4)]),
    "K7 - C4": without(nx.complete_graph(7), nx.cycle_graph(4).edges),
    "K1,2,2,2": nx.complete_multipartite_graph(1, 2, 2, 2),
}


@pytest.mark.parametrize("name", MINIMAL)
def test_forbidden_minors_are_their_own_obstruction(name):
    graph = MINIMAL[name]
    result = check_projective_planarity(graph)
    assert not result and result.blocks is None
    assert nx.utils.edges_equal(result.obstruction.edges, graph.edges)
    assert result.forbidden_minor.description == name and result.embedding is None


@pytest.mark.parametrize(
    "graph",
    [
        nx.empty_graph(0),
        nx.empty_graph(3),
        nx.complete_graph(6),
        nx.petersen_graph(),
        nx.complete_bipartite_graph(3, 4),
        projective_grid(6),
        nx.disjoint_union(joined_at_a_vertex(K5, nx.wheel_graph(6)), nx.path_graph(3)),
    ],
)
def test_json_evidence_covers_every_block(run, graph):
    graph = nx.convert_node_labels_to_integers(graph)
    record = json.loads(run("projective", "-", "--json", input=nx.to_graph6_bytes(graph)).stdout)
    assert record["projective_planar"] is True
    covered = []
    for block in record["blocks"]:
        if block["planar"]:
            edges, embedding = block["edges"], nx.PlanarEmbedding()
            embedding.set_data(dict(block["rotation"]))
            embedding.check_structure()
            assert set(map(frozenset, embedding.edges)) == set(map(frozenset, edges))
        else:
            edges = block["tree"] + block["cotree"]
            matrix = network_matrix(edges, range(len(block["tree"]))).transpose()
            assert verify(matrix, read_representation(block["representation"]))
            assert len(block["faces"]) == len(block["cotree"])
        covered.append(frozenset(map(frozenset, edges)))
    whole = record["embedding"]
    parts = dict(whole["rotation"]), set(map(frozenset, whole["twisted"])), whole["faces"]
    assert embedding_fault(list(graph.edges), Embedding(*parts)) is None
    blocks = {frozenset(map(frozenset, b)) for b in nx.biconnected_component_edges(graph)}
    assert set(covered) == blocks
    assert sum(not block["planar"] for block in record["blocks"]) == (not nx.is_planar(graph))


def test_loops_repeats_and_directions_do_not_matter():
    for order, answer in (6, True), (7, False):
        graph = nx.MultiDiGraph(nx.complete_graph(order))
        graph.add_edges_from([(0, 0), (0, 1), ("x", "x")])
        graph.add_node(("isolated",))
        assert is_projective_planar(graph) is answer


@settings(max_examples=80)
@given(SEEDS)
def test_the_verdict_is_that_of_trying_all_embeddings(rng):
    n = rng.randint(6, 9)
    graph = nx.gnm_random_graph(n, rng.randint(2 * n - 3, 2 * n + 5), seed=rng)
    assert is_projective_planar(graph) == embeds(graph)


def test_bad_calls():
    with pytest.raises(InputError, match="NetworkX"):
        is_projective_planar(np.eye(3))
    with pytest.raises(UndecidedError):
        check_projective_planarity(K5, time_limit=0)


def test_a_recognizer_time_out_is_not_a_no(monkeypatch):
    from binetkit import Result

    monkeypatch.setattr("binetkit.recognizer.recognize", lambda a: Result(a, "late", None))
    with pytest.raises(UndecidedError):
        is_projective_planar(K5)


def test_command_reads_many_graphs(run):
    text = b"".join(nx.to_graph6_bytes(nx.complete_graph(n)) for n in (4, 6, 7))
    lines = run("projective", "-", "--json", "--no-obstruction", input=text).stdout.splitlines()
    assert [json.loads(line)["projective_planar"] for line in lines] == [True, True, False]
    assert "obstruction" not in lines[2]
    assert run("projective", "-", "--time-limit", 0, input=text).exit_code == 3


def test_command_gives_branch_sets_in_the_users_names(run):
    graph = nx.relabel_nodes(nx.heawood_graph(), lambda v: f"ü{v}")
    text = "".join(f"{u} {v}\n" for u, v in graph.edges)
    record = json.loads(run("projective", "-", "--json", input=text).stdout)
    minor = record["forbidden_minor"]
    sets = minor["branch_sets"]
    assert all(nx.is_connected(graph.subgraph(vertices)) for vertices in sets)
    assert {*record["obstruction"]["vertices"]} == set().union(*sets)
    for j, k in nx.from_graph6_bytes(minor["graph6"].encode()).edges:
        assert nx.cut_size(graph, sets[j], sets[k])


def test_the_verdict_outlives_a_time_out_in_the_evidence(run, monkeypatch, tmp_path):
    def late(edges):
        print("shrinking")
        raise UndecidedError

    monkeypatch.setattr("binetkit.applications.projective.decision.refutation", late)
    done = run("projective", "-", "--draw", tmp_path / "a.svg", input="F~~~w")
    assert done.exit_code == 3 and "Not projective-planar.\nshrinking\nThe time" in done.stdout
    assert "not written" in done.stderr and not list(tmp_path.iterdir())
    record = json.loads(run("projective", "-", "--json", input="F~~~w").stdout.splitlines()[-1])
    assert record["projective_planar"] is False and "forbidden_minor" not in record
