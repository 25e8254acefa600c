from random import Random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from binetkit.applications import check_projective_planarity, is_projective_planar
from binetkit.applications.projective.blocks import projective_block
from binetkit.applications.projective.minors import Minor
from binetkit.applications.projective.shrinking import refutation, small_minor_fails
from binetkit.model.forbidden_graphs import FORBIDDEN_GRAPHS
from binetkit.results.checks import branch_sets_fault
from experiments.claims.chapters.ch04_binet.projective_search import decoded, deletions
from experiments.claims.chapters.ch04_binet.surfaces import embeds
from tests.applications.projective.graphs import (
    K5,
    SEEDS,
    grown,
    moebius_strip,
    projective_grid,
    shuffled,
)


def assert_is_evidence(graph, subgraph, minor):
    assert all(graph.has_edge(*edge) for edge in subgraph.edges)
    assert branch_sets_fault(list(subgraph.edges), minor.graph6, minor.branch_sets) is None
    assert min(degree for _, degree in subgraph.degree) > 1
    numbered = nx.convert_node_labels_to_integers(subgraph)
    assert all(embeds(decoded(code)) for code in set(deletions(numbered)))


@settings(max_examples=5)
@given(st.sampled_from(FORBIDDEN_GRAPHS), SEEDS)
def test_a_planted_minor_is_found(planted, rng):
    graph = grown(planted.graph, 10, rng)
    result = check_projective_planarity(graph)
    assert_is_evidence(graph, result.obstruction, result.forbidden_minor)


def test_a_dense_graph_and_many_crossed_blocks():
    for graph in nx.complete_graph(20), nx.disjoint_union_all([K5, K5, K5]):
        result = check_projective_planarity(graph)
        assert_is_evidence(graph, result.obstruction, result.forbidden_minor)


@pytest.mark.parametrize(
    ("base", "extra"),
    [
        (moebius_strip(100, 2), [((5, 0), (30, 0)), ((20, 0), (70, 0))]),
        (nx.grid_2d_graph(14, 14), [((2, 2), (4, 4)), ((9, 9), (11, 11))]),
    ],
    ids=["narrow", "wide"],
)
def test_few_large_minors_are_tested(base, extra, monkeypatch):
    graph = shuffled(nx.Graph([*base.edges, *extra]), Random(1))
    sizes, test = [], Minor.failing_part
    monkeypatch.setattr(Minor, "failing_part", lambda m: sizes.append(len(m.adjacency)) or test(m))
    subgraph, minor = refutation(list(graph.edges))
    assert_is_evidence(graph, nx.Graph(subgraph), minor)
    assert sum(size > len(graph) / 2 for size in sizes) < 10


@settings(max_examples=12)
@given(SEEDS)
def test_smoothing_keeps_the_answer(rng):
    graph = nx.gnm_random_graph(14, rng.randint(20, 28), seed=rng)
    minor = Minor(dict(enumerate(graph.edges))).reduced()
    assert all(len(around) > 2 for around in minor.adjacency.values())
    assert (minor.failing_part() is None) == is_projective_planar(graph)


def test_small_minors_agree_with_the_whole_matrix():
    for graph, fails in (projective_grid(15), False), (nx.grid_2d_graph(15, 15, True), True):
        edges = list(graph.edges)
        assert small_minor_fails(edges) == (projective_block(edges) is None) == fails
