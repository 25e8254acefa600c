"""A question: one procedure on one matrix, perhaps with a graph that forces a "yes"."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations

from binetkit.model.graph import Edge, Representation
from binetkit.model.matrix import Matrix
from binetkit.network import is_network
from experiments.harness.procedures import (
    BICYCLIC,
    CENTRAL,
    HALF_BINET,
    NONCORELATED,
    PROCEDURES,
    R_CYCLIC,
    RECOGNIZE,
    ROW_TESTS,
    SIGNED,
)


@dataclass(frozen=True)
class Question:
    """`graph`, if known, represents the matrix and is of the kind that the procedure looks for."""

    procedure: str
    matrix: Matrix
    rows: tuple[int, ...] = ()  # R*, Q or (ε, ρ)
    graph: Representation | None = None
    choices: int = 0  # the seed of the choices that the proofs leave free; 0 for the usual ones

    @property
    def size(self) -> int:
        return sum(self.matrix.shape)

    @property
    def is_for_user(self) -> bool:
        """Whether the procedure is a user's decider."""
        return self.procedure not in PROCEDURES

    def on(self, rows: tuple[int, ...], columns: tuple[int, ...]) -> Question:
        """The question about a submatrix. A known graph follows (Theorem 4.5)."""
        if graph := self.graph:
            graph = Representation(graph.basic, tuple(graph.nonbasic[j] for j in columns))
            for row in sorted(set(range(self.matrix.shape[0])) - set(rows), reverse=True):
                graph = _contracted(graph, row)
        matrix = self.matrix.submatrix(rows, columns).with_labels(None, None)
        aim = tuple(rows.index(i) for i in self.rows if i in rows)
        return replace(self, matrix=matrix, rows=aim, graph=graph)

    def without(self, line: int) -> Question:
        """Delete a row, or the column `line` - n."""
        n, m = self.matrix.shape
        rows = tuple(i for i in range(n) if i != line)
        return self.on(rows, tuple(j for j in range(m) if n + j != line))

    def is_valid(self) -> bool:
        """Whether the procedure takes this input, and the graph is of its kind."""
        return self._is_accepted() and (self.graph is None or self.is_answered_by(self.graph))

    def _is_accepted(self) -> bool:
        matrix, rows = self.matrix, set(self.rows)
        if 0 in matrix.shape:
            return False
        if self.procedure in (RECOGNIZE, SIGNED) or self.is_for_user:
            return True
        doubled = {2 * v / matrix.denominator for c in matrix.numerators for v in c.values()}
        is_pair = len(rows) == len(self.rows) == 2
        if self.procedure == CENTRAL:
            return is_pair and doubled <= {2, 4}
        if self.procedure == ROW_TESTS:
            return is_pair and doubled <= {2, 4} and _is_connected(matrix)
        if self.procedure == NONCORELATED:
            return is_pair and doubled == {2} and _is_connected(matrix) and is_network(matrix)
        if self.procedure == R_CYCLIC and not (rows and any(map(rows.issubset, matrix.numerators))):
            return False
        return doubled <= {1, 2, 4}

    def is_answered_by(self, graph: Representation) -> bool:
        """Whether a representation of the matrix is of the kind asked for (section 4.3)."""
        if self.procedure in (RECOGNIZE, SIGNED, NONCORELATED):
            return True
        rows, cycles = set(self.rows), _cycles(graph)
        if self.procedure == HALF_BINET:
            return all(len(graph.basic[row]) == 1 for row in rows.union(*cycles))
        if self.procedure == BICYCLIC:
            halves = {frozenset(i for i, v in c.items() if v % 2) for c in self.matrix.numerators}
            joined = self.matrix.denominator == 2 and halves - {frozenset()}
            return graph.kind == "bicyclic" and joined == {cycles[0] | cycles[1]}
        if graph.kind != "cyclic":
            return False
        if self.procedure == R_CYCLIC:
            return cycles == [rows]
        return rows <= cycles[0] and _meet(graph, *self.rows)


def _contracted(graph: Representation, row: int) -> Representation:
    """A link merges its two nodes. A loop or half-edge takes its node away."""
    (kept, one), (gone, other) = graph.basic[row][0], graph.basic[row][-1]

    def moved(edge: Edge) -> Edge:
        ends = [(v, s) if v != gone else (kept, -s * one * other) for v, s in edge]
        return tuple((v - (v > gone), s) for v, s in ends if v != gone)

    basic = graph.basic[:row] + graph.basic[row + 1 :]
    return Representation(tuple(map(moved, basic)), tuple(map(moved, graph.nonbasic)))


def _is_connected(matrix: Matrix) -> bool:
    """Zero columns aside."""
    return sum(bool(rows) for rows, _ in matrix.blocks()) == 1


def _cycles(graph: Representation) -> list[frozenset[int]]:
    return [frozenset(row for row, _ in cycle) for cycle in graph.forest.cycles]


def answered_by(matrix: Matrix, graph: Representation) -> Iterator[Question]:
    """The questions to which this graph of the matrix says yes."""
    cycle = tuple(sorted(frozenset().union(*_cycles(graph))))
    aims = [(RECOGNIZE, ()), (R_CYCLIC, cycle), (HALF_BINET, cycle[::2]), (BICYCLIC, ())]
    aims += [(CENTRAL, pair) for pair in combinations(cycle, 2) if _meet(graph, *pair)]
    questions = (Question(procedure, matrix, rows, graph) for procedure, rows in aims)
    return filter(Question.is_valid, questions)


def _meet(graph: Representation, one: int, other: int) -> bool:
    return not set(graph.basic[one]).isdisjoint(graph.basic[other])
