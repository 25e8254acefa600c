"""WeightCircuit (section 4.1): read a binet matrix off its graph."""

from collections.abc import Sequence

from binetkit.model.graph import Edge, Representation, bad_edge, peel
from binetkit.model.indices import SparseColumn
from binetkit.model.matrix import Matrix, lowest_terms
from binetkit.support.deadline import checkpoint
from binetkit.support.errors import InputError


class OneForest:
    """Negative 1-trees, prepared for walking from any node to its cycle."""

    def __init__(self, basic: Sequence[Edge]) -> None:
        forest = peel(basic)
        if forest is None:
            raise InputError("the basic edges do not form 1-trees")
        # For each node: its row, that edge's sign here, the next node and the sign there.
        self._step: dict[int, tuple[int, int, int, int]] = {}
        self._cycle_length: dict[int, int] = {}
        for row, node in forest.pendant:
            self._add(row, node, basic[row])
        for cycle in forest.cycles:
            carried = 1
            for row, node in cycle:
                self._add(row, node, basic[row])
                self._cycle_length[node] = len(cycle)
                carried *= -self._step[node][1] * self._step[node][3]
            if carried == 1:
                raise InputError(f"the basic cycle through node {cycle[0][1] + 1} is positive")

    def _add(self, row: int, node: int, edge: Edge) -> None:
        near, *far = sorted(edge, key=lambda end: end[0] != node)
        self._step[node] = (row, near[1], *(far[0] if far else (node, 0)))

    def weight_circuit(self, edge: Edge) -> dict[int, int]:
        """Twice the weights of the edge's fundamental circuit, by row.

        Each end sends its demand along its stem. A half-edge takes all of it; a full cycle takes
        half, which returns negated and cancels the other half. Shared parts add up or cancel.
        """
        checkpoint()
        weights: dict[int, int] = {}
        for node, sign in edge:
            demand = 2 * sign
            while node not in self._cycle_length:
                node, demand = self._push(weights, node, demand)
            if self._step[node][3]:
                demand //= 2
            for _ in range(self._cycle_length[node]):
                node, demand = self._push(weights, node, demand)
        return {row: weight for row, weight in weights.items() if weight}

    def _push(self, weights: dict[int, int], node: int, demand: int) -> tuple[int, int]:
        row, here, onward, there = self._step[node]
        weights[row] = weights.get(row, 0) + demand * here
        return onward, -demand * here * there


def binet_matrix(representation: Representation) -> Matrix:
    """B⁻¹N, by WeightCircuit on each nonbasic edge.

    >>> loop, half_edge = ((0, 1), (0, 1)), ((0, 1),)
    >>> binet_matrix(Representation(basic=(loop,), nonbasic=(half_edge, loop)))
    <Matrix 1×2 [1/2 1]>
    """
    if complaint := bad_edge(representation):
        raise InputError(complaint)
    basis = OneForest(representation.basic)
    columns = map(basis.weight_circuit, representation.nonbasic)
    return lowest_terms(representation.nodes, columns, 2)


def product(basis: Sequence[Edge], column: SparseColumn) -> SparseColumn:
    """B times a column, by node."""
    sums: SparseColumn = {}
    for i, value in column.items():
        for node, sign in basis[i]:
            sums[node] = sums.get(node, 0) + sign * value
    return sums


def incidence(nodes: int, edges: Sequence[Edge]) -> Matrix:
    columns = ({v: sign for v, sign in product([edge], {0: 1}).items() if sign} for edge in edges)
    return lowest_terms(nodes, columns, 1)
