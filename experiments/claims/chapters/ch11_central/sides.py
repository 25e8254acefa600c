"""The terms of section 11.1 as printed, and the two sides of a central representation."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import permutations
from random import Random

from binetkit.model.matrix import Matrix
from experiments import planted
from experiments.claims.chapters import known
from experiments.claims.chapters.ch07_digraph.bonsais import Bonsai, Digraph, Forest, Hung, above
from experiments.claims.claim import Source
from experiments.instances.matrices import Rows, columns_of, on_rows, ones, united, with_columns
from experiments.instances.representations import BasicGraph, central
from experiments.instances.small import connected_plant


class Frame(Digraph):
    """D for a pair (ε, ρ). `sets` are S₀, S₁ and S₂."""

    def __init__(self, matrix: Matrix, pair: tuple[int, ...]) -> None:
        super().__init__(matrix, pair)
        self.pair = pair
        kinds = self.core, {pair[0]}, {pair[1]}
        self.sets = [
            Rows(j for j, rows in self.intervals.items() if rows == kind) for kind in kinds
        ]
        self.shared = [b for b in self.bonsais if self.own(b, 1) and self.own(b, 2)]
        self.dominated = [b for b in self.bonsais if bool(self.own(b, 1)) != bool(self.own(b, 2))]
        self.sensitive = list(filter(self._is_sensitive, self.shared))
        self.covered = [bonsai for bonsai in self.bonsais if self.own(bonsai, 0)]  # V₀
        self.straight = [
            b
            for b in self.covered
            if len(set(map(b.part, self.sets[0]))) == 1 and 2 not in map(b.g, self.sets[0])
        ]

    def own(self, bonsai: Bonsai, k: int) -> Rows:
        """f_Sk(E)"""
        return bonsai.columns & self.sets[k]

    def spanned(self, bonsai: Bonsai, k: int) -> Rows:
        """E_Sk"""
        return united(map(bonsai.part, self.sets[k]))

    def overlap(self, bonsai: Bonsai) -> Rows:
        """I∩(E), which is not empty for a jointly shared bonsai."""
        return self.spanned(bonsai, 1) & self.spanned(bonsai, 2)

    def _is_sensitive(self, bonsai: Bonsai) -> bool:
        classes = [set(map(bonsai.part, self.own(bonsai, k))) for k in (1, 2)]
        apart = not self.overlap(bonsai) and not self.own(bonsai, 0)
        return apart and bonsai.second in classes and bonsai.is_network

    def linked(self, one: Bonsai, other: Bonsai) -> bool:
        """S₁,S₂ linked."""
        return one is not other and all(self.own(one, k) & other.columns for k in (1, 2))

    def crosses(self, bonsai: Bonsai, other: Bonsai, k: int, path: Rows) -> bool:
        """The relations ≺: the other's columns in S_k all meet the bonsai in this path."""
        return all(j in bonsai.columns and bonsai.part(j) == path for j in self.own(other, k))

    def with_pair(self, bonsai: Bonsai, path: Rows | None) -> Matrix:
        """A_ℓ with ε and ρ first, and with a column through them and the path."""
        columns = [c for c in columns_of(self.matrix) if bonsai.rows & c.keys()]
        more = [] if path is None else [ones(path | self.core)]
        return on_rows([*self.pair, *sorted(bonsai.rows)], columns + more)

    def joins(self) -> Iterator[Matrix]:
        """The matrices A′ of Lemma 11.10. There are none under assumption 𝒜."""
        for one, other in permutations(self.shared, 2):
            if one in self.sensitive and self.linked(one, other) and not other.rooted:
                for j in sorted(self.own(one, 1) & other.columns):
                    yield with_columns(self.matrix, [ones(one.part(j) | other.part(j))])

    def initialized(self) -> Frame:
        joined = next(self.joins(), None)
        return Frame(joined, self.pair).initialized() if joined else self


@dataclass(frozen=True, eq=False)
class Central(Hung):
    """An {ε,ρ}-central representation, with `rows` for (ε, ρ)."""

    @cached_property
    def digraph(self) -> Frame:
        return Frame(self.matrix, self.rows)

    @property
    def core(self) -> Rows:
        return self.basis.cycles[0]

    @cached_property
    def graph(self) -> BasicGraph:
        return self.basis.switched(self.rows[:1])

    @cached_property
    def walk(self) -> list[int]:
        """The nodes of the cycle: w₁, …, w_ρ."""
        nodes = [next(v for v, rows in self.basis.central.items() if rows == Rows(self.rows))]
        rows = [self.rows[0]]
        while len(nodes) < len(self.core):
            nodes += self.basis.nodes(rows[-1:]) - {nodes[-1]}
            rows += (i for i in self.core if i not in rows and nodes[-1] in self.basis.nodes([i]))
        return nodes[1:] + nodes[:1]

    def span(self, bonsai: Bonsai) -> list[int]:
        """The places on the cycle that the bonsai touches or hangs from."""
        inner = self.basis.nodes(bonsai.rows) | self.basis.nodes(self.stems[self.root(bonsai)])
        return [k for k, node in enumerate(self.walk) if node in inner]

    def is_right(self, bonsai: Bonsai) -> bool:
        return self.span(bonsai) == [len(self.walk) - 1]

    def on_side(self, right: bool) -> list[Bonsai]:
        return [bonsai for bonsai in self.digraph.bonsais if self.is_right(bonsai) == right]

    def entry(self, bonsai: Bonsai, k: int) -> int:
        """v_{ℓ,k} for k = 1 or 2."""
        on_cycle = bonsai.rows & self.core
        return self.walk[self.span(bonsai)[1 - k]] if on_cycle else self.root(bonsai)

    @cached_property
    def forest(self) -> Forest:
        """T_G₁(A)"""
        return {bonsai: self.slot(bonsai) for bonsai in self.on_side(right=True)}

    def left_extreme_sets(self) -> list[tuple[Bonsai, ...]]:
        shared = [bonsai for bonsai in self.digraph.shared if not self.is_right(bonsai)]
        along = sorted((bonsai for bonsai in shared if bonsai.rows & self.core), key=self.span)
        return [tuple(dict.fromkeys((along[0], along[-1])))] if along else [(b,) for b in shared]

    def right_extreme_set(self) -> tuple[Bonsai, ...]:
        straight = [bonsai for bonsai in self.digraph.straight if bonsai in self.forest]
        return tuple(b for b in straight if not any(a in straight for a in above(self.forest, b)))

    def initialized(self) -> Central:
        """The same graph for the matrix that satisfies assumption 𝒜."""
        matrix = self.digraph.initialized().matrix
        return self if matrix is self.matrix else Central(matrix, self.rows, basis=self.basis)


def _planted(rng: Random) -> Iterator[Central]:
    for matrix in (case.matrix for case in known.PAIRS):
        yield from (Central(matrix, (0, 1), basis=basis) for basis in central(matrix, (0, 1))[:1])
    for _ in range(2500):
        case = connected_plant(rng, [planted.central_one, planted.central_two], range(4, 15))
        yield Central(case.matrix, case.rows, basis=BasicGraph(case.representation.basic))


CENTRAL = Source(
    "planted central representations with 4 to 14 rows, and those of the errata", _planted
)
