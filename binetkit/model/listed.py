"""The edges of a NetworkX graph with their signs, and the matrix of a list of edges."""

from collections.abc import Hashable, Mapping
from numbers import Real
from typing import Any, NamedTuple

from binetkit.model import weights
from binetkit.model.graph import Edge, End, Representation, edge_sign
from binetkit.model.matrix import Matrix
from binetkit.support.errors import InputError, warn

_POSITIVE, _NEGATIVE = (1, "+", "1", "+1"), (-1, "-", "−", "-1")


class Listed(NamedTuple):
    """An edge, and the tuple by which NetworkX knows it."""

    name: str
    ends: Edge
    place: tuple[Hashable, ...]
    basic: bool


def listed_edges(graph: Any) -> list[Listed]:
    number = {v: k for k, v in enumerate(graph)}
    listed = list(graph.edges(data=True, **{"keys": True} if graph.is_multigraph() else {}))
    listed = _weights_as_signs(listed)
    is_signed = any("sign" in data and "ends" not in data for *_, data in listed)
    edges = []
    for *place, data in listed:
        name = str(data["name"]) if "name" in data else _name(graph, place)
        try:
            ends, basic = _ends(place[0], place[1], data, is_signed), _flag(data, "basic")
        except InputError as error:
            raise InputError(f"edge {name}: {error}") from None
        numbered = tuple((number[v], sign) for v, sign in ends)
        edges.append(Listed(name, numbered, tuple(place), basic))
    names = graph.graph.get("loose_names", {})
    for key in graph.graph.get("loose", ()):
        place = [None, None, key]
        edges.append(Listed(names.get(key) or _name(graph, place), (), tuple(place), False))
    # What `to_networkx` wrote comes back in its order.
    if all(len(edge.place) == 3 and _is_line(edge.place[2]) for edge in edges):
        edges.sort(key=lambda edge: tuple[Any](edge.place[2]))  # type: ignore[arg-type]
    return edges


def _weights_as_signs(listed: list[Any]) -> list[Any]:
    """Only if no edge has a sign and all weigh ±1. To NetworkX, one without a weight has 1."""
    if any(data.keys() & {"sign", "ends"} for *_, data in listed):
        return listed
    found = [data.get("weight", 1) for *_, data in listed]
    if not any(
        x in ("-", "-1") if isinstance(x, str) else isinstance(x, Real) and x < 0 for x in found
    ):
        return listed
    if not all(x in (*_POSITIVE, *_NEGATIVE) for x in found):
        warn('the weights are not all ±1, so they are not read as signs; the data "sign" would be')
        return listed
    signs = (-1 if _flag(edge[-1], "half") else x for edge, x in zip(listed, found, strict=True))
    return [(*place, data | {"sign": x}) for (*place, data), x in zip(listed, signs, strict=True)]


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
    sign = read_sign(data["sign"]) if "sign" in data else None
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
        ends = [(node, read_sign(way)) for node, way in ends]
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


def read_sign(value: object) -> int:
    if isinstance(value, str | Real) and not isinstance(value, bool):
        if value in _POSITIVE:
            return 1
        if value in _NEGATIVE:
            return -1
    raise InputError(f"a sign is 1 or -1, not {value!r}")


def spanning(
    edges: list[Listed], count: int, given: list[int] | None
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


def listed_matrix(edges: list[Listed], count: int, given: list[int] | None) -> Matrix:
    """B⁻¹N on `count` nodes, for the `given` basis or else the first edges that are independent."""
    rows, nodes = spanning(edges, count, given)
    columns = sorted(set(range(len(edges))).difference(rows))
    number = {v: k for k, v in enumerate(nodes)}
    sides = (
        tuple(tuple((number[v], s) for v, s in edges[k].ends if v in number) for k in side)
        for side in (rows, columns)
    )
    labels = ([edges[k].name for k in side] for side in (rows, columns))
    return weights.binet_matrix(Representation(*sides)).with_labels(*labels)
