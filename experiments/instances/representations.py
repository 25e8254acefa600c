"""Every representation of a small matrix, sorted into the kinds of section 4.3.

Nothing here comes from the recognizer, so the theorems about one kind can be tested against it.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from binetkit.model.graph import Edge, End, Representation, edge_from_column, peel
from binetkit.model.matrix import Matrix
from binetkit.model.weights import product
from binetkit.results.checks import independent
from experiments.instances.matrices import Rows, joined_sets, supports, united
from oracles.bases import second_ends


class BasicGraph:
    """The basic edges of a representation. The kinds do not change under switching."""

    def __init__(self, edges: Sequence[Edge]) -> None:
        forest = peel(edges)
        if forest is None:
            raise ValueError("the edges are no basis")
        self.edges = tuple(edges)
        self.cycles = [Rows(row for row, _ in cycle) for cycle in forest.cycles]
        self.full = [cycle for cycle in self.cycles if len(edges[min(cycle)]) == 2]
        self.half_edges = united(self.cycles) - united(self.full)
        self.cyclic = len(self.cycles) == len(self.full) == 1
        self.bicyclic = len(self.cycles) == len(self.full) == 2

    def nodes(self, rows: Iterable[int]) -> set[int]:
        return {node for row in rows for node, _ in self.edges[row]}

    def ends(self, rows: Iterable[int]) -> dict[int, int]:
        """Heads less tails at each node: for a directed path, -1 at its start and 1 at its end."""
        sums = product(self.edges, dict.fromkeys(rows, 1))
        return {node: value for node, value in sums.items() if value}

    def edge_of(self, matrix: Matrix, j: int) -> Edge:
        """The nonbasic edge f_j."""
        sums = product(self.edges, matrix.numerators[j])
        return edge_from_column({v: x // matrix.denominator for v, x in sums.items()})

    def graph_of(self, matrix: Matrix) -> Representation:
        nonbasic = (self.edge_of(matrix, j) for j in range(matrix.shape[1]))
        return Representation(self.edges, tuple(nonbasic))

    @cached_property
    def central(self) -> dict[int, Rows]:
        """Each inconsistent node of a basic cycle, with the central edges there."""
        return {
            node: Rows(row for row in cycle if node in self.nodes([row]))
            for cycle in self.cycles
            for node in self.ends(cycle)
        }

    def stems(self, core: Rows) -> dict[int, tuple[int, ...]]:
        """For each node, the rows on the way from it to the edges `core`."""
        found: dict[int, tuple[int, ...]] = dict.fromkeys(self.nodes(core), ())
        queue = list(found)
        for node in queue:
            for row, edge in enumerate(self.edges):
                ends = {end for end, _ in edge}
                for onward in ends - found.keys() if node in ends else ():
                    found[onward] = (row, *found[node])
                    queue.append(onward)
        return found

    @cached_property
    def trees(self) -> list[set[int]]:
        """The nodes of each maximal 1-tree, in the order of the cycles."""
        return [set(self.stems(cycle)) for cycle in self.cycles]

    def is_two_edge(self, edge: Edge) -> bool:
        return sum(any(node in tree for node, _ in edge) for tree in self.trees) == 2

    def is_connected(self, rows: Rows) -> bool:
        return len(joined_sets({row: self.nodes([row]) for row in rows})) < 2

    def is_one_tree(self, rows: Rows) -> bool:
        return self.is_connected(rows) and any(cycle <= rows for cycle in self.cycles)

    def switched(self, bidirected: Iterable[int] = ()) -> BasicGraph:
        """With one entering bidirected edge in each 1-tree: a given one, or else a central one."""
        preferred = [*bidirected, *(min(rows) for rows in self.central.values())]
        chosen = [next(row for row in preferred if row in cycle) for cycle in self.cycles]
        factor = dict(self.edges[row][0] for row in chosen)
        while len(factor) < len(self.edges):
            for row, edge in enumerate(self.edges):
                for (u, s), (v, t) in () if row in chosen else (edge, edge[::-1]):
                    if u in factor and v not in factor:
                        factor[v] = -s * t * factor[u]
        return BasicGraph([tuple((v, s * factor[v]) for v, s in edge) for edge in self.edges])

    def arcs(self, names: Sequence[str]) -> str:
        """The first edges of a directed tree, under these names. The node left out is v0."""
        ends = ({sign: node + 1 for node, sign in edge} for edge in self.edges)
        pairs = zip(names, ends, strict=False)
        return ", ".join(f"{name} = v{end.get(-1, 0)}→v{end.get(1, 0)}" for name, end in pairs)

    def text(self) -> str:
        words = (" ".join(f"{'+-'[s < 0]}v{v + 1}" for v, s in edge) for edge in self.edges)
        return "basic edges " + ", ".join(f"e{i} = {word}" for i, word in enumerate(words, 1))


def _options(n: int) -> list[list[End]]:
    """The second ends of each edge. The sign 0 makes a half-edge."""
    return [[(i, 0), *second_ends(i, n)] for i in range(n)]


@lru_cache(maxsize=1024)
def _choices(matrix: Matrix) -> NDArray[np.int8]:
    """The options of all B with a positive diagonal that make [B, BA] an incidence matrix."""
    n, unit = matrix.shape[0], matrix.denominator
    entries = np.array([[c.get(i, 0) for c in matrix.numerators] for i in range(n)], dtype=np.int16)
    # For each partial B, the product with A while the undecided edges are half-edges.
    sums, chosen = entries[None], np.zeros((1, n), dtype=np.int8)
    options = _options(n)
    used, left = np.zeros(matrix.shape[1], dtype=np.int16), set(range(n))
    while left:
        # Rows that finish columns come first, since they rule out the most.
        i = max(left, key=lambda row: int((used + 1) @ (entries[row] != 0)))
        left.remove(i)
        used += entries[i] != 0
        # A second end changes one sum, by its entry.
        room = 2 * unit + abs(entries[list(left)]).sum(axis=0) - abs(sums).sum(axis=1)
        parts = []
        for k, (node, sign) in enumerate(options[i]):
            moved = sums[:, node] + sign * entries[i]
            kept = (abs(moved) - abs(sums[:, node]) <= room).all(axis=1)
            parts.append((sums[kept], chosen[kept]))
            parts[-1][0][:, node], parts[-1][1][:, i] = moved[kept], k
        sums, chosen = (np.concatenate(side) for side in zip(*parts, strict=True))
    return chosen[~(sums % unit).any(axis=(1, 2))]


def _cycle_rows(matrix: Matrix) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """For each choice, which rows are on a cycle and which are half-edges."""
    chosen, n = _choices(matrix), matrix.shape[0]
    reached = onward = np.array(_options(n))[np.arange(n), chosen, 0]
    for _ in range(n):
        reached = np.take_along_axis(onward, reached, axis=1)
    return (reached[:, :, None] == np.arange(n)).any(axis=1), chosen == 0


def _bases(matrix: Matrix, wanted: NDArray[np.bool_] | np.bool_ | slice) -> list[BasicGraph]:
    options = _options(matrix.shape[0])
    bases = (
        [((i, 1), options[i][k]) if k else ((i, 1),) for i, k in enumerate(choice)]
        for choice in _choices(matrix)[wanted].tolist()
    )
    return [BasicGraph(edges) for edges in bases if independent(edges)]


@lru_cache(maxsize=512)
def representations(matrix: Matrix) -> list[BasicGraph]:
    """Every representation, up to renumbering and switching nodes. For up to 8 rows."""
    return _bases(matrix, slice(None))


def r_cyclic(matrix: Matrix, rows: Iterable[int]) -> list[BasicGraph]:
    cycle, (on_cycle, _) = Rows(rows), _cycle_rows(matrix)
    if not any(cycle <= support for support in supports(matrix)):
        return []
    wanted = (on_cycle == [i in cycle for i in range(matrix.shape[0])]).all(axis=1)
    return [basis for basis in _bases(matrix, wanted) if basis.cyclic]


def half_binet(matrix: Matrix, half_edges: Iterable[int] = ()) -> list[BasicGraph]:
    on_cycle, half = _cycle_rows(matrix)
    return _bases(matrix, (on_cycle == half).all(axis=1) & half[:, list(half_edges)].all(axis=1))


def central(matrix: Matrix, pair: Iterable[int]) -> list[BasicGraph]:
    rows, (on_cycle, half) = list(pair), _cycle_rows(matrix)
    bases = _bases(matrix, on_cycle[:, rows].all(axis=1) & ~half.any(axis=1))
    return [basis for basis in bases if basis.cyclic and Rows(rows) in basis.central.values()]


def network_trees(matrix: Matrix) -> list[BasicGraph]:
    """The network representations, directed, each without the row of one leaf."""
    on_cycle, half = _cycle_rows(matrix)
    trees = map(BasicGraph.switched, _bases(matrix, (on_cycle.sum(axis=1) == 1) & half.any(axis=1)))
    return [tree for tree in trees if all(map(is_directed, tree.graph_of(matrix).nonbasic))]


def is_directed(edge: Edge) -> bool:
    """Half-edges count, as arcs to the node that a network representation leaves out."""
    return len({sign for _, sign in edge}) == len(edge)


def alternating(tree: BasicGraph, one: int, other: int) -> bool:
    """Whether a path through both edges meets them in opposite directions."""
    stems = tree.stems(Rows([one]))
    between = min((stems[node] for node in tree.nodes([other])), key=len)
    path = {one, other, *between}
    # The direction changes at each inner node with two heads or two tails.
    return sum(abs(value) == 2 for value in tree.ends(path).values()) % 2 == 1


def rooted_tree(graph: Representation) -> BasicGraph:
    """A network representation with its last node put back, and a further half-edge there."""
    n = graph.nodes
    return BasicGraph([*((*edge, (n, -edge[0][1]))[:2] for edge in graph.basic), ((n, 1),)])
