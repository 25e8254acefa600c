"""Clauses that every binet matrix satisfies, and the check of a proof that they have no model.

Let [B, BA] be an incidence matrix, with B nonsingular. The determinant of B has a nonzero term, so
nodes can be renumbered and switched until edge i has a head at node i. What is left of B is the
second end of each edge. Give those variables their true values, and every other variable the
meaning that its comment states: then each clause holds. A "no" needs no more than this.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import count

from .fields import TICK, Invalid, need
from .matrices import Matrix, SparseColumn, residue

Clause = list[int]
End = tuple[int, int]
# A variable for each residue that a sum can take: whether it takes that one.
Sum = dict[int, int]

# The nonzero entries of binet matrices, up to sign (Lemma 4.1).
SIZES = Fraction(1, 2), Fraction(1), Fraction(2)
# Sums are taken modulo 7, or for a matrix over GF(3) modulo 3.
BINET, TERNARY = 7, 3
# How many ends an entry of BA stands for. Any other residue is forbidden.
_ENDS = {BINET: {0: 0, 1: 1, 6: 1, 2: 2, 5: 2}, TERNARY: {0: 0, 1: 1, 2: 1}}
_TRUE = 1


def forbidden(matrix: Matrix) -> bool:
    return any(abs(value) not in SIZES for value in matrix.values())


def second_ends(i: int, n: int, loop: bool = True) -> list[End]:
    """Where edge i may end besides its head at node i. Without a second end it is a half-edge."""
    links = [(node, sign) for node in range(n) if node != i for sign in (1, -1)]
    return [(i, 1), *links] if loop else links


def walks(start: int, n: int) -> Iterator[tuple[End, End, End | None]]:
    """The steps of the walks from `start` along second ends, through later nodes only.

    A step to a tail is positive, and a positive cycle makes B singular. A step is (node, sign of
    the walk so far), the second end of that node's edge, and the next such pair, or None if the
    step closes a positive cycle.
    """
    later = [(node, sign) for node in range(start + 1, n) for sign in (1, -1)]
    for node, sign in [(start, 1), *later]:
        if node != start:
            yield (node, sign), (start, -sign), None
        for onward, end in later:
            if onward != node:
                yield (node, sign), (onward, end), (onward, -sign * end)


class Formula:
    def __init__(self, matrix: Matrix, modulus: int) -> None:
        self.matrix, self.modulus, self.n = matrix, modulus, matrix.height
        self._new = count(_TRUE + 1).__next__
        # ends[i][node, sign]: this is the second end of edge i. Over GF(3) a loop is a half-edge.
        self.ends: list[dict[End, int]] = [
            {end: self._new() for end in second_ends(i, self.n, loop=modulus == BINET)}
            for i in range(self.n)
        ]
        # meets[i][node]: the second end of edge i is at this node, with either sign.
        self._meets = [[self._new() for _ in range(self.n)] for _ in range(self.n)]

    def clauses(self) -> Iterator[Clause]:
        yield [_TRUE]
        if self.modulus == BINET and forbidden(self.matrix):
            yield [-_TRUE]
            return
        for i in range(self.n):
            TICK.get()()
            yield from self._one_second_end(i)
            yield from self._no_positive_cycle(i)
        # Zero columns, unit columns and repeats up to sign would add nothing.
        columns = (sorted(c.items()) for c in self.matrix.columns if c)
        signed = (tuple((i, v if c[0][1] > 0 else -v) for i, v in c) for c in columns)
        for column in dict.fromkeys(signed):
            TICK.get()()
            if len(column) > 1 or column[0][1] != 1:
                yield from self._is_edge(dict(column))

    def _signed(self, i: int, node: int) -> dict[int, int]:
        """The variables for a second end of edge i at the node, by sign."""
        return {sign: self.ends[i][node, sign] for sign in (1, -1) if (node, sign) in self.ends[i]}

    def _one_second_end(self, i: int) -> Iterator[Clause]:
        for node, meets in enumerate(self._meets[i]):
            variables = list(self._signed(i, node).values())
            yield from _is_any(meets, variables)
            if len(variables) == 2:
                yield [-variable for variable in variables]
        yield from self._at_most_one(self._meets[i])

    def _at_most_one(self, variables: Iterable[int]) -> Iterator[Clause]:
        earlier = -_TRUE
        for variable in variables:
            so_far = self._new()  # This one or an earlier one holds.
            yield from ([-earlier, so_far], [-variable, so_far], [-variable, -earlier])
            earlier = so_far

    def _no_positive_cycle(self, start: int) -> Iterator[Clause]:
        # reached[node, sign]: the walk from `start` comes to the node with this sign.
        reached = defaultdict(self._new, {(start, 1): _TRUE})
        for here, end, there in walks(start, self.n):
            step = [-reached[here], -self.ends[here[0]][end]]
            yield [*step, reached[there]] if there else step

    def _is_edge(self, column: SparseColumn) -> Iterator[Clause]:
        """B times the column has at most two ends.

        Edge i leads away from node i, so each node outside the support that its edges meet is the
        root of a tree of them. A tree has two leaves, and the product is not zero at a leaf. So
        there is at most one such node, and all the nodes outside can share one sum.
        """
        # outside[node]: it is that node. leaves[i][sign]: edge i ends there with this sign.
        outside = {node: self._new() for node in range(self.n) if node not in column}
        yield from self._at_most_one(outside.values())
        leaves = {i: {1: self._new(), -1: self._new()} for i in column}
        for i in column:
            yield from ([-self._meets[i][node], met] for node, met in outside.items())
            for sign, variable in leaves[i].items():
                yield from _is_any(variable, [self.ends[i][node, sign] for node in outside])
        entries = {i: residue(value, self.modulus) for i, value in column.items()}
        sums = []
        for node in [*column, None]:
            total = {0 if node is None else entries[node]: _TRUE}
            for i, entry in entries.items():
                before, total = total, defaultdict(self._new)
                signs = leaves[i] if node is None else self._signed(i, node)
                yield from self._add(before, signs, entry, total)
            sums.append(total)
        yield from self._at_most_two_ends(sums)

    def _add(self, before: Sum, signs: dict[int, int], entry: int, after: Sum) -> Iterator[Clause]:
        """after = before + sign·entry for the sign that holds, or before if none does."""
        for value, holds in before.items():
            yield [-holds, *signs.values(), after[value]]
            for sign, variable in signs.items():
                yield [-holds, -variable, after[(value + sign * entry) % self.modulus]]

    def _at_most_two_ends(self, sums: list[Sum]) -> Iterator[Clause]:
        ends = _ENDS[self.modulus]
        # At least one end, and at least two, in the sums so far.
        one, two = -_TRUE, -_TRUE
        for total in sums:
            next_one, next_two = self._new(), self._new()
            yield from ([-one, next_one], [-two, next_two])
            for value, holds in total.items():
                if value not in ends:
                    yield [-holds]
                elif ends[value] == 1:
                    yield from ([-holds, next_one], [-holds, -one, next_two], [-holds, -two])
                elif ends[value] == 2:
                    yield from ([-holds, next_one], [-holds, next_two], [-holds, -one])
            one, two = next_one, next_two


def _is_any(variable: int, others: list[int]) -> Iterator[Clause]:
    yield [-variable, *others]
    yield from ([-other, variable] for other in others)


def check_refutation(clauses: Iterable[Clause], steps: Sequence[tuple[Clause, list[int]]]) -> None:
    """Each step is a new clause with hints, as in LRAT: places of earlier clauses, from 0.

    Suppose that the new clause is false. Then each hinted clause in turn must have only one
    literal that is not known to be false, which is therefore true, until one has none. So the new
    clause follows. The last one must be empty.
    """
    known = list(clauses)
    for number, (clause, hints) in enumerate(steps, 1):
        TICK.get()()
        false, left = set(clause), {_TRUE}
        for hint in hints:
            if not 0 <= hint < len(known) or len(left := set(known[hint]) - false) != 1:
                break
            false.add(-min(left))
        if left or 0 in clause:
            raise Invalid(f"step {number} of a refutation does not follow")
        known.append(clause)
    need(not known[-1], "a refutation ends before the empty clause")
