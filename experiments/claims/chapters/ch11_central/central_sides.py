"""Sections 11.2 and 11.3: the true sides of the bonsais satisfy Ω and Λ."""

from collections.abc import Callable, Iterator
from itertools import islice, permutations

from binetkit.network import is_network
from experiments.claims.chapters.ch07_digraph.bonsais import Bonsai
from experiments.claims.chapters.ch11_central.instances import Instance, Repairs
from experiments.claims.chapters.ch11_central.lambda_ import Lambda, is_right_compatible
from experiments.claims.chapters.ch11_central.omega import (
    create_ik,
    is_left_compatible,
    omegas,
    under_sensitive,
)
from experiments.claims.chapters.ch11_central.sides import CENTRAL, Central
from experiments.claims.claim import Claims, Verdicts
from experiments.instances.matrices import united

claim = Claims()
_MENDED = "ω.4 repaired"
_Instances = Callable[[Central, Repairs], Iterator[tuple[Central, Instance]]]


def _left_extreme(case: Central) -> Iterator[tuple[Central, tuple[Bonsai, ...]]]:
    if not case.digraph.sets[0]:
        case = case.initialized()
        yield from ((case, extremes) for extremes in case.left_extreme_sets())


def _omegas(case: Central, repairs: Repairs) -> Iterator[tuple[Central, Instance]]:
    for ready, extremes in _left_extreme(case):
        yield from ((ready, omega) for omega in islice(omegas(ready.digraph, extremes, repairs), 2))


def _lambdas(case: Central, repairs: Repairs) -> Iterator[tuple[Central, Instance]]:
    if case.digraph.sets[0]:
        case = case.initialized()
        yield case, Lambda(case.digraph, case.right_extreme_set(), repairs)


@claim.of(
    "Lemma 11.16", CENTRAL, note="I(E_u) is read as ranging over the other sensitive bonsais."
)
def parts_of_the_cycle(case: Central) -> Verdicts:
    """I∩, I and Create-Ik give the part of a shared bonsai that lies on the cycle."""
    for ready, extremes in _left_extreme(case):
        frame = ready.digraph
        found = {
            b: frame.overlap(b)
            for b in ready.on_side(right=False)
            if frame.overlap(b) and b not in extremes
        }
        if len(extremes) == 2:
            found |= {u: create_ik(frame, u, k) for k, u in enumerate(extremes, 1)}
        elif (rows := under_sensitive(frame, extremes[0])) is not None:
            found[extremes[0]] = rows
        yield from (part == bonsai.rows & ready.core for bonsai, part in found.items())


@claim.of("Lemma 11.17", CENTRAL, note="Under assumption 𝒜.")
def left_compatible(case: Central) -> Verdicts:
    """A left-extreme set is left-compatible."""
    yield from (is_left_compatible(ready.digraph, u) for ready, u in _left_extreme(case))


@claim.of("Lemma 11.25", CENTRAL)
def right_compatible(case: Central) -> Verdicts:
    """The right-extreme set is right-compatible."""
    if case.digraph.sets[0]:
        extremes = case.right_extreme_set()
        yield len(extremes) <= 2 and is_right_compatible(case.digraph, extremes)


@claim("Lemma 11.18", "The rows R(j₁, j₂) form a 1-tree.", CENTRAL, of=_omegas)
@claim("Lemma 11.26", "The rows of V₀′ form a 1-tree with ε and ρ.", CENTRAL, of=_lambdas)
def span_a_one_tree(case: Central, of: _Instances) -> Verdicts:
    for ready, instance in of(case, Repairs.NONE):
        yield ready.basis.is_one_tree(united([case.rows, *(b.rows for b in instance.variables)]))


_OUTSIDE = "Outside {}, neighbours in F* are on different sides, and Opposite is on the other side."


@claim("Proposition 11.19", _OUTSIDE.format("V(j₁, j₂)"), CENTRAL, of=_omegas)
@claim("Proposition 11.27", _OUTSIDE.format("V₀′"), CENTRAL, of=_lambdas)
def outside_alternate(case: Central, of: _Instances) -> Verdicts:
    for ready, instance in of(case, Repairs.NONE):
        opposites = ((a, b) for a in instance.outside for b in instance.opposite(a))
        for one, other in (*instance.outside.edges, *opposites):
            yield ready.is_right(one) != ready.is_right(other)


