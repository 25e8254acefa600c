"""Bidirected graphs with a chosen basis (chapters 3 and 4)."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from binetkit.model.indices import Node
from binetkit.model.matrix import Matrix
from binetkit.support.errors import InputError

if TYPE_CHECKING:
    import networkx as nx

# An end is (node, sign): +1 where the edge enters the node, -1 where it leaves it.
End = tuple[Node, int]
# Two ends make a link, or a loop at one node; one end a half-edge; none a loose edge.
Edge = tuple[End, ...]
EdgesOfRows = tuple[Edge, ...]
# An edge of a user's digraph: (tail, head).
Arc = tuple[Hashable, Hashable]


def edge_from_column(column: Mapping[int, int]) -> Edge:
    """The edge with this incidence column, given as node -> integer entry."""
    return tuple(
        (node, 1 if value > 0 else -1) for node, value in column.items() for _ in range(abs(value))
    )


def edge_type(edge: Edge) -> str:
    if len(edge) < 2:
        return "half-edge" if edge else "loose edge"
    return "loop" if edge[0][0] == edge[1][0] else "link"


def edge_sign(edge: Sequence[tuple[Any, int]]) -> int:
    """An edge is positive if it has as many heads as tails."""
    return -1 if sum(sign for _, sign in edge) else 1


def reversed_edge(edge: Edge) -> Edge:
    return tuple((node, -sign) for node, sign in edge)


@dataclass(frozen=True)
class Forest:
    """The basic edges as 1-trees: trees hanging from one cycle each."""

    # (row, node) from the leaves inwards: that basic edge joins the node to its parent.
    pendant: tuple[tuple[int, int], ...]
    # Each cycle in order as (row, node): the edge leads from this node to the next pair's.
    cycles: tuple[tuple[tuple[int, int], ...], ...]


def peel(basic: Sequence[Edge]) -> Forest | None:
    """Split n edges on the nodes 0..n-1 into 1-trees; None if some component is not one."""
    incident: list[list[int]] = [[] for _ in basic]
    for row, edge in enumerate(basic):
        for node in {node for node, _ in edge}:
            incident[node].append(row)
    degree = [len(rows) for rows in incident]
    used = [False] * len(basic)

    def leave(node: int) -> tuple[int, int] | None:
        row = next((row for row in incident[node] if not used[row]), None)
        if row is None:
            return None
        used[row] = True
        return row, next((other for other, _ in basic[row] if other != node), node)

    pendant = []
    cycles: list[tuple[tuple[int, int], ...]] = []
    done = [False] * len(basic)
    leaves = [node for node, count in enumerate(degree) if count == 1]
    while leaves:
        node = leaves.pop()
        if (step := leave(node)) is None:
            return None
        row, other = step
        done[node] = True
        if other == node:
            cycles.append(((row, node),))
            continue
        pendant.append((row, node))
        degree[other] -= 1
        if degree[other] == 1:
            leaves.append(other)
    for start in range(len(basic)):
        cycle, node = [], start
        while not done[node]:
            if degree[node] != 2 or (step := leave(node)) is None:
                return None
            done[node] = True
            cycle.append((step[0], node))
            node = step[1]
        if node != start:
            return None
        if cycle:
            cycles.append(tuple(cycle))
    return Forest(tuple(pendant), tuple(cycles))


@dataclass(frozen=True)
class Representation:
    """A bidirected graph on the nodes 0..n-1 whose incidence matrix is [B N].

    `basic[i]` is the edge of row i and `nonbasic[j]` that of column j. An edge is a tuple of at
    most two (node, sign) ends, with +1 for a head and -1 for a tail.
    """

    basic: tuple[Edge, ...]
    nonbasic: tuple[Edge, ...]

    @property
    def nodes(self) -> int:
        return len(self.basic)

    @cached_property
    def B(self) -> NDArray[np.int64]:
        """The incidence matrix of the basic edges, dense."""
        return self._incidence(self.basic)

    @cached_property
    def N(self) -> NDArray[np.int64]:
        """The incidence matrix of the nonbasic edges, dense."""
        return self._incidence(self.nonbasic)

    def _incidence(self, edges: Sequence[Edge]) -> NDArray[np.int64]:
        matrix = np.zeros((self.nodes, len(edges)), dtype=np.int64)
        for k, edge in enumerate(edges):
            for node, sign in edge:
                matrix[node, k] += sign
        return matrix

    @cached_property
    def forest(self) -> Forest:
        forest = peel(self.basic)
        if forest is None:
            raise ValueError("the basic edges do not form 1-trees")
        return forest

    @property
    def kind(self) -> str:
        """One of network, ½-binet, cyclic, bicyclic and general, by the basic cycles (4.3)."""
        if all(len({s for _, s in edge}) == len(edge) for edge in self.basic + self.nonbasic):
            return "network"
        cycles = self.forest.cycles
        full = sum(len(self.basic[cycle[0][0]]) == 2 for cycle in cycles)
        if not full:
            return "½-binet"
        return (
            {1: "cyclic", 2: "bicyclic"}.get(full, "general") if full == len(cycles) else "general"
        )

    def to_networkx(self, matrix: Matrix | None = None) -> nx.MultiGraph[int]:
        """A multigraph with edge keys ("row", i) and ("column", j), which `binet_matrix` reads.

        An edge has the data `basic`, `ends`, `sign`, `type` and `name`, its label in `matrix`.
        NetworkX has no half-edges or loose edges. A half-edge becomes a self-loop with one end,
        and the keys of the loose edges are in `graph["loose"]`.

        >>> loop, half_edge = ((0, 1), (0, 1)), ((0, 1),)
        >>> graph = Representation((loop,), (half_edge,)).to_networkx()
        >>> [(data["name"], data["type"]) for _, _, data in graph.edges(data=True)]
        [('e1', 'loop'), ('f1', 'half-edge')]
        """
        import networkx as nx

        n, m = shape = self.nodes, len(self.nonbasic)
        named = Matrix.from_entries(shape, ()) if matrix is None else Matrix(matrix)
        if named.shape != shape:
            raise InputError(f"this graph is of a {n}×{m} matrix, not of {named!r}")
        graph: nx.MultiGraph[int] = nx.MultiGraph(loose=[], loose_names={})
        graph.add_nodes_from(range(n))
        keys = [*(("row", i) for i in range(n)), *(("column", j) for j in range(m))]
        for key, name, edge in zip(keys, named.names, self.basic + self.nonbasic, strict=True):
            if edge:
                data = {"basic": key[0] == "row", "ends": edge, "type": edge_type(edge)}
                graph.add_edge(
                    edge[0][0], edge[-1][0], key, **data, sign=edge_sign(edge), name=name
                )
            else:
                graph.graph["loose"].append(key)
                graph.graph["loose_names"][key] = name
        return graph


def bad_edge(representation: Representation) -> str | None:
    """Why [B N] is not an incidence matrix, or None if it is."""
    n = representation.nodes
    for edge in (*representation.basic, *representation.nonbasic):
        if len(edge) > 2 or not all(0 <= node < n and sign in (1, -1) for node, sign in edge):
            return f"{edge} is not an edge on {n} nodes"
    return None
