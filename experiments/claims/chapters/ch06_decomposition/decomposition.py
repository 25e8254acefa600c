"""Chapter 6: the algorithm Binet, and splitting off the full cycles."""

from collections.abc import Iterator
from itertools import combinations
from random import Random

from binetkit import procedures
from binetkit.model.matrix import Matrix
from binetkit.recognizer import is_binet
from binetkit.recognizer.decomposition import split_at
from binetkit.recognizer.nonnegative import Nonnegative
from binetkit.support.bitset import bitset, members
from experiments import planted
from experiments.claims.chapters.ch07_digraph.bonsais import as_bitsets
from experiments.claims.claim import Case, Claims, Iff, Verdicts, sampled, source
from experiments.claims.samples import planted_or_near
from experiments.instances.matrices import HALF, Rows, binet_by_oracle, on_rows, supports
from experiments.instances.representations import BasicGraph, r_cyclic, representations
from experiments.instances.selection import generate

claim = Claims()


def _exact(bits: Nonnegative) -> Matrix:
    columns = ({i: x * HALF for i, x in column.doubled().items()} for column in bits.columns)
    return on_rows(members(bits.rows), columns)


class Split:
    """MatRcyclic and Mattau for the rows R = `cycle`."""

    def __init__(self, matrix: Matrix, cycle: Rows) -> None:
        found = split_at(as_bitsets(matrix), bitset(cycle), len(matrix))
        self.rows = list(members(found.cyclic_part.rows))  # R′
        self.cycle = [self.rows.index(row) for row in cycle]
        self.cyclic_part, self.remainder = _exact(found.cyclic_part), _exact(found.remainder)
        self.q = len(found.stems)
        self._rest = list(members(found.remainder.rows))

    def leaves_half_edges(self, wanted: tuple[int, ...]) -> bool:
        """The conclusion of Lemma 6.8, for Q = `wanted`."""
        if self.q > len(self.rows) or set(wanted) & set(self.rows):
            return False
        rows = {self._rest.index(row) for row in (*wanted, *self._rest[-self.q :])}
        return any(rows <= basis.half_edges for basis in representations(self.remainder))


def half_supports(matrix: Matrix) -> list[Rows]:
    return list(dict.fromkeys(filter(None, supports(matrix, HALF))))


def _candidates(matrix: Matrix) -> list[Rows]:
    """The sets R that step 3 can choose."""
    halves = half_supports(matrix)
    meets = [one & other for one, other in combinations(halves, 2) if one & other]
    return list(dict.fromkeys(meets + [s for s in halves if not any(s & r for r in meets)]))


def _with_cycle(matrix: Matrix, cycle: Rows, wanted: tuple[int, ...] = ()) -> list[BasicGraph]:
    return [b for b in representations(matrix) if cycle in b.full and b.half_edges >= {*wanted}]


@sampled("connected nonnegative binet matrices and near misses with 2 to 6 rows", 450)
def _mixed(rng: Random) -> Case | None:
    kinds = planted.mixed, planted.mixed, planted.bicyclic, planted.half_binet, planted.central_two
    case = planted_or_near(rng, kinds, range(2, 7))
    return case and Case(case.matrix, (rng.randrange(len(case.matrix)),))


_CHOSEN = "For the sets R that step 3 can choose, and a Q of at most one row."


@source("near misses, random, pivoted binet and transposed network matrices with 3 to 7 rows")
def _families(rng: Random) -> Iterator[Case]:
    names = "near-miss,uniform,pivoted,transposed-network"
    for made in generate(
        names, count=600, rows=(3, 7), unplanted_rows=(3, 7), seed=rng.getrandbits(32)
    ):
        yield Case(made.matrix)


@claim.of(
    "Theorem 6.1",
    _families,
    "repaired",
    "Our recognizer, with the repairs of the errata, against the SAT oracle.",
)
def algorithm(case: Case) -> Verdicts:
    """The algorithm Binet decides whether a matrix is binet."""
    yield Iff(binet_by_oracle(case.matrix), is_binet(case.matrix))


