"""The blocks of a graph, and the test of each (Theorems 4.28 and 4.29).

The theorems are about 2-connected graphs. Euler genus adds up over blocks, so a graph embeds
exactly if at most one block is non-planar and that block embeds.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import networkx as nx

from binetkit.applications.bases.trees import element_places, network_matrix, spanning_forest
from binetkit.applications.projective.embedding import from_dual
from binetkit.checking.surfaces import traced_faces
from binetkit.model.embedding import Embedding, Vertex
from binetkit.model.graph import Arc, Representation
from binetkit.model.matrix import Matrix
from binetkit.results.checks import embedding_fault
from binetkit.support.deadline import checkpoint
from binetkit.support.errors import InternalError


@dataclass(frozen=True)
class PlanarBlock:
    """A block and a plane embedding: each vertex's neighbours in clockwise order."""

    edges: tuple[Arc, ...]
    rotation: Mapping[Vertex, list[Vertex]]

    @cached_property
    def embedding(self) -> Embedding:
        rotation = {vertex: tuple(around) for vertex, around in self.rotation.items()}
        return Embedding(rotation, frozenset(), tuple(traced_faces(rotation, frozenset())))


@dataclass(frozen=True)
class ProjectiveBlock:
    """A non-planar block, with a verified representation of its transposed network matrix.

    The columns of `matrix` are the edges `tree` and its rows the edges `cotree`, each directed
    from its first vertex to its second.
    """

    tree: tuple[Arc, ...]
    cotree: tuple[Arc, ...]
    matrix: Matrix
    representation: Representation

    @cached_property
    def embedding(self) -> Embedding:
        """Face k is node k of the representation. Computed and checked on first use."""
        dual = self.representation
        return from_dual(self.cotree + self.tree, dual.basic + dual.nonbasic)


EmbeddedBlock = PlanarBlock | ProjectiveBlock


def too_dense(edges: Sequence[Arc]) -> bool:
    """Euler's formula allows a simple graph on n vertices at most 3(n - 1) edges."""
    return bool(edges) and len(edges) > 3 * (len({v for edge in edges for v in edge}) - 1)


def blocks_of(edges: Sequence[Arc]) -> Iterator[list[Arc]]:
    place = {frozenset(edge): k for k, edge in enumerate(edges)}
    for block in nx.biconnected_component_edges(nx.Graph(list(edges))):
        checkpoint()
        yield [edges[k] for k in sorted(place[frozenset(edge)] for edge in block)]


def planar_block(edges: list[Arc]) -> PlanarBlock | None:
    embedding: Any
    is_planar, embedding = nx.check_planarity(nx.Graph(edges))
    if not is_planar:
        return None
    checkpoint()
    block = PlanarBlock(tuple(edges), embedding.get_data())
    if complaint := embedding_fault(edges, block.embedding):
        raise InternalError(f"a plane embedding is wrong: {complaint}")
    return block


def projective_block(edges: list[Arc]) -> ProjectiveBlock | None:
    from binetkit.recognizer import recognize

    if too_dense(edges):
        return None
    tree = spanning_forest(edges)
    result = recognize(network_matrix(edges, tree).transpose())
    if not result or result.representation is None:
        return None
    ordered = tuple(edges[k] for k in element_places(len(edges), tree))
    sides = ordered[: len(tree)], ordered[len(tree) :]
    return ProjectiveBlock(*sides, result.matrix, result.representation)
