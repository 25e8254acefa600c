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
from experiments.claims.claim import Case, Claims, Iff, Source, Verdicts, sample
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
        found = split_at(as_bitsets(matrix), bitset(cycle), matrix.shape[0])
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


def _mixed(rng: Random) -> Case | None:
    kinds = planted.mixed, planted.mixed, planted.bicyclic, planted.half_binet, planted.central_two
    case = planted_or_near(rng, kinds, range(2, 7))
    return case and Case(case.matrix, (rng.randrange(case.matrix.shape[0]),))


_MIXED = sample(
    "connected nonnegative binet matrices and near misses with 2 to 6 rows", 450, _mixed
)
_CHOSEN = "For the sets R that step 3 can choose, and a Q of at most one row."


def _families(rng: Random) -> Iterator[Case]:
    names = "near-miss,uniform,pivoted,transposed-network"
    for made in generate(
        names, count=600, rows=(3, 7), unplanted_rows=(3, 7), seed=rng.getrandbits(32)
    ):
        yield Case(made.matrix)


@claim(
    "Theorem 6.1",
    "The algorithm Binet decides whether a matrix is binet.",
    Source(
        "near misses, random, pivoted binet and transposed network matrices with 3 to 7 rows",
        _families,
    ),
    "repaired",
    "Our recognizer, with the repairs of the errata, against the SAT oracle.",
)
def algorithm(case: Case) -> Verdicts:
    yield Iff(binet_by_oracle(case.matrix), is_binet(case.matrix))


@claim(
    "Theorem 6.2",
    "A matrix is binet iff it is bicyclic and ½-equisupported, or cyclic and integral, or "
    "Decomposition represents it.",
    _MIXED,
    "repaired",
    "Decomposition calls the repaired RCyclic. The kinds come from an enumeration of all bases.",
)
def three_kinds(case: Case) -> Verdicts:
    bases, halves = representations(case.matrix), half_supports(case.matrix)
    special = any((b.bicyclic and len(halves) < 2) or (b.cyclic and not halves) for b in bases)
    yield Iff(
        binet_by_oracle(case.matrix), special or procedures.decomposition(case.matrix) is not None
    )


@claim(
    "Lemma 6.3",
    "The ½-supports of a connective pair meet in a full basic cycle of every representation.",
    _MIXED,
)
def connective_pairs(case: Case) -> Verdicts:
    for one, other in combinations(half_supports(case.matrix), 2):
        if one & other:
            yield from (one & other in basis.full for basis in representations(case.matrix))


@claim(
    "Lemma 6.4",
    "In a bicyclic matrix that is not ½-equisupported, each column with a ½ is in a "
    "connective pair.",
    _MIXED,
)
def bicyclic_pairs(case: Case) -> Verdicts:
    halves = half_supports(case.matrix)
    if len(halves) > 1 and any(basis.bicyclic for basis in representations(case.matrix)):
        yield all(any(one & other for other in halves if other != one) for one in halves)


@claim(
    "Lemma 6.5",
    "Unless a representation is bicyclic, a ½-support in no connective pair is a full basic cycle.",
    _MIXED,
)
def lone_supports(case: Case) -> Verdicts:
    halves = half_supports(case.matrix)
    for one in halves:
        if not any(one & other for other in halves if other != one):
            yield from (one in b.full for b in representations(case.matrix) if not b.bicyclic)


@claim("Lemma 6.6", "If R is a full basic cycle, then A(R) is R-cyclic.", _MIXED, note=_CHOSEN)
def cyclic_part(case: Case) -> Verdicts:
    for cycle in _candidates(case.matrix):
        if _with_cycle(case.matrix, cycle):
            split = Split(case.matrix, cycle)
            yield bool(r_cyclic(split.cyclic_part, split.cycle))


@claim(
    "Lemma 6.7",
    "In A(R), the columns of each U_i are half-edges at one node.",
    _MIXED,
    note=_CHOSEN,
)
def common_ends(case: Case) -> Verdicts:
    for cycle in _candidates(case.matrix):
        split = Split(case.matrix, cycle)
        part = split.cyclic_part
        sets, halves = supports(part), supports(part, HALF)
        for basis in r_cyclic(part, split.cycle):
            edges = {(sets[j], basis.edge_of(part, j)) for j in range(len(sets)) if halves[j]}
            yield all(len(edge) == 1 for _, edge in edges) and len(dict(edges)) == len(edges)


@claim(
    "Lemma 6.8",
    "If R is a full cycle and Q are half-edges, then A(τ) has Q and the rows of τ as half-edges.",
    _MIXED,
    note=_CHOSEN,
)
def remainder(case: Case) -> Verdicts:
    for cycle in _candidates(case.matrix):
        for wanted in (), case.rows:
            if _with_cycle(case.matrix, cycle, wanted):
                yield Split(case.matrix, cycle).leaves_half_edges(wanted)


@claim(
    "Proposition 6.9",
    "A has such a representation iff A(R) and A(τ) have theirs.",
    _MIXED,
    note=_CHOSEN,
)
def both_parts(case: Case) -> Verdicts:
    for cycle in _candidates(case.matrix):
        split = Split(case.matrix, cycle)
        for wanted in (), case.rows:
            parts = r_cyclic(split.cyclic_part, split.cycle) and split.leaves_half_edges(wanted)
            yield Iff(_with_cycle(case.matrix, cycle, wanted), parts)


@claim(
    "Proposition 6.10",
    "Decomposition finds a representation with the half-edges Q whenever there is one.",
    _MIXED,
    "repaired",
    "It calls the repaired RCyclic.",
)
def finds_half_edges(case: Case) -> Verdicts:
    exists = any(basis.half_edges >= {*case.rows} for basis in representations(case.matrix))
    yield Iff(exists, procedures.decomposition(case.matrix, case.rows) is not None)
