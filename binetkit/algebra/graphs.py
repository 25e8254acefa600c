"""The binet matrix of a NetworkX graph."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from numbers import Real
from typing import TYPE_CHECKING, Any, NamedTuple

from binetkit.algebra.arguments import position
from binetkit.model import weights
from binetkit.model.graph import Edge, End, Representation, edge_sign
from binetkit.model.matrix import Matrix
from binetkit.model.sage import as_networkx
from binetkit.support.errors import InputError

if TYPE_CHECKING:
    import networkx as nx


class _Listed(NamedTuple):
    """An edge, and the tuple by which NetworkX knows it."""

    name: str
    ends: Edge
    place: tuple[Hashable, ...]
    basic: bool


def binet_matrix(
    representation: Representation | nx.Graph[Any], basis: Iterable[object] | None = None
) -> Matrix:
    """B⁻¹N for a `Representation`, or for a NetworkX or SageMath graph of any kind.

    An edge that the graph lists as (u, v) leaves u and enters v. With the data `sign=-1` it enters
    both, and with `half=True` a self-loop is a half-edge. The data `ends` gives its (node, ±1)
    pairs directly. Its label is its data `name`, or a key that is a string, or "u-v".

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
    import networkx as nx

    if not isinstance(graph := as_networkx(representation), nx.Graph):
        kind = type(graph).__name__
        raise InputError(
            f"binet_matrix takes a Representation or a graph of NetworkX or SageMath, not {kind}"
        )
    edges = _edges(graph)
    marked = [k for k, edge in enumerate(edges) if edge.basic] or None
    rows, nodes = _basis(
        edges, len(graph), marked if basis is None else _chosen(graph, edges, basis)
    )
    columns = sorted(set(range(len(edges))).difference(rows))
    number = {v: k for k, v in enumerate(nodes)}
    sides = (
        tuple(tuple((number[v], s) for v, s in edges[k].ends if v in number) for k in side)
        for side in (rows, columns)
    )
    labels = ([edges[k].name for k in side] for side in (rows, columns))
    return weights.binet_matrix(Representation(*sides)).with_labels(*labels)


def _edges(graph: Any) -> list[_Listed]:
    number = {v: k for k, v in enumerate(graph)}
    listed = list(graph.edges(data=True, **{"keys": True} if graph.is_multigraph() else {}))
    is_signed = any("sign" in data and "ends" not in data for *_, data in listed)
    edges = []
    for *place, data in listed:
        name = str(data["name"]) if "name" in data else _name(graph, place)
        try:
            ends, basic = _ends(place[0], place[1], data, is_signed), _flag(data, "basic")
        except InputError as error:
            raise InputError(f"edge {name}: {error}") from None
        numbered = tuple((number[v], sign) for v, sign in ends)
        edges.append(_Listed(name, numbered, tuple(place), basic))
    names = graph.graph.get("loose_names", {})
    for key in graph.graph.get("loose", ()):
        place = [None, None, key]
        edges.append(_Listed(names.get(key) or _name(graph, place), (), tuple(place), False))
    # What `to_networkx` wrote comes back in its order.
    if all(len(edge.place) == 3 and _is_line(edge.place[2]) for edge in edges):
        edges.sort(key=lambda edge: tuple[Any](edge.place[2]))  # type: ignore[arg-type]
    return edges


def _is_line(key: object) -> bool:
    return (
        isinstance(key, tuple)
        and len(key) == 2
        and key[0] in ("row", "column")
        and type(key[1]) is int
    )


def _name(graph: Any, place: list[Any]) -> str:
    u, v, *keys = place
    for key in keys:
        if _is_line(key):
            return f"{'e' if key[0] == 'row' else 'f'}{key[1] + 1}"
        if isinstance(key, str) or u is None:
            return str(key)
        if graph.number_of_edges(u, v) > 1:
            return f"{u}-{v}:{key}"
    return f"{u}-{v}"


def _ends(u: Any, v: Any, data: Mapping[str, Any], is_signed: bool) -> list[tuple[Any, int]]:
    sign = _sign(data["sign"]) if "sign" in data else None
    if "ends" in data:
        try:
            ends = [(node, way) for node, way in data["ends"]]
            fits = len(ends) <= 2 and {node for node, _ in ends} == {u, v}
        except (TypeError, ValueError):
            fits = False
        if not fits:
            raise InputError(
                f"ends must be (node, ±1) pairs for {u!r} and {v!r}, not {data['ends']!r}"
            )
        ends = [(node, _sign(way)) for node, way in ends]
    elif _flag(data, "half"):
        if u != v:
            raise InputError("a half-edge must be a self-loop")
        ends = [(u, 1)]
    elif sign is None and is_signed:
        raise InputError("it has no sign, though other edges have one")
    else:
        ends = [(u, -(sign or 1)), (v, 1)]
    if sign not in (None, edge_sign(ends)):
        raise InputError(f"the sign {sign:+} contradicts its ends {ends}")
    return ends


def _flag(data: Mapping[str, Any], key: str) -> bool:
    """A graph from a table has "False" or NaN there, and Python takes both for true."""
    if data.get(key) not in (True, False, None):
        raise InputError(f"{key} is True or False, not {data[key]!r}")
    return bool(data.get(key))


def _sign(value: object) -> int:
    if isinstance(value, str | Real) and not isinstance(value, bool):
        if value in (1, "+", "1", "+1"):
            return 1
        if value in (-1, "-", "-1"):
            return -1
    raise InputError(f"a sign is 1 or -1, not {value!r}")


def _chosen(graph: Any, edges: list[_Listed], basis: Any) -> list[int]:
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


def _basis(
    edges: list[_Listed], count: int, given: list[int] | None
) -> tuple[list[int], list[int]]:
    """The basic edges, and the nodes that remain when each tree among them has lost its root.

    Each node has two sides, and an edge joins sides. A negative cycle joins a node's own two.
    """
    from networkx.utils import UnionFind

    sides: UnionFind[End] = UnionFind()

    def is_negative(v: int) -> bool:
        return bool(sides[v, 1] == sides[v, -1])

    def adds(edge: Edge) -> bool:
        if not edge:
            return False
        (u, s), (v, t) = edge[0], edge[-1]
        if sides[u, s] == sides[v, -t] or (is_negative(u) and is_negative(v)):
            return False
        sides.union((u, s), (v, -t))
        sides.union((u, -s), (v, t))
        return True

    for k in given or ():
        if not adds(edges[k].ends):
            raise InputError(f"that is no basis: {edges[k].name} depends on the edges before it")
    added = [k for k, edge in enumerate(edges) if adds(edge.ends)]
    if given is not None and added:
        raise InputError(f"that is no basis: {edges[added[0]].name} is independent of it")
    roots = {frozenset((sides[v, 1], sides[v, -1])): v for v in range(count) if not is_negative(v)}
    return given or added, sorted(set(range(count)).difference(roots.values()))
