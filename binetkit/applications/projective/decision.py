"""Projective planarity, by recognizing binet matrices, with evidence for both answers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import networkx as nx

from binetkit.applications.projective.blocks import (
    EmbeddedBlock,
    blocks_of,
    planar_block,
    projective_block,
    too_dense,
)
from binetkit.applications.projective.embedding import joined
from binetkit.applications.projective.shrinking import Refutation, refutation, small_minor_fails
from binetkit.model.embedding import Embedding, Vertex
from binetkit.model.forbidden_graphs import ForbiddenMinor
from binetkit.model.graph import Arc
from binetkit.model.sage import as_networkx
from binetkit.support.deadline import checkpoint, limited_to
from binetkit.support.errors import InputError
from binetkit.support.progress import report


@dataclass(frozen=True)
class ProjectiveResult:
    """`edges` are the graph's, without loops and repeats. For "yes", `blocks` proves the answer.

    The other evidence is computed and checked on first use, and is None for the other answer.
    """

    is_projective_planar: bool
    edges: tuple[Arc, ...] = field(repr=False)
    blocks: tuple[EmbeddedBlock, ...] | None = field(repr=False)

    @cached_property
    def embedding(self) -> Embedding | None:
        """For "yes", a signed rotation system of the whole graph, and its faces."""
        if self.blocks is None:
            return None
        report("faces")
        return joined(self.edges, (block.embedding for block in self.blocks))

    @cached_property
    def obstruction(self) -> nx.Graph[Any] | None:
        """For "no", a subgraph that embeds once any edge is deleted."""
        return None if self else nx.Graph(self._refutation.subgraph)

    @property
    def forbidden_minor(self) -> ForbiddenMinor | None:
        """For "no", one of the 35 forbidden minors, with branch sets inside `obstruction`."""
        return None if self else self._refutation.minor

    @cached_property
    def _refutation(self) -> Refutation:
        return refutation(self.edges)

    def __bool__(self) -> bool:
        return self.is_projective_planar


def check_projective_planarity(
    graph: nx.Graph[Any], time_limit: float | None = None
) -> ProjectiveResult:
    """Whether a NetworkX or SageMath graph embeds in the projective plane, with evidence.

    Directions, loops, parallel edges and isolated vertices have no bearing and are ignored.

    >>> len(check_projective_planarity(nx.complete_graph(6)).embedding.faces)
    10
    >>> check_projective_planarity(nx.complete_bipartite_graph(3, 6)).obstruction.size()
    15
    """
    if not isinstance(graph := as_networkx(graph), nx.Graph):
        raise InputError(f"expected a NetworkX graph or SageMath's, not {type(graph).__name__}")
    with limited_to(time_limit):
        return check_edges(graph.edges())


def is_projective_planar(graph: nx.Graph[Any], time_limit: float | None = None) -> bool:
    """Whether a NetworkX or SageMath graph embeds in the projective plane.

    >>> is_projective_planar(nx.petersen_graph())
    True
    """
    return bool(check_projective_planarity(graph, time_limit))


def check_edges(arcs: Iterable[Arc]) -> ProjectiveResult:
    simple: dict[frozenset[Vertex], Arc] = {}
    for u, v in arcs:
        checkpoint()
        if u != v:
            simple.setdefault(frozenset((u, v)), (u, v))
    edges = tuple(simple.values())
    blocks = _embed(edges)
    return ProjectiveResult(blocks is not None, edges, blocks)


def _embed(edges: Sequence[Arc]) -> tuple[EmbeddedBlock, ...] | None:
    report("blocks")
    if too_dense(edges):
        return None
    planar, crossed = [], []
    for block in blocks_of(edges):
        report("planarity")
        if plane := planar_block(block):
            planar.append(plane)
        else:
            crossed.append(block)
    if not crossed:
        return tuple(planar)
    if len(crossed) > 1 or small_minor_fails(crossed[0]):
        return None
    found = projective_block(crossed[0])
    return (found, *planar) if found else None
