"""Section 11.1: central representations, and the theorems that characterize them."""

from collections.abc import Iterator
from itertools import combinations, permutations
from random import Random

from binetkit import procedures
from binetkit.network import is_network
from experiments import planted
from experiments.claims.bonsais import Bonsai
from experiments.claims.claim import Case, Claims, Iff, Source, Verdicts
from experiments.claims.instances import Lambda, is_left_compatible, is_right_compatible, omegas
from experiments.claims.matrices import supports
from experiments.claims.representations import central
from experiments.claims.samples import planted_or_near
from experiments.claims.sides import CENTRAL, ERRATA, Central, Frame

claim = Claims()


def _pairs(rng: Random) -> Iterator[Case]:
    yield from (Case(matrix, (0, 1)) for matrix in ERRATA)
    for _ in range(2500):
        case = planted_or_near(rng, [planted.central_one, planted.central_two], range(3, 7))
        if case and not is_network(case.matrix):
            yield from (
                Case(case.matrix, pair) for pair in combinations(range(case.matrix.shape[0]), 2)
            )


PAIRS = Source(
    "all pairs of rows in non-network central matrices and near misses with 3 to 6 rows, "
    "and the errata's",
    _pairs,
)
_ENUMERATED = "Against an enumeration of all bases."
_REPAIRED = (
    f"{_ENUMERATED} The conditions are those of the errata, so this also tests the repaired Theorem"
)


def _covering(case: Case) -> bool:
    return any(rows >= {*case.rows} for rows in supports(case.matrix))


def _procedure(case: Case) -> Iff:
    return Iff(
        central(case.matrix, case.rows), procedures.central(case.matrix, *case.rows) is not None
    )


@claim(
    "Theorem 11.1",
    "If S₀ is empty, CentralI decides whether a matrix is {ε,ρ}-central.",
    PAIRS,
    "repaired",
    f"{_REPAIRED} 11.3.",
)
def central_one(case: Case) -> Verdicts:
    if not _covering(case):
        yield _procedure(case)


@claim(
    "Theorem 11.2",
    "If S₀ is not empty, CentralII decides whether a matrix is {ε,ρ}-central.",
    PAIRS,
    "repaired",
    f"{_REPAIRED} 11.4.",
)
def central_two(case: Case) -> Verdicts:
    if _covering(case):
        yield _procedure(case)


def _omega_theorem(case: Case, mended: bool) -> Verdicts:
    if _covering(case) or any(supports(case.matrix, 2)):
        return
    frame = Frame(case.matrix, case.rows)
    if not any(frame.joins()):
        candidates = (u for size in (1, 2) for u in permutations(frame.shared, size))
        holds = all(b.g(j) == 1 for b in frame.bonsais for j in b.columns) and any(
            is_left_compatible(frame, u) and all(o.completes() for o in omegas(frame, u, mended))
            for u in candidates
        )
        yield Iff(central(case.matrix, case.rows), holds)


_OMEGA = "If S₀ is empty, a {0,1}-matrix is central iff Ω is satisfiable for a left-compatible U."


@claim("Theorem 11.3", _OMEGA, PAIRS, note=_ENUMERATED)
def omega_as_printed(case: Case) -> Verdicts:
    return _omega_theorem(case, mended=False)


@claim(
    "Theorem 11.3",
    _OMEGA,
    PAIRS,
    "only ω.4 repaired",
    f"{_ENUMERATED} The conditions are too weak as well.",
)
def omega_with_places(case: Case) -> Verdicts:
    return _omega_theorem(case, mended=True)


@claim(
    "Theorem 11.4",
    "If S₀ is not empty, a matrix is central iff Λ has a truth assignment for some "
    "right-compatible U.",
    PAIRS,
    note=f"{_ENUMERATED} A 2 is allowed only in the columns S₀, outside the rows ε and ρ.",
)
def lambda_as_printed(case: Case) -> Verdicts:
    columns = zip(supports(case.matrix), supports(case.matrix, 2), strict=True)
    if _covering(case) and all(rows - twos >= {*case.rows} for rows, twos in columns if twos):
        frame = Frame(case.matrix, case.rows)
        if not any(frame.joins()):
            candidates = (u for size in range(3) for u in combinations(frame.straight, size))
            holds = any(
                is_right_compatible(frame, u) and Lambda(frame, u).completes() for u in candidates
            )
            yield Iff(central(case.matrix, case.rows), holds)


def _left(case: Central, among: list[Bonsai]) -> list[Bonsai]:
    return [bonsai for bonsai in among if not case.is_right(bonsai)]


