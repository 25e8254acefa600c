import re
from hashlib import sha256
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given, settings

from binetkit.model.forbidden_graphs import FORBIDDEN_GRAPHS
from experiments.claims.chapters.ch04_binet.projective_search import (
    canonical,
    deletions,
    is_minor_minimal,
    splittings,
)
from experiments.claims.chapters.ch04_binet.surfaces import embeds
from tests.applications.projective.graphs import K5, SEEDS, shuffled


@pytest.mark.parametrize("known", FORBIDDEN_GRAPHS, ids=lambda known: known.name)
def test_a_shipped_graph_is_a_forbidden_minor(known):
    assert canonical(known.graph) == known.graph6 and not embeds(known.graph)
    assert all(embeds(nx.from_graph6_bytes(c.encode())) for c in set(deletions(known.graph)))
    assert is_minor_minimal(known.graph6)


def test_the_names_are_stable_and_in_the_manual():
    pairs = [(known.name, known.graph6) for known in FORBIDDEN_GRAPHS]
    assert len({code for _, code in pairs}) == 35
    assert sha256(repr(pairs).encode()).hexdigest()[:16] == "c5cdadb6cc55fd3d"
    page = (Path(__file__).parents[2] / "docs/how-to/projective.md").read_text(encoding="utf-8")
    assert re.findall(r"(P\d+) (\S+)", page.split("```text")[1].split("```")[0]) == pairs


@settings(max_examples=30)
@given(SEEDS)
def test_the_canonical_form_is_the_graph_itself(rng):
    graph = nx.random_regular_graph(rng.choice((3, 4)), 10, seed=rng)
    assert canonical(shuffled(graph, rng)) == canonical(graph)
    assert nx.is_isomorphic(nx.from_graph6_bytes(canonical(graph).encode()), graph)


def test_each_vertex_of_k5_splits_in_three_ways():
    found = list(splittings(K5))
    assert len(found) == 15 and len(set(map(canonical, found))) == 1
