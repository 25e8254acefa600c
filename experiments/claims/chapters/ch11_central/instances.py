"""What the instances Ω and Λ share. They are written out apart from the recognizer."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from enum import Flag, auto
from itertools import combinations, pairwise, product
from typing import NamedTuple

import networkx as nx

from binetkit.support.subsets import minimal_subset
from experiments.claims.chapters.ch07_digraph.bonsais import Bonsai
from experiments.claims.chapters.ch11_central.sides import Frame
from experiments.instances.matrices import Rows, united

# True is the right side.
Sides = Mapping[Bonsai, bool]


class Repairs(Flag):
    """The repairs to the conditions, which a check can make one at a time."""

    NONE = 0
    OMEGA_4 = auto()  # E10
    OMEGA_8 = auto()  # E11
    ALL_PAIRS = auto()  # E12: φ.5 and δ.4
    DELTA_1 = auto()  # E13
    RIGHT_COMPATIBLE = auto()  # E14
    SINGLE_PATHS = auto()  # E17
    # No fault: I₁ and I₂ come from the other bonsai's columns, in place of Create-Ik.
    CYCLE_PARTS = auto()
    ALL = OMEGA_4 | OMEGA_8 | ALL_PAIRS | DELTA_1 | RIGHT_COMPATIBLE | SINGLE_PATHS | CYCLE_PARTS


class Clause(NamedTuple):
    """The condition `name` forbids that all these bonsais have these sides."""

    name: str
    forbidden: tuple[tuple[Bonsai, bool], ...]

    def forbids(self, sides: Sides) -> bool:
        return all(sides[bonsai] == side for bonsai, side in self.forbidden)


class Instance(ABC):
    """What Ω and Λ share. The bonsais `extremes` are U, and lie on the side `fixed`."""

    fixed: bool

    def __init__(
        self, frame: Frame, extremes: tuple[Bonsai, ...], variables: list[Bonsai], repairs: Repairs
    ) -> None:
        self.frame, self.extremes, self.repairs = frame, extremes, repairs
        self.variables, self.free = variables, [b for b in variables if b not in extremes]
        self.outside = frame.clashes([b for b in frame.bonsais if b not in variables])

    @abstractmethod
    def against(self, bonsai: Bonsai, right: bool) -> str | None:
        """The first condition that keeps the bonsai from being right-feasible, or left-feasible."""

    @abstractmethod
    def against_both(self, one: Bonsai, other: Bonsai, right: bool) -> str | None:
        """The same for two bonsais that the conditions compare."""

    def pairs(self, sides: Sides) -> Iterator[tuple[Bonsai, Bonsai, bool]]:
        """The bonsais that the conditions compare, with their common side."""
        for one, other in combinations(self.free, 2):
            just_one_sensitive = (one in self.frame.sensitive) != (other in self.frame.sensitive)
            anyway = Repairs.ALL_PAIRS in self.repairs and not sides[one] and just_one_sensitive
            if sides[one] == sides[other] and (anyway or one.columns & other.columns):
                yield one, other, sides[one]

    def opposite(self, bonsai: Bonsai) -> list[Bonsai]:
        """The variables that meet Opposite(E)."""
        sets = [self.frame.supports[j] for j in bonsai.columns]
        rows = united(sets) - Rows.intersection(*sets)
        return [variable for variable in self.variables if variable.rows & rows]

    def violated(self, sides: Sides) -> Iterator[Clause]:
        """The clauses that forbid these sides."""

        def clause(name: str, *bonsais: Bonsai) -> Clause:
            return Clause(name, tuple((b, sides[b]) for b in dict.fromkeys(bonsais)))

        yield from (clause("U", u) for u in self.extremes if sides[u] != self.fixed)
        yield from (clause(name, b) for b in self.free if (name := self.against(b, sides[b])))
        for one, other, side in self.pairs(sides):
            if name := self.against_both(one, other, side):
                yield clause(name, one, other)
        if not nx.is_bipartite(self.outside):
            yield clause("F* is bipartite")
            return
        colours = nx.bipartite.color(self.outside)
        for part in nx.connected_components(self.outside):
            tied = [(x, colours[b]) for b in self.outside if b in part for x in self.opposite(b)]
            for (x, one_colour), (y, other_colour) in pairwise(tied):
                if sides[x] ^ one_colour != sides[y] ^ other_colour:
                    yield clause("Opposite", x, y)

    def is_satisfied(self, sides: Sides) -> bool:
        return next(self.violated(sides), None) is None

    def assignments(self) -> Iterator[Sides]:
        """The truth assignments, by search."""
        options = ([s for s in (False, True) if not self.against(b, s)] for b in self.free)
        fixed = dict.fromkeys(self.extremes, self.fixed)
        choices = (fixed | dict(zip(self.free, sides, strict=True)) for sides in product(*options))
        return filter(self.is_satisfied, choices)

    def is_satisfiable(self) -> bool:
        return next(self.assignments(), None) is not None

    def completes(self) -> bool:
        """All conditions of Theorem 11.3 or 11.4 on this instance."""
        return all(bonsai.rooted for bonsai in self.outside) and self.is_satisfiable()

    def _all_sides(self) -> Iterator[Sides]:
        choices = product((False, True), repeat=len(self.variables))
        return (dict(zip(self.variables, sides, strict=True)) for sides in choices)

    def clauses(self) -> list[Clause]:
        return list(dict.fromkeys(c for sides in self._all_sides() for c in self.violated(sides)))

    def contradiction(self) -> list[Clause]:
        """A minimal set of clauses without a truth assignment, where the instance has none."""
        clauses = self.clauses()

        def contradict(some: list[int]) -> bool:
            return all(any(clauses[k].forbids(s) for k in some) for s in self._all_sides())

        return [clauses[k] for k in minimal_subset(list(range(len(clauses))), contradict)]


def first_failed(*conditions: tuple[str, object]) -> str | None:
    return next((name for name, holds in conditions if not holds), None)
