"""Sections 7.2 to 7.4: bonsais and the digraph D."""

from collections import Counter
from collections.abc import Callable
from itertools import combinations, permutations
from random import Random

from binetkit.network import recognize_network
from experiments import planted
from experiments.claims.chapters.ch07_digraph.bonsais import Bonsai, Digraph, Hung
from experiments.claims.chapters.ch11_central.sides import CENTRAL, Central
from experiments.claims.claim import Case, Claims, Iff, Verdicts, sample
from experiments.claims.samples import planted_or_near, plants
from experiments.instances.matrices import HALF, Rows, supports
from experiments.instances.representations import rooted_tree

claim = Claims()


def entries_allow(case: Case) -> bool:
    """The conditions on ½ and 2 that come before Theorem 8.2, with R* in some support."""
    core, sets = Rows(case.rows), supports(case.matrix)
    columns = zip(sets, supports(case.matrix, HALF), supports(case.matrix, 2), strict=True)
    return any(core <= rows for rows in sets) and all(
        (not halves or (halves == core and not twos)) and (not twos or core <= rows - twos)
        for rows, halves, twos in columns
    )


def near_cyclic(rng: Random, rows: range) -> Case | None:
    case = planted_or_near(rng, [planted.r_cyclic], rows)
    return case if case and entries_allow(case) else None


CYCLIC = plants("R*-cyclic", 600, planted.r_cyclic, Hung)
NEAR = sample(
    "R*-cyclic matrices and near misses with 3 to 8 rows",
    600,
    lambda rng: near_cyclic(rng, range(3, 9)),
)
_ONLY_CYCLIC = "For R*-cyclic representations only."


@claim.of("Lemma 7.6", CYCLIC, note=_ONLY_CYCLIC)
def paths_are_stems(case: Hung) -> Verdicts:
    """Eℓpath gives the paths that a column generates in a bonsai."""
    for bonsai in case.digraph.bonsais:
        for j, paths in bonsai.paths_of.items():
            yield set(paths) == set(case.generated(bonsai, j))


def _senses(bonsai: Bonsai, ends: Callable[[Rows], dict[int, int]], node: int) -> Verdicts:
    for one, other in combinations([p for p in bonsai.paths if node in ends(p)], 2):
        yield Iff(ends(one)[node] == ends(other)[node], bonsai.alike(one, other))


@claim.of("Lemma 7.7", CYCLIC, note=_ONLY_CYCLIC)
def two_classes(case: Hung) -> Verdicts:
    """Paths of a bonsai meet its root in the same sense iff TwoClasses puts them together."""
    for bonsai in case.digraph.bonsais:
        yield from _senses(bonsai, case.basis.ends, case.root(bonsai))


@claim.of("Lemma 7.8", CYCLIC, note=_ONLY_CYCLIC)
def bonsai_matrices(case: Hung) -> Verdicts:
    """A bonsai whose paths have a common end has a network matrix N_ℓ."""
    yield from (bonsai.is_network for bonsai in case.digraph.bonsais)


@claim.of("Lemma 7.9", NEAR)
def rooted_representations(case: Case) -> Verdicts:
    """In a network representation of N_ℓ the paths share an end, and their class gives their sense
    there.
    """
    for bonsai in Digraph(case.matrix, case.rows).bonsais:
        if bonsai.local and (graph := recognize_network(bonsai.bonsai_matrix).representation):
            tree, rows, n = rooted_tree(graph), sorted(bonsai.rows), graph.nodes
            ends = {path: tree.ends(map(rows.index, path)) for path in bonsai.paths}
            shared = tree.nodes(range(len(rows))) & tree.nodes(range(len(rows), n))
            yield len(shared) == 1 and all(shared <= found.keys() for found in ends.values())
            yield from _senses(bonsai, ends.__getitem__, min(shared, default=0))


