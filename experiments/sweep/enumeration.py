"""Which kinds of representation a matrix has, from a table of all bases on its number of rows.

Nothing here comes from the recognizer. Up to renumbering and switching nodes, every basis B is a
union of 1-trees of some shape, with a direction and a row for each edge. It represents a matrix
exactly when it allows all its columns: those a for which B·a is an edge.

A basis is a *witness* for a procedure and some rows if it is of the kind that the procedure must
then find. Its columns are stored with those rows put first. They are dropped if they lie among
those of another witness of the kind after a permutation that keeps these rows first, because the
other is then a witness whenever this one is. A matrix is looked up in all orders of its rows.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from binetkit.model.graph import reversed_edge
from binetkit.model.matrix import Matrix
from binetkit.support.deadline import checkpoint
from experiments.instances.census.wide import basis_shapes
from experiments.instances.matrices import Rows, united
from experiments.instances.representations import BasicGraph, alternating
from experiments.instances.shapes import vectors

# For each numbered column, whether it is an edge over one basis.
Allowed = NDArray[np.bool_]
WORD = 64


class Kind(NamedTuple):
    """The bases of one kind, and the sets of rows that each is a witness for."""

    fits: Callable[[BasicGraph], bool]
    rows: Callable[[BasicGraph], list[Rows]]
    # Whether every column with a ½ has to meet all cycles.
    joining: bool = False


def _is_tree(basis: BasicGraph) -> bool:
    """With one half-edge and no full cycle, the {0,1}-columns are the directed paths of a tree."""
    return len(basis.cycles) == len(basis.half_edges) == 1


def _pairs(basis: BasicGraph, alternate: bool) -> list[Rows]:
    tree, pairs = basis.switched(), combinations(range(len(basis.edges)), 2)
    return [Rows(pair) for pair in pairs if alternating(tree, *pair) == alternate]


KINDS = {
    "cyclic": Kind(lambda b: b.cyclic, lambda b: b.cycles),
    "central": Kind(lambda b: b.cyclic, lambda b: [r for r in b.central.values() if len(r) == 2]),
    "½-binet": Kind(lambda b: not b.full, lambda b: [b.half_edges]),
    "bicyclic": Kind(lambda b: b.bicyclic, lambda b: [Rows()]),
    "joined": Kind(lambda b: b.bicyclic, lambda b: [Rows()], joining=True),
    "not bicyclic": Kind(lambda b: not b.bicyclic, lambda b: [b.half_edges]),
    "alternating": Kind(_is_tree, lambda b: _pairs(b, True)),
    "nonalternating": Kind(_is_tree, lambda b: _pairs(b, False)),
}


class Table:
    """For one kind, the largest sets of columns that a basis allows, with its rows put first."""

    def __init__(self, entries: str, n: int, kind: str) -> None:
        self._vectors = vectors(entries, n)
        # For k rows: the first k of each order, as a bitset.
        self._fronts = [(1 << self._vectors.orders[:, :k]).sum(axis=1) for k in range(n + 1)]
        found: defaultdict[int, set[bytes]] = defaultdict(set)
        for rows, allowed in self._witnesses(n, KINDS[kind]):
            # Any order with the rows first will do. This one makes many symmetric sets equal.
            usage = (allowed @ self._vectors.doubled.astype(np.int64)).tolist()
            order = sorted(range(n), key=lambda i: (i not in rows, usage[i]))
            moved = np.zeros_like(allowed)
            moved[self._vectors.read_in(order)] = allowed
            found[len(rows)].add(moved.tobytes())
        self._sets = {k: self._largest(k, sets) for k, sets in found.items()}

    def _witnesses(self, n: int, kind: Kind) -> Iterator[tuple[Rows, Allowed]]:
        doubled = self._vectors.doubled.astype(np.int64)
        for shape in filter(kind.fits, map(BasicGraph, basis_shapes(n))):
            checkpoint()
            incidence = np.zeros((n, n), dtype=np.int64)
            for row, edge in enumerate(shape.edges):
                for node, sign in edge:
                    incidence[row, node] += sign
            halves = doubled == 1
            joins = ~halves.any(axis=1) | halves[:, sorted(united(shape.cycles))].all(axis=1)
            # Reversing all edges changes nothing, so the first keeps its direction.
            for signs in product((1,), *[(1, -1)] * (n - 1)):
                sums = (doubled * signs) @ incidence
                allowed = (abs(sums).sum(axis=1) <= 4) & ~(sums % 2).any(axis=1)
                pairs = zip(shape.edges, signs, strict=True)
                basis = BasicGraph(
                    [edge if sign > 0 else reversed_edge(edge) for edge, sign in pairs]
                )
                for rows in kind.rows(basis):
                    yield rows, allowed & joins if kind.joining else allowed

    def _largest(self, k: int, sets: set[bytes]) -> NDArray[np.uint64]:
        """Bit s of row c says that set s allows column c. No set lies in another's image."""
        images = self._vectors.images[:, self._fronts[k] == (1 << k) - 1]
        table, kept = np.zeros((len(images), 0), dtype=np.uint64), 0
        for flags in sorted(sets, key=lambda flags: (flags.count(0), flags)):
            checkpoint()
            allowed = np.frombuffer(flags, dtype=np.bool_)
            if not np.bitwise_and.reduce(table[images[allowed]]).any():
                if kept % WORD == 0:
                    table = np.pad(table, ((0, 0), (0, 1)))
                table[allowed, -1] |= np.uint64(1 << kept % WORD)
                kept += 1
        return table

    def witnessed(self, matrix: Matrix) -> set[int]:
        """The sets of rows, as bitsets, for which the matrix has a representation of this kind."""
        rows, factor = range(matrix.shape[0]), 2 // matrix.denominator
        columns = {tuple(factor * column.get(i, 0) for i in rows) for column in matrix.numerators}
        images = self._vectors.images[[self._vectors.number[column] for column in columns]]
        found: set[int] = set()
        for k, table in self._sets.items():
            fitting = np.bitwise_and.reduce(table.take(images, axis=0)).any(axis=1)
            found.update(np.flatnonzero(np.bincount(self._fronts[k][fitting])).tolist())
        return found


table = cache(Table)
