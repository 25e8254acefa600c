"""Projective planarity from the definition, for small graphs. It uses no matrix."""

from collections.abc import Iterator
from typing import Any

import networkx as nx

from binetkit.support.deadline import checkpoint

Walk = tuple[Any, ...]


def embeds(graph: "nx.Graph[Any]") -> bool:
    """Try every embedding of a simple graph, built edge by edge. The time is exponential.

    >>> embeds(nx.complete_graph(6)), embeds(nx.complete_bipartite_graph(3, 5))
    (True, False)
    """
    parts = [_ordered(graph, part) for part in nx.connected_components(graph) if len(part) > 1]
    if len(parts) > 1:
        parts = [edges for edges in parts if not _extends([edges[0]], edges[1:], False)]
    return len(parts) < 2 and all(_extends([edges[0]], edges[1:], True) for edges in parts)


def _ordered(graph: "nx.Graph[Any]", part: set[Any]) -> list[Walk]:
    """The edges of a component, each from a vertex met before. Cycles close early, to prune."""
    around = {v: set(graph[v]) for v in graph if v in part}
    edges: list[Walk] = []
    met: set[Any] = set()
    while waiting := [v for v in around if v not in met]:
        v = max(waiting, key=lambda v: (len(around[v] & met), len(around[v])))
        edges += [(u, v) for u in graph[v] if u in met]
        met.add(v)
    return edges


def _extends(faces: list[Walk], edges: list[Walk], cross_cap: bool) -> bool:
    """Whether the edges can be added to the faces, with a `cross_cap` still to spend or without.

    An edge between two faces would need a handle, so its ends are corners of one face. It splits
    that face, or runs through a cross-cap and reverses a part of the walk.
    """
    if not edges:
        return True
    checkpoint()
    (u, v), later = edges[0], edges[1:]
    is_new = not any(v in face for face in faces)
    for k, face in enumerate(faces):
        if u not in face:
            continue
        others = faces[:k] + faces[k + 1 :]
        for walk in (face[i:] + face[:i] for i in _corners(face, u)):
            if is_new and _extends([*others, (*walk, u, v)], later, cross_cap):
                return True
            for j in _corners(walk, v):
                first, second = (*walk[:j], v), (*walk[j:], u)
                if _extends([*others, first, second], later, cross_cap):
                    return True
                if cross_cap and _extends([*others, first + second[::-1]], later, False):
                    return True
    return False


def _corners(walk: Walk, vertex: Any) -> Iterator[int]:
    return (k for k, other in enumerate(walk) if other == vertex)
