"""Derive the obstructions to the projective plane with no help from the recognizer.

The search starts from K7, K4,6 and two copies of K5 that share some vertices or none. It goes
on by deleting, contracting, splitting vertices, and exchanging triangles with vertices of degree 3.
Graphs are held as canonical graph6, so each is met once. `python -m` on this module prints the
minor-minimal ones.
"""

from collections.abc import Iterator
from functools import cache
from itertools import combinations
from typing import TypeAlias

import networkx as nx

from binetkit.support.progress import report
from experiments.claims.chapters.ch04_binet.surfaces import embeds

Graph: TypeAlias = "nx.Graph[int]"


def minimal_subgraphs() -> Iterator[str]:
    """The graphs with degrees of 3 or more that do not embed, but do once any edge is deleted.

    From a graph that is not minimal the search deletes an edge. From a minimal one it splits a
    vertex, contracts an edge, or exchanges Y and Δ. It keeps every result that fails to embed.
    """
    five = nx.complete_graph(5)
    pairs = (nx.compose(five, nx.complete_graph(range(k, k + 5))) for k in range(1, 6))
    seeds = nx.complete_graph(7), nx.complete_bipartite_graph(4, 6), *pairs
    queue = list(filter(_fails, map(canonical, seeds)))
    seen = set(queue)
    for code in queue:
        report(f"obstructions, {len(seen)} graphs met")
        graph = decoded(code)
        if not (onward := list(filter(_fails, deletions(graph)))):
            yield code
            others = filter(_fails, (*contractions(graph), *_exchanges(graph)))
            onward = [*map(canonical, splittings(graph)), *others]
        queue += sorted(set(onward) - seen)
        seen.update(onward)


def is_minor_minimal(code: str) -> bool:
    """For a minimal subgraph."""
    return not any(map(_fails, contractions(decoded(code))))


@cache
def _fails(code: str) -> bool:
    return not embeds(decoded(code))


def decoded(code: str) -> Graph:
    graph: Graph = nx.from_graph6_bytes(code.encode())
    return graph


def deletions(graph: Graph) -> Iterator[str]:
    for edge in graph.edges:
        yield canonical(nx.Graph([other for other in graph.edges if other != edge]))


def contractions(graph: Graph) -> Iterator[str]:
    for u, v in graph.edges:
        yield canonical(nx.contracted_nodes(graph, u, v, self_loops=False))


def splittings(graph: Graph) -> Iterator[Graph]:
    """A vertex becomes two adjacent ones, which share its edges, at least two each."""
    new = len(graph)
    for v in graph:
        _, *movable = graph[v]
        for size in range(2, len(movable)):
            for moved in combinations(movable, size):
                split = graph.copy()
                split.remove_edges_from((v, u) for u in moved)
                split.add_edges_from((new, u) for u in (v, *moved))
                yield split


def _exchanges(graph: Graph) -> Iterator[str]:
    for v in graph:
        if len(graph[v]) == 3:
            triangle = combinations(graph[v], 2)
            yield canonical(nx.Graph([*(e for e in graph.edges if v not in e), *triangle]))
    for corners in combinations(graph, 3):
        if all(graph.has_edge(u, v) for u, v in combinations(corners, 2)):
            others = (edge for edge in graph.edges if not {*edge} <= {*corners})
            yield canonical(nx.Graph([*others, *((v, len(graph)) for v in corners)]))


def canonical(graph: Graph) -> str:
    """The same graph6 for all graphs that are isomorphic once degrees below 3 are smoothed away.

    >>> canonical(nx.wheel_graph(4)), canonical(nx.Graph("ab ac ad bc bd cx xd".split()))
    ('C~', 'C~')
    """
    around = {v: set(graph[v]) for v in graph}
    while low := [v for v in around if len(around[v]) < 3]:
        neighbours = around.pop(low[0])
        for u in neighbours:
            around[u] = (around[u] | neighbours) - {u, low[0]}
    least = nx.empty_graph(len(around))
    least.add_edges_from(min(_numberings(around, dict.fromkeys(around, 0))))
    return str(nx.to_graph6_bytes(least, header=False), "ascii").strip()


def _numberings(
    around: dict[int, set[int]], colour: dict[int, int]
) -> Iterator[list[tuple[int, int]]]:
    """The edges under each numbering that refining the colours and breaking ties can give."""
    while True:
        looks = {v: (colour[v], *sorted(colour[u] for u in around[v])) for v in around}
        rank = {look: k for k, look in enumerate(sorted(set(looks.values())))}
        stable = len(rank) == len(set(colour.values()))
        colour = {v: rank[looks[v]] for v in around}
        if stable:
            break
    classes = ([v for v in around if colour[v] == k] for k in range(len(rank)))
    tied = next((members for members in classes if len(members) > 1), [])
    if not tied:
        yield sorted((colour[u], colour[v]) for u in around for v in around[u])
    for k, v in enumerate(tied):
        # Exchanging two vertices with the same neighbours changes nothing.
        if all(around[v] - {u} != around[u] - {v} for u in tied[:k]):
            yield from _numberings(around, colour | {v: -1})


if __name__ == "__main__":
    for found in filter(is_minor_minimal, minimal_subgraphs()):
        print(found)