@claim(
    "Lemma 11.5",
    "A column of S₁ or S₂, or of S₀ in a straight bonsai, has one path in a bonsai, with a "
    "known end.",
    CENTRAL,
)
def single_paths(case: Central) -> Verdicts:
    frame = case.digraph
    for bonsai in frame.bonsais:
        for k in (0, 1, 2) if bonsai in frame.straight else (1, 2):
            for j in frame.own(bonsai, k):
                ends = case.graph.ends(bonsai.part(j))
                yield bonsai.g(j) == 1 and sorted(ends.values()) == [-1, 1]
                if case.is_right(bonsai):
                    yield ends.get(case.root(bonsai)) == -1
                elif k:
                    yield ends.get(case.entry(bonsai, k)) == (-1 if k == 1 else 1)


@claim(
    "Lemma 11.6",
    "On the left, S₁ spans an out-tree of a bonsai, S₂ an in-tree, and S₀ its part of the cycle.",
    CENTRAL,
)
def rooted_trees(case: Central) -> Verdicts:
    frame = case.digraph
    for bonsai in case.on_side(right=False):
        for k, sign in (1, 1), (2, -1):
            rows = frame.spanned(bonsai, k)
            tips = {node for row in rows for node, s in case.graph.edges[row] if s == sign}
            yield case.graph.is_connected(rows) and len(tips) == len(rows)
        yield from (bonsai.part(j) == bonsai.rows & case.core for j in frame.sets[0])


@claim(
    "Lemma 11.7",
    "A shared bonsai on the left has edges of the cycle, or is sensitive and touches it in "
    "one node.",
    CENTRAL,
)
def shared_on_the_left(case: Central) -> Verdicts:
    for bonsai in _left(case, case.digraph.shared):
        touching = bonsai in case.digraph.sensitive and case.root(bonsai) in case.walk
        yield bool(bonsai.rows & case.core) or touching


@claim("Lemma 11.8", "On the right, J² is empty and N_ℓ is a network matrix.", CENTRAL)
def right_is_rooted(case: Central) -> Verdicts:
    yield from (bonsai.rooted for bonsai in case.on_side(right=True))


@claim(
    "Lemma 11.9",
    "A sensitive bonsai is on the left; if it has edges of the cycle, the other shared "
    "ones there hang inside it.",
    CENTRAL,
)
def sensitive_on_the_left(case: Central) -> Verdicts:
    frame = case.digraph
    for bonsai in frame.sensitive:
        yield not case.is_right(bonsai)
        for other in _left(case, frame.shared) if bonsai.rows & case.core else ():
            inside = not other.rows & case.core and case.root(other) in case.basis.nodes(
                bonsai.rows
            )
            yield other is bonsai or (inside and frame.linked(bonsai, other))


@claim(
    "Lemma 11.10",
    "Joining a sensitive bonsai to a linked one that is not rooted keeps a matrix central.",
    CENTRAL,
)
def joining(case: Central) -> Verdicts:
    for matrix in case.digraph.joins():
        yield sorted(case.graph.ends(matrix.numerators[-1]).values()) == [-1, 1]


def _linked_to_sensitive(frame: Frame) -> list[Bonsai]:
    return [b for b in frame.shared if any(frame.linked(b, other) for other in frame.sensitive)]


@claim(
    "Lemma 11.11",
    "A bonsai linked to a sensitive one is on the left iff J² is not empty or N_ℓ is no "
    "network matrix.",
    CENTRAL,
)
def linked_sides(case: Central) -> Verdicts:
    yield from (Iff(case.is_right(b), b.rooted) for b in _linked_to_sensitive(case.digraph))


@claim(
    "Lemma 11.12",
    "Under assumption 𝒜, no bonsai on the left is linked to a sensitive one.",
    CENTRAL,
)
def linked_on_the_right(case: Central) -> Verdicts:
    case = case.initialized()
    yield from map(case.is_right, _linked_to_sensitive(case.digraph))


@claim(
    "Lemma 11.13", "Initialization keeps a matrix central and at most doubles its columns.", CENTRAL
)
def initialization(case: Central) -> Verdicts:
    m, added = case.matrix.shape[1], case.initialized().matrix.numerators
    for column in added[m:]:
        yield len(added) <= 2 * m and sorted(case.graph.ends(column).values()) == [-1, 1]


@claim(
    "Proposition 11.14",
    "For an S_k-dominated bonsai, J² is empty and N_ℓ is a network matrix.",
    CENTRAL,
)
def dominated(case: Central) -> Verdicts:
    yield from (bonsai.rooted for bonsai in case.digraph.dominated)


@claim(
    "Proposition 11.15",
    "If S₀ is empty and no shared bonsai is on the left, the matrix is a network matrix.",
    CENTRAL,
)
def nothing_shared(case: Central) -> Verdicts:
    if not case.digraph.sets[0] and not _left(case, case.digraph.shared):
        yield is_network(case.matrix)
