"""The objects of chapter 7, as sets and by their printed definitions.

The recognizer supplies the bonsais, their paths and classes, and the arcs of D.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import networkx as nx

from binetkit.model.matrix import Matrix
from binetkit.network import is_network
from binetkit.recognizer import bonsai as implemented
from binetkit.recognizer.digraph import arc_labels
from binetkit.recognizer.nonnegative import Nonnegative
from binetkit.support.bitset import bitset, members
from experiments.claims.samples import Drawn
from experiments.instances.matrices import HALF, Rows, columns_of, on_rows, ones, supports


def as_bitsets(matrix: Matrix) -> Nonnegative:
    doubled = ({i: int(2 * x) for i, x in column.items()} for column in columns_of(matrix))
    return Nonnegative.from_doubled(len(matrix), doubled)


class Bonsai:
    """E_ℓ, with `columns` for f*(E_ℓ)."""

    def __init__(self, matrix: Matrix, inner: implemented.Bonsai) -> None:
        self.matrix, self.inner = matrix, inner
        self.rows, self.local, self.columns = (
            Rows(members(bits)) for bits in (inner.rows, inner.local_columns, inner.global_columns)
        )
        # E^I and, if it is not empty, E^II of each global column.
        self.paths_of = {
            j: [Rows(members(p)) for p in inner.paths_of(j)] for j in sorted(self.columns)
        }
        self.paths = list(dict.fromkeys(p for paths in self.paths_of.values() for p in paths))
        # J²
        self.second = {p for p in self.paths if p <= Rows(members(inner.second_class))}

    def part(self, j: int) -> Rows:
        return self.rows.intersection(self.matrix.numerators[j])

    def g(self, j: int, path: Rows | None = None) -> int:
        generated = self.paths_of.get(j, [])
        return len(generated) if path is None else generated.count(path)

    def alike(self, one: Rows, other: Rows) -> bool:
        """The relation ∼."""
        return (one in self.second) == (other in self.second)

    @cached_property
    def bonsai_matrix(self) -> Matrix:
        """N_ℓ, with its artificial rows last."""
        artificial = [-1, -2] if self.second else [-1]
        columns = [c for j, c in enumerate(columns_of(self.matrix)) if j in self.local]
        columns += [ones(path | {-1 - (path in self.second)}) for path in self.paths]
        return on_rows(
            [*sorted(self.rows), *artificial], columns + [ones(artificial)] * bool(self.second)
        )

    @cached_property
    def is_network(self) -> bool:
        return is_network(self.bonsai_matrix)

    @property
    def rooted(self) -> bool:
        """J² is empty and N_ℓ is a network matrix."""
        return not self.second and self.is_network


# Where a bonsai hangs in a forest of D: on an arc's head and label, or nowhere.
Slot = tuple[Bonsai, Rows] | None
Forest = dict[Bonsai, Slot]


class Digraph:
    """D for a connected matrix and the rows R* = `core`."""

    def __init__(self, matrix: Matrix, core: Iterable[int]) -> None:
        self.matrix, self.core, self.supports = matrix, Rows(core), supports(matrix)
        # R_j for each j in S*.
        self.intervals = {j: s & self.core for j, s in enumerate(self.supports) if s & self.core}
        self.with_half = {j for j, rows in enumerate(supports(matrix, HALF)) if rows}
        bits = as_bitsets(matrix)
        found = implemented.bonsais_around(bits, bitset(self.core), bits.all_columns)
        self.bonsais = [Bonsai(matrix, inner) for inner in found]
        self.arcs = {
            child: [
                (parent, Rows(members(label)))
                for parent in self.bonsais
                for label in arc_labels(child.inner, parent.inner)
            ]
            for child in self.bonsais
        }

    def has_arc(self, child: Bonsai, parent: Bonsai) -> bool:
        return any(head is parent for head, _ in self.arcs[child])

    def joined(self, one: Bonsai, other: Bonsai) -> bool:
        return self.has_arc(one, other) or self.has_arc(other, one)

    def holding(self, row: int) -> Bonsai:
        return next(bonsai for bonsai in self.bonsais if row in bonsai.rows)

    @cached_property
    def acyclic(self) -> list[Bonsai]:
        """D′, with the first bonsai of each strong component."""
        return [
            bonsai
            for k, bonsai in enumerate(self.bonsais)
            if not any(
                self.has_arc(b, bonsai) and self.has_arc(bonsai, b) for b in self.bonsais[:k]
            )
        ]

    @cached_property
    def sinks(self) -> list[Bonsai]:
        """Sink(D′)"""
        return [b for b in self.acyclic if not any(self.has_arc(b, a) for a in self.acyclic)]

    def clashes(self, among: Sequence[Bonsai]) -> nx.Graph[Bonsai]:
        """F*(V′)"""
        graph: nx.Graph[Bonsai] = nx.Graph()
        graph.add_nodes_from(among)
        pairs = combinations(among, 2)
        graph.add_edges_from(
            (a, b) for a, b in pairs if a.columns & b.columns and not self.joined(a, b)
        )
        return graph


def above(forest: Forest, bonsai: Bonsai) -> Iterator[Bonsai]:
    """The thesis's descendants: the bonsais on the way to the root."""
    while slot := forest.get(bonsai):
        yield (bonsai := slot[0])


@dataclass(frozen=True, eq=False)
class Hung(Drawn):
    """A representation whose bonsais hang from the edges `core`."""

    @cached_property
    def digraph(self) -> Digraph:
        return Digraph(self.matrix, self.rows)

    @property
    def core(self) -> Rows:
        return Rows(self.rows)

    @cached_property
    def stems(self) -> dict[int, tuple[int, ...]]:
        return self.basis.stems(self.core)

    def root(self, bonsai: Bonsai) -> int:
        """v_ℓ"""
        return min(self.basis.nodes(bonsai.rows), key=lambda node: len(self.stems[node]))

    def slot(self, bonsai: Bonsai) -> Slot:
        """The bonsai's arc in the induced forest T_G(A)."""
        if not (stem := self.stems[self.root(bonsai)]):
            return None
        parent = self.digraph.holding(stem[0])
        return parent, parent.rows.intersection(stem)

    def generated(self, bonsai: Bonsai, j: int) -> list[Rows]:
        """The B_ℓ-paths of a global column: what the stems from its ends have in the bonsai."""
        stems = (self.stems[node] for node, _ in self.basis.edge_of(self.matrix, j))
        return [path for stem in stems if (path := bonsai.rows.intersection(stem))]
