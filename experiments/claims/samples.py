"""Seeded cases that several chapters use."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import TypeVar

from binetkit.model.graph import Edge
from binetkit.model.matrix import Entry, Matrix
from experiments.claims.claim import Case, Source, sample
from experiments.instances.families import Planter
from experiments.instances.matrices import HALF, is_connected
from experiments.instances.representations import BasicGraph
from experiments.instances.small import changed, connected_plant, random_graph, random_matrix


@dataclass(frozen=True, eq=False)
class Drawn(Case):
    """A matrix with one of its representations."""

    basis: BasicGraph = field(kw_only=True)

    def described(self) -> str:
        return self.basis.text()

    def nonbasic(self) -> tuple[Edge, ...]:
        return self.basis.graph_of(self.matrix).nonbasic


D = TypeVar("D", bound=Drawn)


def plants(kind: str, count: int, plant: Planter, drawn: type[D]) -> Source[D]:
    def draw(rng: Random) -> D:
        case = connected_plant(rng, [plant], range(3, 12))
        return drawn(case.matrix, case.rows, basis=BasicGraph(case.representation.basic))

    return sample(f"planted {kind} representations with 3 to 11 rows", count, draw)


def drawn_graph(rng: Random, most: int = 6) -> Drawn:
    matrix, basis = random_graph(rng, most)
    return Drawn(matrix, basis=basis)


def planted_or_near(rng: Random, planters: Sequence[Planter], rows: range) -> Case | None:
    """A connected nonnegative matrix; most have up to three entries changed."""
    case = connected_plant(rng, planters, rows)
    matrix = case.matrix
    for _ in range(rng.choice((0, 1, 2, 3))):
        matrix = changed(rng, matrix)
    return Case(matrix, case.rows) if is_connected(matrix) else None


def random_matrices(text: str, count: int, most: int, entries: Sequence[Entry]) -> Source[Case]:
    return sample(text, count, lambda rng: Case(random_matrix(rng, most, entries)))


def _any_matrix(rng: Random) -> Iterator[Matrix]:
    yield random_matrix(rng, 5, (0, 0, 1, 1, -1))
    yield random_matrix(rng, 3, (0, 0, 1, 1, -1, 2, -2, HALF, -HALF))
    yield (binet := random_graph(rng, 5)[0])
    yield changed(rng, binet)


GRAPHS = sample("random bidirected graphs with a basis, on up to 6 nodes", 300, drawn_graph)
MATRICES = sample(
    "random matrices, binet ones and near misses, up to 5×5",
    400,
    lambda rng: Case(rng.choice(list(_any_matrix(rng)))),
)
