"""Chapter 8: R*-cyclic matrices."""

from collections.abc import Iterable, Iterator
from itertools import combinations, product
from random import Random

from binetkit import procedures
from binetkit.model.matrix import Matrix
from binetkit.network import is_network
from experiments.claims.chapters import known
from experiments.claims.chapters.ch07_digraph.bonsais import Bonsai, Digraph, Hung
from experiments.claims.chapters.ch07_digraph.digraph import CYCLIC, near_cyclic
from experiments.claims.chapters.ch07_digraph.forests import is_feasible, spanning_forests
from experiments.claims.claim import Case, Claims, Iff, Verdicts, source
from experiments.instances.matrices import Rows, on_rows, ones, subsets, supports, united
from experiments.instances.representations import network_trees, r_cyclic

claim = Claims()
_Chains = tuple[set[Rows], set[Rows]]


def _is_chain(sets: Iterable[Rows]) -> bool:
    return all(one <= other or other <= one for one, other in combinations(sets, 2))


def central_bonsais(d: Digraph) -> list[Bonsai]:
    """V_c"""

    def is_central(bonsai: Bonsai) -> bool:
        own = [d.intervals[j] for j in bonsai.columns]
        return 2 in map(bonsai.g, bonsai.columns) or d.core in own or not _is_chain(own)

    return [sink for sink in d.sinks if not sink.second and is_central(sink)]


def exclusive_chains(sets: Iterable[Rows]) -> list[_Chains]:
    """Every way to span the sets by an exclusive pair of chains, the least set in the first."""
    ordered = sorted(set(sets), key=sorted)
    splits = (({*ordered} - {*some}, {*some}) for some in subsets(ordered[1:]))
    return [
        pair
        for pair in splits
        if all(map(_is_chain, pair)) and not any(map(_is_chain, product(*pair)))
    ]


def _is_compatible(d: Digraph) -> bool:
    central = central_bonsais(d)
    return all(r == d.core for j, r in d.intervals.items() if sum(b.g(j) for b in central) > 1)


def open_matrix(d: Digraph, mended: bool = False) -> Matrix | None:
    """O(R*), or None if the central intervals are no R*-double chain.

    `mended` adds the columns of F_c¹ and F_c² again, without their artificial entry.
    """
    central = central_bonsais(d)
    at_centre = united(bonsai.columns for bonsai in central)
    for chains in exclusive_chains({d.intervals[j] for j in at_centre} - {d.core}):
        rows = d.core | united(b.rows for b in d.sinks if b not in central)
        sides = [[j for j in sorted(at_centre) if d.intervals[j] in chain] for chain in chains]
        replaced = [] if mended else sides[0] + sides[1]
        others = [s for j, s in enumerate(d.supports) if s & rows and j not in replaced]
        marked = [
            d.supports[j] | {row} for row, side in zip((-1, -2), sides, strict=True) for j in side
        ]
        columns = [*others, *marked, d.core, d.core | {-1, -2}]
        return on_rows([*sorted(rows), -1, -2], map(ones, columns))
    return None


def meets_conditions(d: Digraph, mended: bool) -> bool:
    """Those of Theorem 8.2."""
    opened, on_cycle = open_matrix(d, mended), set(d.sinks) - set(central_bonsais(d))
    return (
        opened is not None
        and is_network(opened)
        and _is_compatible(d)
        and all(bonsai.is_network for bonsai in d.bonsais if bonsai not in on_cycle)
        and any(is_feasible(d, forest) for forest in spanning_forests(d, d.bonsais))
    )


@source("R*-cyclic matrices and near misses with 2 to 6 rows, and two known hard ones")
def _near(rng: Random) -> Iterator[Case]:
    yield from (known.BEYOND_ARTIFICIAL, known.NOT_CYCLIC)
    for _ in range(4000):
        case = near_cyclic(rng, range(2, 7))
        # Near misses with few columns are nearly all R*-cyclic, so most are passed over.
        if case and (case.matrix.shape[1] > 3 or rng.random() < 0.2):
            yield case


_ENUMERATED = "Against an enumeration of all bases."


@claim.of("Theorem 8.1", _near, "repaired", f"{_ENUMERATED} Forest and O(R*) are as in the errata.")
def procedure(case: Case) -> Verdicts:
    """RCyclic decides whether a matrix is R*-cyclic."""
    found = procedures.r_cyclic(case.matrix, case.rows)
    yield Iff(r_cyclic(case.matrix, case.rows), found is not None)


_CONDITIONS = (
    "A matrix is R*-cyclic iff D has a feasible forest, V_c is a compatible double chain, and "
    "O(R*) and the N_ℓ are network matrices."
)
_BEYOND = "O(R*) can owe being a network matrix to a bonsai beyond an artificial edge."
_PROVED = f"{_ENUMERATED} As in docs/background/proofs.md."