@claim.of(
    "Theorem 6.2",
    _mixed,
    "repaired",
    "Decomposition calls the repaired RCyclic. The kinds come from an enumeration of all bases.",
)
def three_kinds(case: Case) -> Verdicts:
    """A matrix is binet iff it is bicyclic and ½-equisupported, or cyclic and integral, or
    Decomposition represents it.
    """
    bases, halves = representations(case.matrix), half_supports(case.matrix)
    special = any((b.bicyclic and len(halves) < 2) or (b.cyclic and not halves) for b in bases)
    yield Iff(
        binet_by_oracle(case.matrix), special or procedures.decomposition(case.matrix) is not None
    )


@claim.of("Lemma 6.3", _mixed)
def connective_pairs(case: Case) -> Verdicts:
    """The ½-supports of a connective pair meet in a full basic cycle of every representation."""
    for one, other in combinations(half_supports(case.matrix), 2):
        if one & other:
            yield from (one & other in basis.full for basis in representations(case.matrix))


@claim.of("Lemma 6.4", _mixed)
def bicyclic_pairs(case: Case) -> Verdicts:
    """In a bicyclic matrix that is not ½-equisupported, each column with a ½ is in a connective
    pair.
    """
    halves = half_supports(case.matrix)
    if len(halves) > 1 and any(basis.bicyclic for basis in representations(case.matrix)):
        yield all(any(one & other for other in halves if other != one) for one in halves)


@claim.of("Lemma 6.5", _mixed)
def lone_supports(case: Case) -> Verdicts:
    """Unless a representation is bicyclic, a ½-support in no connective pair is a full
    basic cycle.
    """
    halves = half_supports(case.matrix)
    for one in halves:
        if not any(one & other for other in halves if other != one):
            yield from (one in b.full for b in representations(case.matrix) if not b.bicyclic)


@claim.of("Lemma 6.6", _mixed, note=_CHOSEN)
def cyclic_part(case: Case) -> Verdicts:
    """If R is a full basic cycle, then A(R) is R-cyclic."""
    for cycle in _candidates(case.matrix):
        if _with_cycle(case.matrix, cycle):
            split = Split(case.matrix, cycle)
            yield bool(r_cyclic(split.cyclic_part, split.cycle))


@claim.of("Lemma 6.7", _mixed, note=_CHOSEN)
def common_ends(case: Case) -> Verdicts:
    """In A(R), the columns of each U_i are half-edges at one node."""
    for cycle in _candidates(case.matrix):
        split = Split(case.matrix, cycle)
        part = split.cyclic_part
        sets, halves = supports(part), supports(part, HALF)
        for basis in r_cyclic(part, split.cycle):
            edges = {(sets[j], basis.edge_of(part, j)) for j in range(len(sets)) if halves[j]}
            yield all(len(edge) == 1 for _, edge in edges) and len(dict(edges)) == len(edges)


@claim.of("Lemma 6.8", _mixed, note=_CHOSEN)
def remainder(case: Case) -> Verdicts:
    """If R is a full cycle and Q are half-edges, then A(τ) has Q and the rows of τ
    as half-edges.
    """
    for cycle in _candidates(case.matrix):
        for wanted in (), case.rows:
            if _with_cycle(case.matrix, cycle, wanted):
                yield Split(case.matrix, cycle).leaves_half_edges(wanted)


@claim.of("Proposition 6.9", _mixed, note=_CHOSEN)
def both_parts(case: Case) -> Verdicts:
    """A has such a representation iff A(R) and A(τ) have theirs."""
    for cycle in _candidates(case.matrix):
        split = Split(case.matrix, cycle)
        for wanted in (), case.rows:
            parts = r_cyclic(split.cyclic_part, split.cycle) and split.leaves_half_edges(wanted)
            yield Iff(_with_cycle(case.matrix, cycle, wanted), parts)


@claim.of("Proposition 6.10", _mixed, "repaired", "It calls the repaired RCyclic.")
def finds_half_edges(case: Case) -> Verdicts:
    """Decomposition finds a representation with the half-edges Q whenever there is one."""
    exists = any(basis.half_edges >= {*case.rows} for basis in representations(case.matrix))
    yield Iff(exists, procedures.decomposition(case.matrix, case.rows) is not None)
