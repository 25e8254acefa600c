"""Chapter 9: ½-binet matrices."""

from collections.abc import Iterator, Sequence
from random import Random

import networkx as nx

from binetkit import procedures
from binetkit.model.matrix import Matrix
from binetkit.network import is_network
from experiments import planted
from experiments.claims.claim import Case, Claims, Iff, Verdicts, sampled
from experiments.claims.samples import Drawn, planted_or_near, plants
from experiments.instances.matrices import (
    Rows,
    columns_of,
    joined_sets,
    minimal_paths,
    on_rows,
    ones,
    overlap_graph,
    supports,
    united,
)
from experiments.instances.representations import BasicGraph, half_binet

claim = Claims()


def odd_cyclic_sets(matrix: Matrix) -> Iterator[list[int]]:
    """Those among the columns without a 2, each in the order of its cycle."""
    sets, twos = supports(matrix), supports(matrix, 2)
    graph = overlap_graph({j: rows for j, rows in enumerate(sets) if not twos[j]})
    for cycle in nx.chordless_cycles(graph):  # type: ignore[call-overload]
        if len(cycle) % 2 and not Rows.intersection(*(sets[j] for j in cycle)):
            yield cycle


def overlaps(matrix: Matrix, cycle: list[int]) -> list[Rows]:
    """The sets Q_j."""
    sets = supports(matrix)
    return [sets[j] & sets[k] for j, k in zip(cycle, cycle[1:] + cycle[:1], strict=True)]


def doubled_trees(matrix: Matrix) -> list[Rows]:
    """The sets R_l."""
    sets = {j: rows for j, rows in enumerate(supports(matrix)) if supports(matrix, 2)[j]}
    return [united(sets[j] for j in part) for part in joined_sets(sets)]


def _is_one_forest(basis: BasicGraph, family: Sequence[Rows]) -> bool:
    return sum(map(len, family)) == len(united(family)) and all(map(basis.is_one_tree, family))


@sampled("½-binet and cyclic matrices and near misses with 2 to 6 rows", 300)
def _near(rng: Random) -> Case | None:
    case = planted_or_near(
        rng, [planted.half_binet, planted.half_binet, planted.central_two], range(2, 7)
    )
    if case is None:
        return None
    n = len(case.matrix)
    return Case(case.matrix, tuple(rng.sample(range(n), rng.randint(1, min(n, 3)))))


_DRAWN = plants("½-binet", 600, planted.half_binet, Drawn)
_REPAIRED = "Against an enumeration of all bases. The procedure calls the repaired RCyclic"


@claim.of("Theorem 9.1", _near, "repaired", f"{_REPAIRED}, and forces Q by the columns 2·e_i.")
def with_given_half_edges(case: Case) -> Verdicts:
    """OnehalfbinetQ decides whether a ½-binet representation has the half-edges Q."""
    found = procedures.half_binet(case.matrix, case.rows)
    yield Iff(half_binet(case.matrix, case.rows), found is not None)


@claim.of("Lemma 9.2", _DRAWN)
def two_trees(case: Drawn) -> Verdicts:
    """A {0,1}-matrix with a ½-binet representation of at most two 1-trees is a network matrix."""
    if len(case.basis.cycles) <= 2 and not any(supports(case.matrix, 2)):
        yield is_network(case.matrix)


@claim.of("Theorem 9.3", _DRAWN)
def odd_cycles(case: Drawn) -> Verdicts:
    """A ½-binet {0,1}-matrix is a network matrix iff no set of columns is odd-cyclic."""
    if not any(supports(case.matrix, 2)):
        yield Iff(is_network(case.matrix), not any(odd_cyclic_sets(case.matrix)))


@claim.of("Lemma 9.4", _DRAWN)
def twos_span_trees(case: Drawn) -> Verdicts:
    """The columns with a 2 span disjoint 1-trees."""
    if family := doubled_trees(case.matrix):
        yield _is_one_forest(case.basis, family)


@claim.of("Lemma 9.5", _DRAWN)
def odd_cycles_join_trees(case: Drawn) -> Verdicts:
    """The columns of an odd-cyclic set without a 2 are 2-edges."""
    edges = case.nonbasic()
    for cycle in odd_cyclic_sets(case.matrix):
        yield all(case.basis.is_two_edge(edges[j]) for j in cycle)


@claim.of("Lemma 9.6", _DRAWN)
def overlaps_are_trees(case: Drawn) -> Verdicts:
    """Neighbours in such a set overlap in disjoint 1-trees."""
    for cycle in odd_cyclic_sets(case.matrix):
        yield _is_one_forest(case.basis, overlaps(case.matrix, cycle))


@claim.of("Lemma 9.7", _DRAWN, note="For the families of Lemmas 9.4 and 9.6, and H = H(A).")
def linking_paths(case: Drawn) -> Verdicts:
    """The columns of a minimal linking path are 2-edges."""
    sets, edges = supports(case.matrix), case.nonbasic()
    odd = [overlaps(case.matrix, cycle) for cycle in odd_cyclic_sets(case.matrix)]
    for family in doubled_trees(case.matrix), *odd[:1]:
        marks = [{tree for tree in family if tree & rows} for rows in sets]
        for path in minimal_paths(overlap_graph(dict(enumerate(sets)))) if len(family) > 1 else ():
            first, *inner, last = (marks[j] for j in (*path, *path)[: max(2, len(path))])
            apart = first and last and not first & last and not any(inner)
            if apart or (len(path) == 1 and len(first) > 1):
                yield all(case.basis.is_two_edge(edges[j]) for j in path)


@claim.of("Theorem 9.8", _near, "repaired", f"{_REPAIRED}.")
def procedure(case: Case) -> Verdicts:
    """Onehalfbinet decides whether a matrix is ½-binet."""
    yield Iff(half_binet(case.matrix), procedures.half_binet(case.matrix) is not None)


@claim.of("Lemma 9.9", _near)
def added_odd_cycle(case: Case) -> Verdicts:
    """A has a ½-binet representation with the half-edges Q iff A⁽q⁾ is ½-binet."""
    n, q = len(case.matrix), len(case.rows)
    added = range(n, n + (2 if q == 1 else 1 - q % 2))
    ring = [*added, *case.rows]
    columns = [*columns_of(case.matrix), *(ones((ring[k - 1], row)) for k, row in enumerate(ring))]
    if added.stop <= 6:
        yield Iff(
            half_binet(case.matrix, case.rows), half_binet(on_rows(range(added.stop), columns))
        )