@claim("Theorem 8.2", _CONDITIONS, _near, note=f"{_ENUMERATED} {_BEYOND}", errata=(7,))
@claim("Theorem 8.2", _CONDITIONS, _near, "repaired", _PROVED, mended=True)
def characterized(case: Case, mended: bool = False) -> Verdicts:
    conditions = meets_conditions(Digraph(case.matrix, case.rows), mended)
    yield Iff(r_cyclic(case.matrix, case.rows), conditions)


def _is_clean(case: Hung) -> bool:
    return not any(map(case.slot, case.digraph.sinks))


@claim.of("Proposition 8.3", _near)
def clean_exists(case: Case) -> Verdicts:
    """An R*-cyclic matrix has a D′-clean representation."""
    if bases := r_cyclic(case.matrix, case.rows):
        yield any(_is_clean(Hung(case.matrix, case.rows, basis=basis)) for basis in bases)


@claim.of("Lemma 8.4", CYCLIC)
def sinks_touch(case: Hung) -> Verdicts:
    """In a clean representation, the sinks of D′ touch the cycle."""
    d = case.digraph
    # The induced forest by its definition: an arc leaves a bonsai at the far end of a path.
    tips = {v for b in d.bonsais for p in b.paths for v in case.basis.ends(p) if v != case.root(b)}
    if (roots := set(map(case.root, d.sinks))) and not roots & tips:
        yield roots <= case.basis.nodes(case.core)


@claim.of("Lemma 8.5", CYCLIC)
def others_at_the_centre(case: Hung) -> Verdicts:
    """A non-central sink at the central node has one class of paths, and nested intervals."""
    d = case.digraph
    for sink in d.sinks:
        if sink not in central_bonsais(d) and case.root(sink) in case.basis.central:
            yield not sink.second and _is_chain([d.intervals[j] for j in sink.columns])


@claim.of("Lemma 8.6", CYCLIC)
def central_at_the_centre(case: Hung) -> Verdicts:
    """In a clean representation, the central bonsais hang at the central node."""
    if _is_clean(case):
        yield from (case.root(b) in case.basis.central for b in central_bonsais(case.digraph))


@source("all families of up to 4 proper subsets of 4 rows", "exhaustive")
def _families(_: Random) -> Iterator[Case]:
    proper = [some for some in subsets(range(4)) if 0 < len(some) < 4]
    for size in range(1, 5):
        for family in combinations(proper, size):
            yield Case(on_rows(range(4), map(ones, family)))


@claim.of("Lemma 8.7", _families)
def unique_chains(case: Case) -> Verdicts:
    """An R*-double chain splits into its two chains in one way only."""
    if splits := exclusive_chains(supports(case.matrix)):
        yield len(splits) == 1


@claim.of("Proposition 8.8", CYCLIC)
def double_chain(case: Hung) -> Verdicts:
    """For an R*-cyclic matrix, V_c is compatible and its intervals are a double chain."""
    if central_bonsais(case.digraph):
        yield open_matrix(case.digraph) is not None and _is_compatible(case.digraph)


@claim.of("Proposition 8.9", CYCLIC)
def opens_to_a_network(case: Hung) -> Verdicts:
    """For an R*-cyclic matrix, O(R*) is a network matrix."""
    opened = open_matrix(case.digraph)
    yield opened is not None and is_network(opened)


@claim.of(
    "Proposition 8.10",
    _near,
    note="A bonsai can lie beyond an artificial edge. Theorem 8.1 tests the repaired procedure.",
    errata=(7,),
)
def rows_stay_connected(case: Case, mended: bool = False) -> Verdicts:
    """GASink works from any network representation of O(R*), since the rows R form a tree there."""
    d = Digraph(case.matrix, case.rows)
    opened = open_matrix(d, mended)
    if opened and len(d.core) + 2 < len(opened) < 7 and r_cyclic(case.matrix, case.rows):
        rows = Rows(range(len(opened) - 2))
        yield all(tree.is_connected(rows) for tree in network_trees(opened))


@claim.of("Lemma 8.11", CYCLIC, note="For the forest that a clean representation induces.")
def second_roots(case: Hung) -> Verdicts:
    """The columns of a root outside Sink(D′) agree on the rows of A′."""
    d = case.digraph
    rows = d.core | united(sink.rows for sink in d.sinks)
    for bonsai in d.bonsais if _is_clean(case) else ():
        if bonsai not in d.sinks and case.slot(bonsai) is None:
            yield len({d.supports[j] & rows for j in bonsai.columns}) == 1
