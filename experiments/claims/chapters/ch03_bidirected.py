"""Chapter 3: dependence in the incidence matrix of a bidirected graph."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import prod
from random import Random

from binetkit.model.graph import Edge, edge_from_column
from binetkit.model.matrix import Matrix
from binetkit.model.weights import incidence
from experiments.claims.claim import Case, Claims, Iff, Verdicts, sampled, source
from experiments.claims.samples import GRAPHS, Drawn
from experiments.instances.matrices import (
    Rows,
    columns_of,
    joined_sets,
    on_rows,
    rank,
    subsets,
    united,
)
from experiments.instances.representations import is_directed
from experiments.instances.small import random_edge, switched_at

claim = Claims()


def _edges(matrix: Matrix) -> list[Edge]:
    return list(map(edge_from_column, matrix.numerators))


def _components(edges: Sequence[Edge]) -> list[tuple[list[Edge], Rows]]:
    nodes = {k: Rows(node for node, _ in edge) for k, edge in enumerate(edges)}
    return [([edges[k] for k in c], united(nodes[k] for k in c)) for c in joined_sets(nodes)]


def _degrees(edges: Sequence[Edge]) -> set[int]:
    """A half-edge counts twice, like a loop."""
    return set(Counter(node for edge in edges for node, _ in (edge * 2)[:2]).values())


def _cycle_signs(edges: Sequence[Edge]) -> list[int]:
    cycles = (c for c in subsets(edges) if _degrees(c) == {2} and len(_components(c)) == 1)
    return [prod(1 if len(e) == 2 and is_directed(e) else -1 for e in c) for c in cycles]


def are_one_trees(edges: Sequence[Edge], or_trees: bool = False) -> bool:
    """Whether each component is a negative 1-tree."""
    allowed = [[-1], []] if or_trees else [[-1]]
    return all(nodes and _cycle_signs(part) in allowed for part, nodes in _components(edges))


@sampled("incidence matrices of random bidirected graphs on up to 5 nodes", 600)
def _incidence(rng: Random) -> Case:
    n = rng.randint(1, 5)
    count = rng.choice((n, n, n + 1, rng.randint(1, n)))
    return Case(
        incidence(n, [random_edge(rng, n) if rng.random() < 0.97 else () for _ in range(count)])
    )


@source("the sizes 2 to 12, with both signs", "exhaustive")
def _rings(_: Random) -> Iterator[Case]:
    for n in range(2, 13):
        for corner in 1, -1:
            yield Case(
                on_rows(
                    range(n), [*({i: 1, i + 1: -1} for i in range(n - 1)), {n - 1: 1, 0: corner}]
                )
            )


@claim.of("Proposition 3.1", _rings)
def ring_determinant(case: Case) -> Verdicts:
    """The matrix of a cycle has determinant 0 or 2, by the sign of its corner."""
    yield case.matrix.det() == 1 + case.matrix[0, case.matrix.shape[1] - 1]


@claim.of("Proposition 3.2", _incidence)
def switching_keeps_signs(case: Case) -> Verdicts:
    """Switching keeps the sign of every cycle."""
    edges = _edges(case.matrix)
    if signs := _cycle_signs(edges):
        yield (_cycle_signs(switched_at(edges, {case.rng().randrange(len(case.matrix))})) == signs)


@claim.of("Proposition 3.3", GRAPHS)
def one_bidirected_edge(case: Drawn) -> Verdicts:
    """A negative 1-tree switches to a single bidirected edge."""
    for edges, nodes in _components(case.basis.edges):
        versions = (switched_at(edges, set(some)) for some in subsets(nodes))
        yield any(sum(len(e) == 1 or not is_directed(e) for e in v) == 1 for v in versions)


@claim.of("Lemma 3.4", _incidence)
def nonsingular(case: Case) -> Verdicts:
    """A square incidence matrix is nonsingular iff its graph consists of negative 1-trees."""
    if len(set(case.matrix.shape)) == 1:
        yield Iff(case.matrix.det(), are_one_trees(_edges(case.matrix)))


@claim.of("Corollary 3.5", _incidence)
def independent_edges(case: Case) -> Verdicts:
    """Edges are independent iff they form trees and negative 1-trees."""
    columns = columns_of(case.matrix)
    yield Iff(rank(columns) == len(columns), are_one_trees(_edges(case.matrix), or_trees=True))


@claim.of("Corollary 3.6", _incidence)
def circuits(case: Case) -> Verdicts:
    """A circuit is a loose edge, a positive cycle or a handcuff."""
    columns = columns_of(case.matrix)
    dependent: list[set[int]] = []
    for some in subsets(range(len(columns))):
        if not any(circuit <= set(some) for circuit in dependent) and rank(
            [columns[j] for j in some]
        ) < len(some):
            dependent.append(set(some))
            edges = [edge_from_column(case.matrix.numerators[j]) for j in some]
            closed = len(_components(edges)) == 1 and 1 not in _degrees(edges)
            yield edges == [()] or (closed and _cycle_signs(edges) in ([1], [-1, -1]))


@claim.of("Theorem 3.7", _incidence)
def power_of_two(case: Case) -> Verdicts:
    """A nonsingular square incidence matrix has determinant ±2^r."""
    if len(set(case.matrix.shape)) == 1 and (value := case.matrix.det()):
        yield abs(value.numerator).bit_count() == 1
