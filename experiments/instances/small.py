"""Random graphs and matrices that are small enough for exhaustive checks."""

from collections.abc import Sequence
from functools import cache
from random import Random

from binetkit.applications.bases.elimination import standard_form
from binetkit.model.graph import Edge, reversed_edge
from binetkit.model.matrix import Entry, Matrix
from binetkit.model.weights import incidence
from experiments import planted
from experiments.instances.census.wide import basis_shapes
from experiments.instances.families import Planter
from experiments.instances.matrices import is_connected
from experiments.instances.representations import BasicGraph


def solved(basic: Sequence[Edge], nonbasic: Sequence[Edge]) -> Matrix:
    """B⁻¹N by elimination."""
    return standard_form(incidence(len(basic), [*basic, *nonbasic]), range(len(basic))).matrix


def switched_at(edges: Sequence[Edge], nodes: set[int]) -> list[Edge]:
    return [tuple((v, -sign if v in nodes else sign) for v, sign in edge) for edge in edges]


def random_edge(rng: Random, nodes: int) -> Edge:
    """A link, a negative loop or a half-edge."""
    first, second = ((rng.randrange(nodes), rng.choice((1, -1))) for _ in range(2))
    return (first,) if rng.random() < 0.15 else (first, first if first[0] == second[0] else second)


@cache
def _shapes(nodes: int) -> list[tuple[Edge, ...]]:
    return list(basis_shapes(nodes))


def random_graph(rng: Random, most: int) -> tuple[Matrix, BasicGraph]:
    n = rng.randint(1, most)
    # Most shapes have several components, so prefer those with few.
    shape = min(
        rng.choices(_shapes(n), k=rng.choice((1, 9))), key=lambda s: len(BasicGraph(s).cycles)
    )
    edges = [reversed_edge(edge) if rng.random() < 0.5 else edge for edge in shape]
    basic = switched_at(rng.sample(edges, n), {v for v in range(n) if rng.random() < 0.5})
    nonbasic = [random_edge(rng, n) for _ in range(rng.randint(1, most))]
    return solved(basic, nonbasic), BasicGraph(basic)


def random_matrix(rng: Random, most: int, entries: Sequence[Entry]) -> Matrix:
    n, m = rng.randint(1, most), rng.randint(1, most)
    return Matrix([[rng.choice(entries) for _ in range(m)] for _ in range(n)])


def changed(rng: Random, matrix: Matrix) -> Matrix:
    """With one entry changed, to 0, 1 or a value that the matrix has."""
    n, m = matrix.shape
    entries = {(i, j): x for i, j, x in matrix.entries()}
    place = rng.randrange(n), rng.randrange(m)
    entries[place] = rng.choice(sorted({0, 1, *entries.values()} - {entries.get(place, 0)}))
    return Matrix.from_entries((n, m), ((i, j, x) for (i, j), x in entries.items()))


def connected_plant(rng: Random, planters: Sequence[Planter], rows: range) -> planted.Planted:
    plant, n = rng.choice(planters), rng.choice(rows)
    while not is_connected((case := plant(rng, n, rng.randint(2, n + 2))).matrix):
        pass
    return case
