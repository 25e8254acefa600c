"""Spanning forests of digraphs, and their network matrices."""

from collections.abc import Hashable, Sequence

import networkx as nx

from binetkit.model.graph import Arc, Edge, Representation
from binetkit.model.matrix import Matrix
from binetkit.model.weights import binet_matrix
from binetkit.support.components import components
from binetkit.support.errors import InputError


def arc_name(arc: Arc) -> str:
    return f"{arc[0]}→{arc[1]}"


def spanning_forest(arcs: Sequence[Arc]) -> list[int]:
    """The places in `arcs` of a breadth-first forest, whose short paths give a sparse matrix."""
    graph: nx.Graph[Hashable] = nx.Graph()
    graph.add_edges_from((u, v, {"place": k}) for k, (u, v) in enumerate(arcs))
    roots = (part[0] for part in components(graph, graph.neighbors))
    return sorted(graph[u][v]["place"] for root in roots for u, v in nx.bfs_edges(graph, root))


def element_places(count: int, tree: Sequence[int]) -> list[int]:
    """The place among `count` arcs of each column of [I A], for the tree's network matrix A."""
    return [*tree, *sorted(set(range(count)).difference(tree))]


def network_matrix(arcs: Sequence[Arc], tree: Sequence[int]) -> Matrix:
    """Rows are the arcs at the places `tree`, and columns the other arcs in their order.

    >>> network_matrix(["ab", "cb", "ac"], [0, 1])
    <Matrix 2×1 [1; -1]>
    """
    number = {v: k for k, v in enumerate(dict.fromkeys(v for arc in arcs for v in arc))}
    parts = nx.utils.UnionFind(number)
    for u, v in (arcs[k] for k in tree):
        if parts[u] == parts[v]:
            raise InputError(f"not a tree: {arc_name((u, v))} closes a cycle")
        parts.union(u, v)
    for u, v in arcs:
        if parts[u] != parts[v]:
            raise InputError(f"the tree does not span the graph: it has no path from {u} to {v}")
    others = element_places(len(arcs), tree)[len(tree) :]
    edges: list[Edge] = [((number[u], -1), (number[v], 1)) for u, v in arcs]
    # A half-edge at each root makes the forest a basis. Its row is zero and is cut off.
    roots: list[Edge] = [((number[v], 1),) for v in number if parts[v] == v]
    graph = Representation((*(edges[k] for k in tree), *roots), tuple(edges[k] for k in others))
    matrix = binet_matrix(graph).submatrix(range(len(tree)), range(len(others)))
    return matrix.with_labels(*([arc_name(arcs[k]) for k in side] for side in (tree, others)))
