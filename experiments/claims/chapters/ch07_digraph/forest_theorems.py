"""Theorems 7.20 to 7.23: the forests of D, and the procedure Forest."""

from collections.abc import Iterator
from random import Random

from experiments import planted
from experiments.claims.chapters import known
from experiments.claims.chapters.ch07_digraph.bonsais import Digraph, Hung
from experiments.claims.chapters.ch07_digraph.digraph import CYCLIC, NEAR
from experiments.claims.chapters.ch07_digraph.forests import (
    forest_outputs,
    is_feasible,
    is_right_feasible,
    spanning_forests,
)
from experiments.claims.chapters.ch11_central.sides import CENTRAL, Central
from experiments.claims.claim import Case, Claims, Verdicts, source
from experiments.instances.matrices import supports
from experiments.instances.small import connected_plant

claim = Claims()


@claim.of("Theorem 7.20", CYCLIC)
def induced_forest(case: Hung) -> Verdicts:
    """An R*-cyclic representation induces a feasible forest of D."""
    if bonsais := case.digraph.bonsais:
        yield is_feasible(case.digraph, {bonsai: case.slot(bonsai) for bonsai in bonsais})


@claim.of("Theorem 7.21", CENTRAL)
def induced_right_forest(case: Central) -> Verdicts:
    """The right side of a central representation induces a right-feasible forest."""
    if case.forest:
        yield is_right_feasible(case.digraph, case.forest)


@source(f"{NEAR.text}, and the matrix of the errata")
def _with_two_roots(rng: Random) -> Iterator[Case]:
    yield known.THREE_ROOTS
    yield from NEAR.make(rng)


@source("the right sides of planted central matrices, and a variant of the errata's matrix")
def _right_sides(rng: Random) -> Iterator[Case]:
    yield known.THREE_ROOTS_ON_THE_RIGHT
    for _ in range(300):
        case = connected_plant(rng, [planted.central_two], range(8, 14))
        rows = *case.rows, *case.right_rows
        if len(rows) < 10:
            columns = [j for j, s in enumerate(supports(case.matrix)) if s.intersection(rows)]
            yield Case(case.matrix.submatrix(rows, columns), (0, 1))


_PRINTED = "Forest as printed, over all truth assignments, against a search through all forests."
_REPAIRED = "The recognizer's Forest, against a search through all forests."
_FEASIBLE = "Forest gives a feasible spanning forest whenever there is one."
_RIGHT = "Forest gives a right-feasible spanning forest whenever there is one."


@claim("Theorem 7.22", _FEASIBLE, _with_two_roots, note=_PRINTED, errata=(6,))
@claim("Theorem 7.22", _FEASIBLE, _with_two_roots, "repaired", _REPAIRED, repaired=True)
@claim("Theorem 7.23", _RIGHT, _right_sides, note=_PRINTED, errata=(6,), right=True)
@claim("Theorem 7.23", _RIGHT, _right_sides, "repaired", _REPAIRED, right=True, repaired=True)
def forest_finds(case: Case, right: bool = False, repaired: bool = False) -> Verdicts:
    d, good = Digraph(case.matrix, case.rows), is_right_feasible if right else is_feasible
    if d.bonsais and any(good(d, forest) for forest in spanning_forests(d, d.acyclic)):
        yield all(f is not None and good(d, f) for f in forest_outputs(d, right, repaired))
