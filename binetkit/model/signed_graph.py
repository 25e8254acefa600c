"""Signed graphs (section 4.6)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from binetkit.model.graph import Representation, edge_sign

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class SignedEdge:
    """Two nodes for a link or a loop, one for a half-edge (negative), none for a loose edge."""

    nodes: tuple[int, ...]
    sign: int


@dataclass(frozen=True)
class SignedGraph:
    """A signed graph on the nodes 0..nodes-1. Edge k stands for column k of [I A]."""

    nodes: int
    edges: tuple[SignedEdge, ...]

    def to_networkx(self) -> nx.MultiGraph[int]:
        """A multigraph with each edge's number as its key, and data `sign` and `half`.

        A half-edge becomes a self-loop, and the loose edges are listed in `graph["loose"]`.
        """
        import networkx as nx

        loose = [k for k, edge in enumerate(self.edges) if not edge.nodes]
        graph: nx.MultiGraph[int] = nx.MultiGraph(loose=loose)
        graph.add_nodes_from(range(self.nodes))
        for k, edge in enumerate(self.edges):
            if ends := edge.nodes:
                graph.add_edge(ends[0], ends[-1], key=k, sign=edge.sign, half=len(ends) == 1)
        return graph


def unoriented(graph: Representation) -> SignedGraph:
    """Forget the orientation."""
    edges = graph.basic + graph.nonbasic
    signed = (SignedEdge(tuple(sorted(v for v, _ in edge)), edge_sign(edge)) for edge in edges)
    return SignedGraph(graph.nodes, tuple(signed))
