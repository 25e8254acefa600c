"""The question "is there a basis?" as one CNF. docs/oracles.md derives it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations, count

from binetkit.graph import End
from binetkit.matrix import Matrix
from oracles.bases import Basis, Column, distinct_columns, impossible_entry, second_ends

Clause = list[int]

# The residues modulo 7 are exactly 0, ±½, ±1 and ±2, so nothing is lost by adding in GF(7).
BINET, TERNARY = 7, 3
# How many ends an entry of BA stands for. Any other residue is forbidden.
_ENDS = {BINET: {0: 0, 1: 1, 6: 1, 2: 2, 5: 2}, TERNARY: {0: 0, 1: 1, 2: 1}}


class Formula:
    """Satisfiable iff a nonsingular B makes [B, BA] an incidence matrix, modulo a prime."""

    def __init__(self, matrix: Matrix, modulus: int) -> None:
        self.matrix, self.modulus, self.n = matrix, modulus, matrix.shape[0]
        self._numbers = count(1)
        self.true = self._new()
        # ends[i][node, sign]: this is the second end of edge i. Over GF(3) a loop is a half-edge.
        self.ends: list[dict[End, int]] = [
            {end: self._new() for end in second_ends(i, self.n)[modulus == TERNARY :]}
            for i in range(self.n)
        ]
        self._sums: dict[tuple[int, tuple[tuple[int, int], ...]], dict[int, int]] = {}

    def _new(self) -> int:
        return next(self._numbers)

    def clauses(self) -> Iterator[Clause]:
        yield [self.true]
        if self.modulus == BINET and impossible_entry(self.matrix):
            yield [-self.true]
            return
        for choices in self.ends:
            yield from ([-a, -b] for a, b in combinations(choices.values(), 2))
        for start in range(self.n):
            yield from self._no_positive_cycle(start)
        for column in distinct_columns(self.matrix).values():
            yield from self._is_edge(column)

    def basis(self, model: Iterable[int]) -> Basis:
        true = set(model)
        return tuple(
            ((i, 1), *(end for end, variable in choices.items() if variable in true))
            for i, choices in enumerate(self.ends)
        )

    def _no_positive_cycle(self, start: int) -> Iterator[Clause]:
        """No walk from `start` along second ends, through later nodes, comes back positive."""
        later = range(start + 1, self.n)
        walk = {(node, sign): self._new() for node in later for sign in (1, -1)}
        for (node, sign), here in [((start, 1), self.true), *walk.items()]:
            for (onward, end), edge in self.ends[node].items():
                if onward > start and onward != node:
                    yield [-here, -edge, walk[onward, -sign * end]]
                elif onward == start != node and sign == -end:
                    yield [-here, -edge]

    def _is_edge(self, column: Column) -> Iterator[Clause]:
        """B times the column has at most two ends."""
        p, ends = self.modulus, _ENDS[self.modulus]
        inverse = pow(self.matrix.denominator, -1, p)
        terms = tuple((i, value * inverse % p) for i, value in column.items())
        # At least one end, and at least two, among the nodes so far.
        one, two = -self.true, -self.true
        for node in range(self.n):
            sums = {0: self.true}
            for k, (i, value) in enumerate(terms, 1):
                if (key := (node, terms[:k])) not in self._sums:
                    self._sums[key] = defaultdict(self._new)
                    yield from self._add(sums, node, i, value, self._sums[key])
                sums = self._sums[key]
            next_one, next_two = self._new(), self._new()
            yield from ([-one, next_one], [-two, next_two])
            for residue, holds in sums.items():
                if residue not in ends:
                    yield [-holds]
                elif ends[residue] == 1:
                    yield from ([-holds, next_one], [-holds, -one, next_two], [-holds, -two])
                elif ends[residue] == 2:
                    yield from ([-holds, next_one], [-holds, next_two], [-holds, -one])
            one, two = next_one, next_two

    def _add(
        self, before: dict[int, int], node: int, i: int, value: int, after: dict[int, int]
    ) -> Iterator[Clause]:
        """after = before + B[node, i]·value, each given as a variable for each residue."""
        p, head = self.modulus, value if node == i else 0
        edges = [(s * value, self.ends[i][node, s]) for s in (1, -1) if (node, s) in self.ends[i]]
        variables = [edge for _, edge in edges]
        for residue, holds in before.items():
            yield [-holds, *variables, after[(residue + head) % p]]
            for step, edge in edges:
                yield [-holds, -edge, after[(residue + head + step) % p]]