_FEASIBLE = "Each bonsai of V(j₁, j₂) outside U is feasible for its side."
_DISJOINT = "ω.4 equates subsets of disjoint bonsais."


@claim("Lemma 11.20", _FEASIBLE, CENTRAL, note=_DISJOINT, errata=(10,), of=_omegas)
@claim("Lemma 11.20", _FEASIBLE, CENTRAL, _MENDED, of=_omegas, repairs=Repairs.OMEGA_4)
@claim("Lemma 11.28", _FEASIBLE.replace("V(j₁, j₂)", "V₀′"), CENTRAL, of=_lambdas)
def each_is_feasible(case: Central, of: _Instances, repairs: Repairs = Repairs.NONE) -> Verdicts:
    for ready, instance in of(case, repairs):
        yield from (not instance.against(b, ready.is_right(b)) for b in instance.free)


_PAIR = "Two bonsais of {} on one side are a feasible pair for it."


@claim("Lemma 11.21", _PAIR.format("V(j₁, j₂)"), CENTRAL, of=_omegas)
@claim("Lemma 11.29", _PAIR.format("V₀′"), CENTRAL, of=_lambdas)
def pairs_are_feasible(case: Central, of: _Instances) -> Verdicts:
    for ready, instance in of(case, Repairs.NONE):
        pairs = instance.pairs({b: ready.is_right(b) for b in instance.free})
        yield from (not instance.against_both(*pair) for pair in pairs)


_ASSIGNED = "For a left-extreme U, the instance Ω has a truth assignment."
_SATISFIED = "For the right-extreme U, the instance Λ has a truth assignment."
_THROUGH = "It fails through ω.4."
_TRUE_SIDES = "The true sides satisfy the conditions of docs/background/proofs.md."


@claim("Proposition 11.22", _ASSIGNED, CENTRAL, note=_THROUGH, errata=(10,), of=_omegas)
@claim("Proposition 11.22", _ASSIGNED, CENTRAL, _MENDED, of=_omegas, repairs=Repairs.OMEGA_4)
@claim("Proposition 11.30", _SATISFIED, CENTRAL, of=_lambdas)
def satisfiable(case: Central, of: _Instances, repairs: Repairs = Repairs.NONE) -> Verdicts:
    for ready, instance in of(case, repairs):
        true_sides = {bonsai: ready.is_right(bonsai) for bonsai in instance.variables}
        yield instance.is_satisfied(true_sides) or instance.is_satisfiable()


@claim("Proposition 11.22", _ASSIGNED, CENTRAL, "repaired", _TRUE_SIDES, of=_omegas)
@claim("Proposition 11.30", _SATISFIED, CENTRAL, "repaired", _TRUE_SIDES, of=_lambdas)
def true_sides_satisfy(case: Central, of: _Instances) -> Verdicts:
    is_compatible = is_right_compatible if case.digraph.sets[0] else is_left_compatible
    for ready, instance in of(case, Repairs.ALL):
        yield is_compatible(ready.digraph, instance.extremes, Repairs.ALL)
        yield instance.is_satisfied({b: ready.is_right(b) for b in instance.variables})


_REACHED = "Truthassignment finds an assignment of Ω for every central matrix."


@claim("Proposition 11.23", _REACHED, CENTRAL, note=_THROUGH, errata=(10,))
@claim("Proposition 11.23", _REACHED, CENTRAL, _MENDED, repairs=Repairs.OMEGA_4)
def omega_is_reached(case: Central, repairs: Repairs = Repairs.NONE) -> Verdicts:
    for ready, likely in islice(_left_extreme(case), 1):
        if repairs or not is_network(case.matrix):
            frame = ready.digraph
            candidates = likely, *permutations(frame.shared, 1), *permutations(frame.shared, 2)
            compatible = (u for u in candidates if is_left_compatible(frame, u))
            yield any(next(omegas(frame, u, repairs)).is_satisfiable() for u in compatible)


@claim.of("Proposition 11.31", CENTRAL, note="At the right-extreme U, which the procedure tries.")
def lambda_is_reached(case: Central) -> Verdicts:
    """Truthassignment finds an assignment of Λ for every central matrix."""
    for ready, instance in _lambdas(case, Repairs.NONE):
        yield is_right_compatible(ready.digraph, instance.extremes)
    yield from satisfiable(case, _lambdas)
