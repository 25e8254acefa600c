"""SageMath's matrices, matroids and graphs, known by their methods alone."""

from typing import Any

from binetkit.model.fields import GF3, Q
from binetkit.support.errors import InputError


def is_matroid(data: object) -> bool:
    return hasattr(type(data), "ternary_matroid")


def field_of(matrix: Any) -> str:
    if not (ring := matrix.base_ring()).characteristic():
        return Q
    if ring.order() != 3:
        raise InputError(f"the matrix is over {ring}, not GF(3); pass Matroid(A) for its matroid")
    return GF3


def representation(matroid: Any, field: str | None) -> Any:
    """A matrix A such that [I A] represents the matroid, with its rows' and columns' elements.

    A graphic matroid, or one that is given over the rationals, has its own matrix, unless GF(3) is
    asked for. For any other, Sage seeks one over GF(3), which may take exponential time.
    """
    if field != GF3 and hasattr(matroid, "regular_matroid"):
        matroid = matroid.regular_matroid()
    if field == GF3 or not hasattr(matroid, "base_ring") or matroid.base_ring().characteristic():
        if field == Q:
            raise InputError("Sage has no matrix of this matroid over the rationals")
        if (matroid := matroid.ternary_matroid()) is None:
            raise InputError(
                "Sage finds no representation of this matroid over GF(3), so there is no matrix "
                "to test; every signed-graphic matroid has one"
            )
    return matroid.representation(reduced=True, labels=True)


def as_networkx(graph: Any) -> Any:
    """A SageMath graph in NetworkX's form, and anything else as it is.

    An edge's label becomes its data if it is a dictionary, its `name` if it is a word, and
    otherwise its `sign`.
    """
    if not hasattr(type(graph), "networkx_graph"):
        return graph
    import networkx as nx

    simple, multiple = (
        (nx.DiGraph, nx.MultiDiGraph) if graph.is_directed() else (nx.Graph, nx.MultiGraph)
    )
    copy: nx.Graph[Any] = (multiple if graph.allows_multiple_edges() else simple)()
    copy.add_nodes_from(graph)
    for u, v, label in graph.edge_iterator():
        key = "name" if isinstance(label, str) and label not in ("+", "-") else "sign"
        data = {} if label is None else label if isinstance(label, dict) else {key: label}
        copy.add_edges_from([(u, v, data)])
    return copy
