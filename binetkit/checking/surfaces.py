"""The records of `projective`: whether a graph embeds in the projective plane.

Loops and parallel edges never change that, and are left out.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from itertools import combinations, pairwise
from typing import TypeVar

from .answers import network_matrix
from .classes import CONETWORK, SIGNED_GRAPHIC
from .fields import TICK, Fields, Invalid, need, quoted

V = TypeVar("V", bound=Hashable)


def adjacency(edges: Iterable[tuple[V, V]]) -> dict[V, set[V]]:
    neighbours = defaultdict(set)
    for u, v in edges:
        if u != v:
            neighbours[u].add(v)
            neighbours[v].add(u)
    return dict(neighbours)


def components(vertices: Iterable[V], edges: Iterable[tuple[V, V]]) -> dict[V, V]:
    """For each vertex, the first of its component."""
    neighbours, first = adjacency(edges), dict[V, V]()
    for start in vertices:
        queue = [start]
        for u in queue:
            if u not in first:
                first[u] = start
                queue += neighbours.get(u, ())
    return first


def traced_faces(
    rotation: Mapping[V, Sequence[V]], twisted: Set[frozenset[V]]
) -> Iterator[tuple[V, ...]]:
    """Each face once: go on by the next edge of each rotation, and reverse the way at a twist.

    >>> triangle = {0: (1, 2), 1: (2, 0), 2: (0, 1)}
    >>> list(traced_faces(triangle, set())), list(traced_faces(triangle, {frozenset((0, 1))}))
    ([(0, 1, 2), (0, 2, 1)], [(0, 1, 2, 0, 1, 2)])
    """
    place = {(v, u): k for v, around in rotation.items() for k, u in enumerate(around)}
    # A side of an edge is its tail, its head, and the way of turning at the tail.
    walked: set[tuple[V, V, int]] = set()
    for turn, tail, head in ((turn, *arc) for turn in (1, -1) for arc in place):
        face = []
        while (tail, head, turn) not in walked:
            face.append(tail)
            walked.add((tail, head, turn))
            if frozenset((tail, head)) in twisted:
                turn = -turn
            walked.add((head, tail, -turn))
            around = rotation[head]
            tail, head = head, around[(place[head, tail] + turn) % len(around)]
        if face:
            TICK.get()()
            yield tuple(face)


def check_embedding(
    edges: Collection[tuple[V, V]],
    rotation: Mapping[V, Sequence[V]],
    twisted: Set[frozenset[V]],
    faces: Sequence[Sequence[V]] | None,
) -> bool:
    """Returns whether the embedding is even a plane one.

    Gluing a disc into each face makes each component a closed surface. By Euler's formula,
    V - E + F is 2 for the sphere, 1 for the projective plane and less for any other.
    """
    neighbours = adjacency(edges)
    need(rotation.keys() == neighbours.keys(), "the rotation is not for the vertices of the graph")
    for vertex, around in rotation.items():
        once = len(around) == len(neighbours[vertex]) and set(around) == neighbours[vertex]
        if not once:
            raise Invalid(f"the rotation at {quoted(vertex)} does not list each neighbour once")
    need(twisted <= set(map(frozenset, edges)), "a twisted edge is not in the graph")
    traced = list(traced_faces(rotation, twisted))
    if faces is not None:
        number = {vertex: k for k, vertex in enumerate(rotation)}
        need(_walks(faces, number) == _walks(traced, number), "the faces are not the rotation's")
    spheres = 2 * len(set(components(neighbours, edges).values()))
    euler = len(neighbours) - sum(map(len, neighbours.values())) // 2 + len(traced)
    need(euler >= spheres - 1, f"V - E + F is {euler}, not {spheres - 1} or {spheres}")
    return euler == spheres


def _walks(faces: Iterable[Sequence[V]], number: dict[V, int]) -> list[list[int]]:
    """The same for every order, start and direction of these closed walks."""
    least = []
    for face in faces:
        walk, forms = [number.get(vertex, -1) for vertex in face], []
        for way in walk, walk[::-1]:
            steps = list(pairwise(way + way[:1]))
            first = min(steps, default=None)
            starts = [k for k, step in enumerate(steps) if step == first]
            forms += [way[k:] + way[:k] for k in starts[:2]]  # No face has a step thrice.
        least.append(min(forms, default=[]))
    return sorted(least)


def _among(vertices: Set[str], lists: Iterable[Iterable[str]], what: str) -> None:
    for name in (name for names in lists for name in names if name not in vertices):
        raise Invalid(f"{what} names {quoted(name)}, which is no vertex")


def _embedded(vertices: Set[str], edges: Collection[tuple[str, str]], embedding: Fields) -> bool:
    rings = embedding.get("rotation", [(str, [str])])
    need(len(dict(rings)) == len(rings), "a vertex has two rotations")
    _among(vertices, [dict(rings)], "a rotation")
    twisted = set(map(frozenset, embedding.get("twisted", [(str, str)], [])))
    faces = embedding.get("faces", [[str]]) if "faces" in embedding else None
    return check_embedding(edges, {v: ring for v, ring in rings if ring}, twisted, faces)


def from_graph6(text: str) -> tuple[int, list[tuple[int, int]]]:
    """The number of vertices, at most 62, and the edges."""
    need(text and all("?" <= c <= "~" for c in text) and text[0] != "~", "graph6 is unreadable")
    n, bits = ord(text[0]) - 63, "".join(f"{ord(c) - 63:06b}" for c in text[1:])
    pairs = sorted(combinations(range(n), 2), key=lambda pair: pair[::-1])
    need(0 <= len(bits) - len(pairs) < 6 and "1" not in bits[len(pairs) :], "graph6 is unreadable")
    return n, [pair for pair, bit in zip(pairs, bits, strict=False) if bit == "1"]


def check_branch_sets(
    edges: Iterable[tuple[V, V]], graph6: str, sets: Sequence[Sequence[V]]
) -> None:
    """Contracting set k to the vertex k leaves all the edges of the graph6."""
    n, pattern = from_graph6(graph6)
    need(len(sets) == n, f"the minor needs {n} branch sets, not {len(sets)}")
    owner = {vertex: k for k, vertices in enumerate(sets) for vertex in vertices}
    need(len(owner) == sum(map(len, sets)), "a vertex is listed twice")
    inside = [(u, v) for u, v in edges if u in owner and v in owner]
    first = components(owner, [(u, v) for u, v in inside if owner[u] == owner[v]])
    for k, vertices in enumerate(sets):
        need(len({first[v] for v in vertices}) == 1, f"branch set {k} is empty or not connected")
    joined = {frozenset((owner[u], owner[v])) for u, v in inside}
    for j, k in pattern:
        need(frozenset((j, k)) in joined, f"no edge joins the branch sets {j} and {k}")


def _does_not_embed(graph6: str, proof: Fields) -> None:
    """No list of forbidden minors is trusted: the minor is refuted afresh, in one of two ways.

    Embed each component in the sphere or the projective plane, with discs as faces. Over GF(3)
    neither surface has homology in dimension 1, so the faces span the cycles, and each edge is on
    two faces. So the transposed network matrix is signed-graphic. In the sphere all faces can be
    oriented alike, and it is even a network matrix.

    Or there are two non-planar parts with at most a vertex v in common. Each has a one-sided cycle
    that avoids v: otherwise a one-sided curve meets the part in v at most, and cutting along that
    curve shows it to be planar. But the projective plane has no two disjoint one-sided cycles.
    """
    arcs = [(str(u), str(v)) for u, v in from_graph6(graph6)[1]]
    if "parts" not in proof:
        cycles = network_matrix(arcs, proof.get("tree", [int])).transposed()
        SIGNED_GRAPHIC.refute(cycles.ternary(), proof)
        return
    parts = proof.get("parts", (Fields, Fields))
    first, second = (set(part.get("vertices", [str])) for part in parts)
    need(len(first & second) <= 1, "the two parts have more than a vertex in common")
    for part, vertices in zip(parts, (first, second), strict=True):
        inside = [arc for arc in arcs if vertices.issuperset(arc)]
        CONETWORK.refute(network_matrix(inside, part.get("tree", [int])), part)


def projective(given: Fields, record: Fields, proofs: Fields) -> str:
    edges, vertices = given.get("edges", [(str, str)]), set(listed := given.get("vertices", [str]))
    need(len(vertices) == len(listed), "a given vertex is listed twice")
    _among(vertices, edges, "a given edge")
    record.agrees("vertices", int, len(vertices))
    record.agrees("edges", int, len(edges))
    if record.get("projective_planar", bool):
        is_plane = _embedded(vertices, edges, record.get("embedding", Fields))
        return "embeds in the projective plane" + ", and even in the plane" * is_plane
    rest = ""
    if "obstruction" in record:
        edges = subgraph(edges, record.get("obstruction", Fields))
        vertices = set(adjacency(edges))
        places, embeddings = chains(edges), proofs.get("deletions", [Fields])
        need(len(embeddings) == len(places), "the obstruction is not shown to be minimal")
        for k, embedding in zip(places, embeddings, strict=True):
            _embedded(vertices, edges[:k] + edges[k + 1 :], embedding)
        rest = "; its obstruction does not, though all proper subgraphs of that do"
    minor = record.get("forbidden_minor", Fields)
    _among(vertices, sets := minor.get("branch_sets", [[str]]), "a branch set")
    check_branch_sets(edges, graph6 := minor.get("graph6", str), sets)
    _does_not_embed(graph6, proofs.get("minor", Fields))
    minor.skip("that the minor is minimal")
    return f"does not embed in the projective plane: its minor {graph6} (graph6) does not{rest}"


def subgraph(whole: list[tuple[str, str]], part: Fields) -> list[tuple[str, str]]:
    edges: list[tuple[str, str]] = part.get("edges", [(str, str)])
    distinct = {frozenset((u, v)) for u, v in edges if u != v}
    fits = len(distinct) == len(edges) and distinct <= set(map(frozenset, whole))
    need(fits, "the obstruction is no simple subgraph")
    vertices = sorted(part.get("vertices", [str]))
    need(vertices == sorted(adjacency(edges)), "the obstruction's edges have other vertices")
    return edges


def chains(edges: list[tuple[str, str]]) -> list[int]:
    """The place of one edge in each path through vertices of degree 2.

    Without that edge the rest of its path only hangs on, as it does without any other.
    """
    at = defaultdict(list)
    for k, edge in enumerate(edges):
        for vertex in edge:
            at[vertex].append(k)
    links = [(two[0], two[1]) for two in at.values() if len(two) == 2]
    return sorted(set(components(range(len(edges)), links).values()))
