"""Section 11.1: central representations."""

from binetkit.network import is_network
from experiments.claims.chapters.ch07_digraph.bonsais import Bonsai
from experiments.claims.chapters.ch11_central.sides import CENTRAL, Central, Frame
from experiments.claims.claim import Claims, Iff, Verdicts

claim = Claims()


def _left(case: Central, among: list[Bonsai]) -> list[Bonsai]:
    return [bonsai for bonsai in among if not case.is_right(bonsai)]


@claim.of("Lemma 11.5", CENTRAL)
def single_paths(case: Central) -> Verdicts:
    """A column of S₁ or S₂, or of S₀ in a straight bonsai, has one path in a bonsai, with a known
    end.
    """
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


@claim.of("Lemma 11.6", CENTRAL)
def rooted_trees(case: Central) -> Verdicts:
    """On the left, S₁ spans an out-tree of a bonsai, S₂ an in-tree, and S₀ its part of
    the cycle.
    """
    frame = case.digraph
    for bonsai in case.on_side(right=False):
        for k, sign in (1, 1), (2, -1):
            rows = frame.spanned(bonsai, k)
            tips = {node for row in rows for node, s in case.graph.edges[row] if s == sign}
            yield case.graph.is_connected(rows) and len(tips) == len(rows)
        yield from (bonsai.part(j) == bonsai.rows & case.core for j in frame.sets[0])


@claim.of("Lemma 11.7", CENTRAL)
def shared_on_the_left(case: Central) -> Verdicts:
    """A shared bonsai on the left has edges of the cycle, or is sensitive and touches it in one
    node.
    """
    for bonsai in _left(case, case.digraph.shared):
        touching = bonsai in case.digraph.sensitive and case.root(bonsai) in case.walk
        yield bool(bonsai.rows & case.core) or touching


@claim.of("Lemma 11.8", CENTRAL)
def right_is_rooted(case: Central) -> Verdicts:
    """On the right, J² is empty and N_ℓ is a network matrix."""
    yield from (bonsai.rooted for bonsai in case.on_side(right=True))


@claim.of("Lemma 11.9", CENTRAL)
def sensitive_on_the_left(case: Central) -> Verdicts:
    """A sensitive bonsai is on the left; if it has edges of the cycle, the other shared ones there
    hang inside it.
    """
    frame = case.digraph
    for bonsai in frame.sensitive:
        yield not case.is_right(bonsai)
        for other in _left(case, frame.shared) if bonsai.rows & case.core else ():
            inside = not other.rows & case.core and case.root(other) in case.basis.nodes(
                bonsai.rows
            )
            yield other is bonsai or (inside and frame.linked(bonsai, other))


@claim.of("Lemma 11.10", CENTRAL)
def joining(case: Central) -> Verdicts:
    """Joining a sensitive bonsai to a linked one that is not rooted keeps a matrix central."""
    for matrix in case.digraph.joins():
        yield sorted(case.graph.ends(matrix.numerators[-1]).values()) == [-1, 1]


def _linked_to_sensitive(frame: Frame) -> list[Bonsai]:
    return [b for b in frame.shared if any(frame.linked(b, other) for other in frame.sensitive)]


@claim.of("Lemma 11.11", CENTRAL)
def linked_sides(case: Central) -> Verdicts:
    """A bonsai linked to a sensitive one is on the left iff J² is not empty or N_ℓ is no network
    matrix.
    """
    yield from (Iff(case.is_right(b), b.rooted) for b in _linked_to_sensitive(case.digraph))


@claim.of("Lemma 11.12", CENTRAL)
def linked_on_the_right(case: Central) -> Verdicts:
    """Under assumption 𝒜, no bonsai on the left is linked to a sensitive one."""
    case = case.initialized()
    yield from map(case.is_right, _linked_to_sensitive(case.digraph))


@claim.of("Lemma 11.13", CENTRAL)
def initialization(case: Central) -> Verdicts:
    """Initialization keeps a matrix central and at most doubles its columns."""
    m, added = case.matrix.shape[1], case.initialized().matrix.numerators
    for column in added[m:]:
        yield len(added) <= 2 * m and sorted(case.graph.ends(column).values()) == [-1, 1]


@claim.of("Proposition 11.14", CENTRAL)
def dominated(case: Central) -> Verdicts:
    """For an S_k-dominated bonsai, J² is empty and N_ℓ is a network matrix."""
    yield from (bonsai.rooted for bonsai in case.digraph.dominated)


@claim.of("Proposition 11.15", CENTRAL)
def nothing_shared(case: Central) -> Verdicts:
    """If S₀ is empty and no shared bonsai is on the left, the matrix is a network matrix."""
    if not case.digraph.sets[0] and not _left(case, case.digraph.shared):
        yield is_network(case.matrix)
