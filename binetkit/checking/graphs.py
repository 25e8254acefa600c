"""The check behind every "yes": B and N are incidence matrices, B is nonsingular, and B·A = N."""

from collections.abc import Mapping, Sequence

from .fields import Fields, Invalid
from .matrices import Matrix, Number

# At most two ends (node, sign). Adding up the signs gives the edge's column of [B N].
Edges = Sequence[Sequence[tuple[int, int]]]


def check_graph(
    height: int,
    columns: Sequence[Mapping[int, Number]],
    basic: Edges,
    nonbasic: Edges,
    denominator: int = 1,
    ternary: bool = False,
) -> int:
    """For A = `columns` / `denominator`. Returns the number of components of B.

    The determinant of B is 0 or ±2^k, so B is nonsingular over GF(3) if it is over the rationals.
    """
    if len(basic) != height or len(nonbasic) != len(columns):
        sizes = f"{len(basic)}×{len(nonbasic)} matrix, not {height}×{len(columns)}"
        raise Invalid(f"the graph is for a {sizes}")
    for edge in (*basic, *nonbasic):
        for node, sign in edge:
            if len(edge) > 2 or not 0 <= node < height or sign not in (1, -1):
                raise Invalid(f"{edge} is not an edge on {height} nodes")
    if (count := anchored_components(basic)) is None:
        raise Invalid("B is singular")
    for j, column in enumerate(columns):
        balance: dict[int, Number] = {}
        for i, value in column.items():
            for node, sign in basic[i]:
                balance[node] = balance.get(node, 0) + sign * value
        for node, sign in nonbasic[j]:
            balance[node] = balance.get(node, 0) - sign * denominator
        if any(value % 3 for value in balance.values()) if ternary else any(balance.values()):
            raise Invalid(f"B·A differs from N in column f{j + 1}")
    return count


def anchored_components(basic: Edges) -> int | None:
    """The number of components, if y·B = 0 forces y = 0. None if it does not.

    An edge with two ends fixes y at one end from y at the other. So each component is free
    unless it has a half-edge, or a cycle that asks for both y and -y at some node.
    """
    neighbours: list[list[tuple[int, int]]] = [[] for _ in basic]
    for edge in basic:
        if len(edge) == 2:
            (u, s), (v, t) = edge
            neighbours[u].append((v, -s * t))
            neighbours[v].append((u, -s * t))
        elif edge:
            neighbours[edge[0][0]].append((edge[0][0], -1))
    y: dict[int, int] = {}
    count = 0
    for start in range(len(basic)):
        if start in y:
            continue
        y[start], component, forced = 1, [start], False
        for u in component:
            for v, factor in neighbours[u]:
                if v not in y:
                    y[v] = factor * y[u]
                    component.append(v)
                elif y[v] != factor * y[u]:
                    forced = True
        if not forced:
            return None
        count += 1
    return count


def read_graph(graph: Fields) -> tuple[Edges, Edges]:
    return graph.get("basic", [[(int, int)]]), graph.get("nonbasic", [[(int, int)]])


def graph_kind(matrix: Matrix, graph: Fields, ternary: bool = False) -> str:
    """Check the graph, and name its kind (section 4.3). Each component of B has one cycle."""
    basic, nonbasic = read_graph(graph)
    count = check_graph(*matrix, basic, nonbasic, ternary=ternary)
    halves = sum(len(edge) == 1 for edge in basic)
    if all(len({sign for _, sign in edge}) == len(edge) for edge in (*basic, *nonbasic)):
        kind = "network"
    elif halves:
        kind = "½-binet" if halves == count else "general"
    else:
        kind = {1: "cyclic", 2: "bicyclic"}.get(count, "general")
    graph.agrees("kind", str, kind, f"the graph is not of the stated kind: it is {kind}")
    return kind
