"""Camion trees of digraphs (section 5.1)."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import networkx as nx

from binetkit.applications.bases.trees import arc_name, element_places, network_matrix
from binetkit.applications.camion.matrices import balance, require_nonnegative
from binetkit.model.graph import Arc
from binetkit.model.matrix import Matrix
from binetkit.model.sage import as_networkx
from binetkit.support.deadline import checkpoint, limited_to
from binetkit.support.errors import InputError, InternalError


@dataclass(frozen=True)
class CamionTreeResult:
    """Whether some orientation makes every fundamental path directed, from tail to head.

    `tree`, `reverse` and `odd_cycle` hold places in `arcs`; `matrix` is the network matrix.
    For "yes", reverse the arcs `reverse`. For "no", `odd_cycle` lists an odd number of tree arcs
    at the vertex `centre`, each on a fundamental cycle with the next.
    """

    is_camion: bool
    arcs: tuple[Arc, ...]
    tree: tuple[int, ...]
    matrix: Matrix
    reverse: tuple[int, ...] | None = None
    odd_cycle: tuple[int, ...] | None = None
    centre: Hashable | None = None

    def __bool__(self) -> bool:
        return self.is_camion


def check_camion_tree(
    graph: nx.Graph[Any] | Iterable[Arc],
    tree: nx.Graph[Any] | Iterable[Arc],
    time_limit: float | None = None,
) -> CamionTreeResult:
    """Proposition 5.1, for a spanning tree or forest. Each is a graph or a list of arcs.

    >>> star = [(0, 1), (0, 2), (0, 3)]
    >>> check_camion_tree(nx.complete_graph(4), star).centre
    0
    """
    arcs = _arcs(graph)
    place = {(v, u): k for k, (u, v) in enumerate(arcs)} | {arc: k for k, arc in enumerate(arcs)}
    chosen = _arcs(tree)
    if strays := [arc for arc in chosen if arc not in place]:
        raise InputError(f"the tree's arc {arc_name(strays[0])} is not in the graph")
    with limited_to(time_limit):
        return check_places(arcs, [place[arc] for arc in chosen])


def _arcs(graph: nx.Graph[Any] | Iterable[Arc]) -> list[Arc]:
    graph = as_networkx(graph)
    return [(u, v) for u, v, *_ in (graph.edges() if isinstance(graph, nx.Graph) else graph)]


def check_places(arcs: Sequence[Arc], tree: Sequence[int]) -> CamionTreeResult:
    """The same test, with the tree given by its places in `arcs`."""
    matrix = network_matrix(arcs, tree)
    given = tuple(arcs), tuple(tree), matrix
    row_signs, cycle = balance(len(tree), _auxiliary_links(matrix, [arcs[k] for k in tree]))
    if cycle:
        star = tuple(tree[i] for i in cycle)
        shared = set(arcs[star[0]]).intersection(*(arcs[k] for k in star))
        if not shared or not len(star) % 2:
            raise InternalError("the auxiliary graph's cycle is not an odd star")
        return CamionTreeResult(False, *given, odd_cycle=star, centre=shared.pop())
    column_signs = [
        next((row_signs[i] * value for i, value in column.items()), 1)
        for column in matrix.numerators
    ]
    require_nonnegative(matrix.scaled(row_signs, column_signs))
    signs = zip(element_places(len(arcs), tree), row_signs + column_signs, strict=True)
    return CamionTreeResult(True, *given, reverse=tuple(sorted(k for k, s in signs if s < 0)))


def _auxiliary_links(matrix: Matrix, tree: Sequence[Arc]) -> Iterator[tuple[int, int, int]]:
    """The edges of H: tree arcs that meet on a fundamental cycle, with +1 if head meets tail."""
    for column in matrix.numerators:
        checkpoint()
        first: dict[Hashable, int] = {}
        for i, value in column.items():
            for vertex in tree[i]:
                if (other := first.setdefault(vertex, i)) != i:
                    yield other, i, column[other] * value