@claim.of("Lemma 7.10", CENTRAL)
def any_common_end(case: Central) -> Verdicts:
    """If N_ℓ is a network matrix, the classes give the sense of two paths at any common end."""
    for bonsai in case.digraph.bonsais:
        for one, other in combinations(bonsai.paths, 2) if bonsai.is_network else ():
            first, second = case.basis.ends(one), case.basis.ends(other)
            if len(shared := list(first.keys() & second.keys())) == 1:
                yield Iff(first[shared[0]] == second[shared[0]], bonsai.alike(one, other))


@claim.of("Proposition 7.12", CYCLIC, note=_ONLY_CYCLIC)
def loads(case: Hung) -> Verdicts:
    """The vector g counts the stems of a column along each path of a bonsai."""
    for bonsai in case.digraph.bonsais:
        for j in case.digraph.intervals:
            stems = Counter(case.generated(bonsai, j))
            yield bonsai.g(j) == stems.total() and all(bonsai.g(j, p) == stems[p] for p in stems)


@claim.of("Corollary 7.13", CYCLIC)
def two_stems_cover(case: Hung) -> Verdicts:
    """A column with g = 2 in some bonsai covers the basic cycle."""
    for j, interval in case.digraph.intervals.items():
        if any(bonsai.g(j) == 2 for bonsai in case.digraph.bonsais):
            yield interval == case.core


@claim.of("Proposition 7.14", CYCLIC, note=_ONLY_CYCLIC)
def arcs_along_stems(case: Hung) -> Verdicts:
    """A bonsai has an arc in D to each bonsai between it and the cycle."""
    d = case.digraph
    for bonsai in d.bonsais:
        stem = case.stems[case.root(bonsai)]
        for parent in set(map(d.holding, stem)):
            yield (parent, parent.rows.intersection(stem)) in d.arcs[bonsai]


_JOINED = "Two bonsais on the right with a common column{} are joined in D."
_STEMS = "A column of S₀ has two stems on the right, and can meet the bonsais on different ones."


@claim("Proposition 7.15", _JOINED.format(""), CENTRAL, note=_STEMS, errata=(5,))
@claim("Proposition 7.15", _JOINED.format(" in S₁ or S₂"), CENTRAL, "repaired", repaired=True)
def right_bonsais_joined(case: Central, repaired: bool = False) -> Verdicts:
    excused = case.digraph.sets[0] if repaired else Rows()
    for one, other in combinations(case.on_side(right=True), 2):
        if one.columns & other.columns - excused:
            yield case.digraph.joined(one, other)


@claim.of("Lemma 7.16", NEAR)
def strong_components(case: Case) -> Verdicts:
    """Bonsais on a directed cycle of D have one path each and the same g."""
    d = Digraph(case.matrix, case.rows)
    for one, other in permutations(d.bonsais, 2):
        if d.has_arc(one, other) and d.has_arc(other, one):
            yield len(one.paths) == 1 and all(one.g(j) == other.g(j) for j in d.intervals)


@claim.of("Lemma 7.17", CENTRAL)
def through_the_centre(case: Central) -> Verdicts:
    """A column through both edges at a central node covers the cycle."""
    yield from (case.core <= case.digraph.supports[j] for j in case.digraph.sets[0])


@claim(
    "Lemma 7.18",
    "The two paths of a column are in one class, and so are the paths along an arc of D.",
    CYCLIC,
)
@claim("Lemma 7.19", "The same holds for bonsais whose N_ℓ is a network matrix.", NEAR, test=True)
def classes_agree(case: Case, test: bool = False) -> Verdicts:
    """In a cyclic matrix every N_ℓ is a network matrix. Elsewhere we `test` it."""
    d = Digraph(case.matrix, case.rows)
    among = [bonsai for bonsai in d.bonsais if not test or bonsai.is_network]
    for bonsai in among:
        yield from (bonsai.alike(*paths) for paths in bonsai.paths_of.values() if len(paths) == 2)
        for parent, _ in d.arcs[bonsai]:
            for j, k in combinations(bonsai.columns, 2) if parent in among else ():
                yield all(b.alike(b.paths_of[j][0], b.paths_of[k][0]) for b in (bonsai, parent))
