from collections import Counter
from io import StringIO
from itertools import permutations, product
from math import prod

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from binetkit import InputError, SignedGraph, algebra, binet_matrix, read_signed_graph
from binetkit.model.signed_graph import SignedEdge

NODES = 4
ends = st.lists(st.integers(0, NODES - 1), max_size=2).map(sorted).map(tuple)
edges = st.builds(lambda v, s: SignedEdge(v, (1, -1, s)[len(v)]), ends, st.sampled_from((1, -1)))
graphs = st.lists(edges, min_size=1, max_size=7).map(lambda e: SignedGraph(NODES, tuple(e)))


def images(graph):
    for order, chosen in product(permutations(range(NODES)), product((0, 1), repeat=NODES - 1)):
        switched = graph.switch(*(v for v, flag in enumerate(chosen) if flag))
        yield tuple(
            sorted((tuple(sorted(order[v] for v in e.nodes)), e.sign) for e in switched.edges)
        )


@given(graphs, st.integers(0, 191))
def test_the_canonical_form_is_one_image_for_all(graph, k):
    every, form = list(images(graph)), graph.canonical_form()
    assert tuple((e.nodes, e.sign) for e in form.edges) in every
    assert SignedGraph(NODES, tuple(SignedEdge(*e) for e in every[k])).canonical_form() == form


@given(graphs)
def test_a_graph_is_balanced_or_has_a_negative_cycle(graph):
    assert graph.is_balanced() == any(all(s > 0 for _, s in image) for image in images(graph))
    if cycle := [graph.edges[k] for k in graph.negative_cycle() or ()]:
        assert prod(e.sign for e in cycle) == -1
        assert not cycle[1:] or set(Counter(v for e in cycle for v in e.nodes).values()) == {2}


@given(graphs, st.integers(0, 6))
def test_deleting_and_contracting_are_those_of_the_matroid(graph, k):
    k %= len(graph.edges)

    def bases(matrix, name):
        return {frozenset(map(name, each.row_labels or ())) for each in algebra.bases(matrix)}

    whole = graph.matrix("GF(3)")
    for part, remove in (graph.delete(k), algebra.delete), (graph.contract(k), algebra.contract):
        own = bases(part.matrix("GF(3)"), lambda x: int(x) + (int(x) >= k))
        assert own == bases(remove(whole, str(k)), int)


@given(graphs)
def test_there_and_back_through_networkx(graph):
    assert SignedGraph.of(graph.to_networkx()) == graph


@pytest.mark.parametrize(
    ("key", "plus", "minus"),
    [("sign", 1, -1), ("sign", "+", "-"), ("weight", 1.0, -1.0), ("weight", "+", "-")],
)
def test_each_way_to_write_a_sign(key, plus, minus):
    graph = nx.Graph([("a", "b", {key: plus}), ("a", "c", {key: plus}), ("b", "c", {key: minus})])
    signed = SignedGraph.of(graph)
    assert signed == read_signed_graph(
        StringIO("a b +\na c 1\nb c -\n")
    ) and signed.labels == tuple("abc")
    assert binet_matrix(graph).shape == binet_matrix(signed).shape == (3, 0)


def test_other_weights_are_no_signs_and_say_so():
    with pytest.warns(UserWarning, match="not all ±1"):
        graph = SignedGraph.of(nx.Graph([(0, 1, {"weight": -3}), (1, 2), (0, 2)]))
    assert graph.is_balanced()


def test_bad_input_is_named():
    with pytest.raises(InputError, match="edge 1 must be"):
        SignedGraph.of([(0, 1, 1), (1, 2, 5)])
    with pytest.raises(InputError, match="no node 'a'"):
        SignedGraph.of([("a", "b", 1)]).switch("a")
