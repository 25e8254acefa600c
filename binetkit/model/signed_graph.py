"""Signed graphs (section 4.6)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from binetkit.model.fields import Q
from binetkit.model.graph import Edge, Representation, edge_sign
from binetkit.model.listed import Listed, listed_edges, listed_matrix, read_sign
from binetkit.model.matrix import Matrix, as_matrix
from binetkit.model.sage import as_networkx
from binetkit.model.switching import canonical_edges, forest
from binetkit.support.errors import InputError
from binetkit.support.integers import is_integer
from binetkit.support.text import counted

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class SignedEdge:
    """Two nodes for a link or a loop, one for a half-edge (negative), none for a loose edge."""

    nodes: tuple[int, ...]
    sign: int

    def oriented(self) -> Edge:
        return tuple(zip(self.nodes[::-1], (1, -self.sign), strict=False))


@dataclass(frozen=True)
class SignedGraph:
    """A signed graph on the nodes 0..nodes-1. In an answer, edge k stands for column k of [I A].

    Methods take and give nodes and edges by their numbers. `labels` has a user's own nodes.

    >>> triangle = SignedGraph.of([("a", "b", "+"), ("b", "c", "+"), ("a", "c", "-")])
    >>> triangle.is_balanced(), triangle.contract(0)
    (False, <SignedGraph on 2 nodes: 0+1 0-1>)
    """

    nodes: int
    edges: tuple[SignedEdge, ...]
    labels: tuple[Hashable, ...] = field(default=(), compare=False)

    @staticmethod
    def of(graph: Any) -> SignedGraph:
        """From a graph as `binet_matrix` reads it, or from triples (u, v, sign)."""
        import networkx as nx

        if isinstance(graph, SignedGraph | Representation):
            return graph if isinstance(graph, SignedGraph) else unoriented(graph)
        if not isinstance(graph := as_networkx(graph), nx.Graph):
            return _of_triples(graph)
        listed = listed_edges(graph)
        # What `to_networkx` wrote comes back in its order.
        if {edge.place[2:] for edge in listed} == {(k,) for k in range(len(listed))}:
            listed.sort(key=lambda edge: tuple[Any, ...](edge.place[2:]))
        return SignedGraph(len(graph), _unoriented(edge.ends for edge in listed), tuple(graph))

    def switch(self, *nodes: int) -> SignedGraph:
        """Negate the links between these nodes and the others."""
        chosen = {_number(v, self.nodes, "node") for v in nodes}
        edges = (
            replace(e, sign=-e.sign)
            if e.nodes[1:] and sum(v in chosen for v in e.nodes) == 1
            else e
            for e in self.edges
        )
        return replace(self, edges=tuple(edges))

    def is_balanced(self) -> bool:
        return self.negative_cycle() is None

    def negative_cycle(self) -> tuple[int, ...] | None:
        """The edges round a cycle with an odd number of negative ones, or a half-edge alone."""
        sides, paths = forest(self.nodes, [(e.nodes, e.sign) for e in self.edges])
        for k, edge in enumerate(self.edges):
            if edge.nodes and edge.sign != sides[edge.nodes[0]] * sides[edge.nodes[-1]]:
                up, down = paths(edge.nodes[-1]), paths(edge.nodes[0])
                shared = set(up).intersection(down)
                return tuple(x for x in (k, *up, *down[::-1]) if x not in shared)
        return None

    def delete(self, *edges: int) -> SignedGraph:
        gone = {_number(k, len(self.edges), "edge") for k in edges}
        return replace(self, edges=tuple(e for k, e in enumerate(self.edges) if k not in gone))

    def contract(self, edge: int) -> SignedGraph:
        """A link is switched to be positive, and its nodes merge. A half-edge or negative loop
        takes its node away, with all ends there. Other edges are only deleted.
        """
        chosen, rest = self.edges[_number(edge, len(self.edges), "edge")], self.delete(edge)
        if len(set(chosen.nodes)) < 2:
            return rest.without_node(chosen.nodes[0]) if chosen.sign < 0 else rest
        kept, gone = sorted(chosen.nodes)
        rest = rest.switch(gone) if chosen.sign < 0 else rest
        ends = (sorted(kept if v == gone else v for v in e.nodes) for e in rest.edges)
        edges = (
            SignedEdge(tuple(nodes), e.sign) for nodes, e in zip(ends, rest.edges, strict=True)
        )
        return replace(self, edges=tuple(edges)).without_node(gone)

    def without_node(self, node: int) -> SignedGraph:
        """Its links become half-edges, and its other edges loose ones."""
        gone = _number(node, self.nodes, "node")
        ends = ([(v - (v > gone), s) for v, s in e.oriented() if v != gone] for e in self.edges)
        labels = self.labels[:gone] + self.labels[gone + 1 :]
        return SignedGraph(self.nodes - 1, _unoriented(ends), labels)

    def canonical_form(self) -> SignedGraph:
        """Equal for two graphs exactly if they are so up to switching, renaming and the order of
        edges. The form may change with binetkit's or igraph's version.
        """
        edges = canonical_edges(self.nodes, Counter((e.nodes, e.sign) for e in self.edges))
        return SignedGraph(self.nodes, tuple(SignedEdge(*edge) for edge in edges))

    def matrix(self, field: str = Q, basis: Iterable[object] | None = None) -> Matrix:
        """B⁻¹N, labelled by the edges' numbers. The `basis` is by default the first there is."""
        given = None if basis is None else [_number(k, len(self.edges), "edge") for k in basis]
        return as_matrix(listed_matrix(self.listed(), self.nodes, given), field)

    def listed(self) -> list[Listed]:
        return [Listed(str(k), e.oriented(), (), False) for k, e in enumerate(self.edges)]

    def record(self) -> dict[str, Any]:
        """As it stands in JSON."""
        return {"nodes": self.nodes, "edges": [vars(edge).copy() for edge in self.edges]}

    def __repr__(self) -> str:
        """u+v and u-v are a positive and a negative edge, v| is a half-edge and | a loose edge."""
        words = (
            ("+" if e.sign > 0 else "-").join(map(str, e.nodes)) + "|" * (len(e.nodes) < 2)
            for e in self.edges
        )
        return f"<SignedGraph on {counted(self.nodes, 'node')}: {' '.join(words) or 'no edges'}>"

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
    return SignedGraph(graph.nodes, _unoriented(graph.basic + graph.nonbasic))


def _unoriented(edges: Iterable[Sequence[tuple[int, int]]]) -> tuple[SignedEdge, ...]:
    return tuple(SignedEdge(tuple(sorted(v for v, _ in edge)), edge_sign(edge)) for edge in edges)


def _of_triples(triples: Any) -> SignedGraph:
    numbers: dict[Hashable, int] = {}
    edges = []
    if isinstance(triples, str) or not isinstance(triples, Iterable):
        raise InputError(f"give a graph or triples (u, v, sign), not {triples!r}")
    for k, triple in enumerate(triples):
        try:
            u, v, sign = triple
            ends = sorted(numbers.setdefault(node, len(numbers)) for node in (u, v))
            edges.append(SignedEdge(tuple(ends), read_sign(sign)))
        except (TypeError, ValueError):
            raise InputError(f"edge {k} must be (u, v, ±1), not {triple!r}") from None
    return SignedGraph(len(numbers), tuple(edges), tuple(numbers))


def _number(value: Any, count: int, what: str) -> int:
    if not (is_integer(value) and 0 <= int(value) < count):
        raise InputError(f"there is no {what} {value!r}; the {counted(count, what)} count from 0")
    return int(value)
