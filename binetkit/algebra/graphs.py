"""The binet matrix of a NetworkX graph."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

from binetkit.algebra.arguments import position
from binetkit.model import weights
from binetkit.model.graph import Representation
from binetkit.model.listed import Listed, listed_edges, listed_matrix
from binetkit.model.matrix import Matrix
from binetkit.model.sage import as_networkx
from binetkit.model.signed_graph import SignedGraph
from binetkit.support.errors import InputError

if TYPE_CHECKING:
    import networkx as nx


def binet_matrix(
    representation: Representation | SignedGraph | nx.Graph[Any],
    basis: Iterable[object] | None = None,
) -> Matrix:
    """B⁻¹N for a `Representation`, a `SignedGraph`, or any graph of NetworkX or SageMath.

    An edge that the graph lists as (u, v) leaves u and enters v. With the data `sign=-1` it enters
    both, and with `half=True` a self-loop is a half-edge. The data `ends` gives its (node, ±1)
    pairs directly. Without such data, weights that are all ±1 are signs. An edge's label is its
    data `name`, or a key that is a string, or "u-v".

    `basis` lists the rows' edges, by label or as NetworkX does. By default they are those with
    `basic=True`, or else the first that are independent. A component without a negative cycle or a
    half-edge has a spanning tree for its basis, as for a network matrix.

    >>> import networkx as nx
    >>> G = nx.cycle_graph(3)
    >>> A = binet_matrix(G, basis=[(0, 1), (1, 2)])
    >>> A, A.row_labels, A.column_labels
    (<Matrix 2×1 [1; 1]>, ('0-1', '1-2'), ('0-2',))
    >>> nx.set_edge_attributes(G, -1, "sign")
    >>> G.add_edge(0, 0, half=True)
    >>> binet_matrix(G, basis=["0-1", "1-2", "0-2"])
    <Matrix 3×1 [1/2; -1/2; 1/2]>
    """
    if hasattr(representation, "basic") and hasattr(representation, "nonbasic"):
        if basis is not None:
            raise InputError("a Representation has its basis; algebra.with_basis takes another")
        return weights.binet_matrix(representation)  # type: ignore[arg-type]
    if isinstance(representation, SignedGraph):
        return representation.matrix(basis=basis)
    import networkx as nx

    if not isinstance(graph := as_networkx(representation), nx.Graph):
        kind = type(graph).__name__
        raise InputError(
            f"binet_matrix takes a Representation or a graph of NetworkX or SageMath, not {kind}"
        )
    edges = listed_edges(graph)
    marked = [k for k, edge in enumerate(edges) if edge.basic] or None
    return listed_matrix(
        edges, len(graph), marked if basis is None else _chosen(graph, edges, basis)
    )


def _chosen(graph: Any, edges: list[Listed], basis: Any) -> list[int]:
    if isinstance(basis, str) or not isinstance(basis, Iterable):
        raise InputError(f"the basis is a list of edges, not {basis!r}")
    if hasattr(basis, "is_multigraph"):
        basis = basis.edges  # type: ignore[attr-defined]
    known: dict[tuple[Hashable, ...], set[int]] = {}
    for k, (_, _, (u, v, *key), _) in enumerate(edges):
        for pair in [(u, v)] if graph.is_directed() else [(u, v), (v, u)]:
            for place in pair, (*pair, *key):
                known.setdefault(place, set()).add(k)
    names, chosen = tuple(edge.name for edge in edges), []
    for given in basis:
        if isinstance(given, str):
            chosen.append(position(names, given, "edge"))
            continue
        try:
            found = known[tuple(part for part in given if not isinstance(part, dict))]
        except (KeyError, TypeError):
            raise InputError(f"the graph has no edge {given!r}") from None
        if len(found) > 1:
            raise InputError(f"{len(found)} edges join {given!r}; give the key or the label too")
        chosen += found
    return chosen
