"""Switching a signed graph along a forest, and to a canonical form."""

from collections import Counter
from collections.abc import Callable, Sequence

from binetkit.support.bliss import graph_order

# An edge's nodes, and its sign.
Plain = tuple[tuple[int, ...], int]


def forest(nodes: int, edges: Sequence[Plain]) -> tuple[list[int], Callable[[int], list[int]]]:
    """Each node's ±1 that makes a breadth-first forest positive, and the edges up to its root."""
    around: list[list[tuple[int, int]]] = [[] for _ in range(nodes)]
    for k, (ends, _) in enumerate(edges):
        if ends[1:]:
            around[ends[0]].append((ends[1], k))
            around[ends[1]].append((ends[0], k))
    sides, above = [0] * nodes, dict[int, tuple[int, int]]()
    for root in range(nodes):
        queue, sides[root] = ([], sides[root]) if sides[root] else ([root], 1)
        for u in queue:
            for v, k in around[u]:
                if not sides[v]:
                    sides[v], above[v] = sides[u] * edges[k][1], (u, k)
                    queue.append(v)

    def path(v: int) -> list[int]:
        found = []
        while v in above:
            v, k = above[v]
            found.append(k)
        return found

    return sides, path


def canonical_edges(nodes: int, edges: Counter[Plain]) -> list[Plain]:
    """In a canonical order of the nodes, switch a forest of the pairs that have a leading sign."""
    place = {v: k for k, v in enumerate(_order(nodes, edges))}
    renamed: Counter[Plain] = Counter()
    for (ends, sign), count in edges.items():
        renamed[tuple(sorted([place[v] for v in ends])), sign] += count
    leading = sorted(e for e, count in renamed.items() if count > renamed.get((e[0], -e[1]), 0))
    sides, _ = forest(nodes, leading)
    return sorted(
        (ends, sign * sides[ends[0]] * sides[ends[-1]] if ends else sign)
        for ends, sign in renamed.elements()
    )


def _order(nodes: int, edges: Counter[Plain]) -> list[int]:
    """Node v is joined to its two sides. A link joins like sides, or unlike ones if negative."""
    own: list[list[tuple[int, int, int]]] = [[] for _ in range(nodes)]
    pairs = [(k // 2, nodes + k) for k in range(2 * nodes)]
    shades = [0] * (2 * nodes)
    for (ends, sign), count in edges.items():
        if len(set(ends)) == 1:
            own[ends[0]].append((len(ends), sign, count))
        elif ends:
            for side in 0, 1:
                u, v = nodes + 2 * ends[0] + side, nodes + 2 * ends[1] + (side ^ (sign < 0))
                if count == 1:
                    pairs.append((u, v))
                else:  # BLISS has no parallel edges, so a vertex between them tells their number.
                    pairs += (u, nodes + len(shades)), (v, nodes + len(shades))
                    shades.append(count)
    kinds = sorted(map(sorted, own))
    colours = [kinds.index(sorted(each)) for each in own] + [nodes + shade for shade in shades]
    return graph_order(nodes, pairs, colours)
