"""The benchmark's matrices. Each has a verdict that is known without deciding.

The families have about n rows:

- `network`, `path`: network matrices of a random tree, and of a path with arcs that span at most 20
  edges; 3n columns.
- `r-cyclic` to `random-graph`: the planted families, with 3n columns.
- `spoiled-…`: planted matrices with a 7×5 obstruction written over some entries.
- `projective-grid`, `torus-grid`, `tube`, `moebius-ladder`: transposed network matrices of these
  graphs. A tube is a torus grid three squares wide.
- `bipartite`, `ladder-frame`: the same for K₃,ₖ, and for K₃,₅ with a ladder in place of each edge.
- `wheels`, `glued-k6`, `glued-k7`: the same for K₆ with three wheels on triangles, and for K₆ or K₇
  with K₄ glued on triangles again and again.
- `hubs`, `triangle-and-path`: the same for two hubs joined to two cycles, and for K₃ joined to a
  path.
- `grid-in-k6`, `grid-in-k7`: the same for K₆ or K₇ with a square grid glued on one triangle.
- `dumbbell`, `complete`: the same for two K₅ at the ends of a triangular tube, and for Kₖ.
- `staircase`, `two-staircases`: a triangle of ones beside a circulant of width 2, and above another
  triangle.
- `circulant`, `circulant-3`, `circulant-9`: five, three or nine consecutive ones in each column,
  with the rows shuffled.
- `fan`: a 7×5 obstruction whose last row is drawn out into a path, with nested columns along it.
"""

from collections.abc import Callable
from functools import partial
from itertools import combinations, pairwise, product
from math import gcd, isqrt
from random import Random
from typing import NamedTuple

import networkx as nx

from binetkit.applications.bases.trees import network_matrix
from binetkit.model.graph import Arc
from binetkit.model.matrix import Matrix
from experiments.instances.families import PLANTED, Size

# Nonnegative and not binet, so that no pivot gives it away: see δ.1 in docs/background/errata.md.
OBSTRUCTION = ("11111", "10000", "11100", "11000", "10100", "10010", "10001")
MIN_ROWS = 10
# The faces of K₆ in the projective plane.
_FACES = [face for k in range(5) for face in ((5, k, (k + 1) % 5), (k, (k + 1) % 5, (k + 3) % 5))]


class Family(NamedTuple):
    make: Callable[[Random, int], Matrix]
    binet: bool
    network: bool = False


def _planted(name: str, rng: Random, rows: int) -> Matrix:
    return PLANTED[name](rng, Size(rows, 3 * rows))[0]


def _digraph(reach: int | None, rng: Random, rows: int) -> Matrix:
    """Each node hangs from any earlier one; with `reach`, the tree is a path and arcs are short."""
    tree = [(v - 1 if reach else rng.randrange(v), v) for v in range(1, rows + 1)]
    heads = (rng.randint(1, rows) for _ in range(3 * rows))
    others = [(rng.randrange(max(0, v - (reach or v)), v), v) for v in heads]
    return network_matrix(
        [(u, v) if rng.random() < 0.5 else (v, u) for u, v in tree + others], range(rows)
    )


def _spoiled(name: str, rng: Random, rows: int) -> Matrix:
    """A planted matrix with an obstruction written over some of its entries."""
    matrix = _planted(name, rng, rows)
    entries = {(i, j): value for i, j, value in matrix.entries()}
    columns = rng.sample(range(matrix.shape[1]), len(OBSTRUCTION[0]))
    for i, line in zip(rng.sample(range(rows), len(OBSTRUCTION)), OBSTRUCTION, strict=True):
        entries.update(((i, j), int(digit)) for j, digit in zip(columns, line, strict=True))
    return Matrix.from_entries(matrix.shape, ((i, j, value) for (i, j), value in entries.items()))


def _grid(torus: bool, rng: Random, rows: int) -> Matrix:
    """The transposed network matrix of a square grid on the torus or the projective plane.

    It is totally unimodular and about square. By Theorem 4.28 only the projective one is binet.
    """
    side = max(4, isqrt(rows - 1) + (not torus))
    graph = nx.grid_2d_graph(side, side, periodic=torus)
    if not torus:
        rim = (v for v in product(range(side), repeat=2) if {0, side - 1} & {*v})
        graph.add_edges_from(((x, y), (side - 1 - x, side - 1 - y)) for x, y in rim)
    return _cographic(list(graph.edges), rng)


def _ladder(rng: Random, rows: int) -> Matrix:
    """The same for a Möbius ladder, which embeds. Every row could be on its basic cycle."""
    # A seed's cases depend on this order, which NetworkX's `circulant_graph` does not keep.
    half, last = rows - 1, 2 * rows - 3
    arcs: list[Arc] = [(0, last)]
    for v in range(last):
        arcs += [(v, v + half), (v, v + 1)] if v < half else [(v, v + 1)]
    return _cographic(arcs, rng)


def _tube(rng: Random, rows: int) -> Matrix:
    """The same for a torus grid that is three squares wide. Only the whole ring fails."""
    return _cographic(list(nx.grid_2d_graph(3, max(4, rows // 3), periodic=True).edges), rng)


def _ladder_frame(rng: Random, rows: int) -> Matrix:
    """The same for K₃,₅, which does not embed, with a ladder in place of each edge."""
    frame, rungs = nx.complete_bipartite_graph(3, 5), max(1, rows // 15 - 1)
    arcs: list[Arc] = []
    for u, v in frame.edges:
        rails = [[u, *((u, v, side, k) for k in range(rungs)), v] for side in (0, 1)]
        arcs += [arc for rail in rails for arc in pairwise(rail)]
        arcs += zip(rails[0][1:-1], rails[1][1:-1], strict=True)
    return _cographic(arcs, rng)


def _bipartite(rng: Random, rows: int) -> Matrix:
    """The same for K₃,ₙ. Nearly every row passes its test, and all pairs fail for a few reasons."""
    return _cographic(list(nx.complete_bipartite_graph(3, rows // 2 + 1).edges), rng)


def _hubs(rng: Random, rows: int) -> Matrix:
    """The same for two hubs joined to every node of two cycles, which does not embed."""
    graph = nx.disjoint_union_all([nx.cycle_graph(max(3, rows // 4))] * 2)
    return _cographic([*graph.edges, *product("ab", graph)], rng)


def _triangle_and_path(rng: Random, rows: int) -> Matrix:
    """The same for K₃ joined to every node of a path, which holds K₃,₅."""
    path = range(max(5, rows // 3))
    return _cographic([*pairwise("abca"), *pairwise(path), *product("abc", path)], rng)


def _wheels(rng: Random, rows: int) -> Matrix:
    """The same for K₆ with a wheel glued on three of its faces in the projective plane."""
    arcs: list[Arc] = list(combinations(range(6), 2))
    for k, (hub, start, end) in enumerate(rng.sample(_FACES, 3)):
        rim = [(k, place) for place in range(max(1, rows // 3 - 4))]
        arcs += [*pairwise([start, *rim, end]), *product([hub], rim)]
    return _cographic(arcs, rng)


def _glued(nodes: int, rng: Random, rows: int) -> Matrix:
    """The same for K₆ or K₇, with K₄ glued again and again on a face. Only K₆ embeds."""
    arcs: list[Arc] = list(combinations(range(nodes), 2))
    faces = list(_FACES)
    while len(arcs) - nodes + 2 < rows:
        a, b, c = faces.pop(rng.randrange(len(faces)))
        arcs += [(a, nodes), (b, nodes), (c, nodes)]
        faces += [(a, b, nodes), (b, c, nodes), (a, c, nodes)]
        nodes += 1
    return _cographic(arcs, rng)


def _grid_in(nodes: int, rng: Random, rows: int) -> Matrix:
    """The same for K₆ or K₇, with three sides of a grid joined to the corners of a face."""
    side = max(2, isqrt(rows) - 1)
    a, b, c = rng.choice(_FACES)
    arcs: list[Arc] = [*combinations(range(nodes), 2), *nx.grid_2d_graph(side, side).edges]
    for k in range(side):
        arcs += [(a, (0, k)), (b, (k, 0)), (c, (side - 1, k))]
    return _cographic(arcs, rng)


def _dumbbell(rng: Random, rows: int) -> Matrix:
    """The same for a tube with K₅ at each end. Two disjoint K₅ do not embed."""
    length = max(2, rows // 3 - 3)
    graph = nx.cartesian_product(nx.cycle_graph(3), nx.path_graph(length))
    for end in 0, length - 1:
        graph.add_edges_from(combinations([(k, end) for k in range(5)], 2))
    return _cographic(list(graph.edges), rng)


def _complete(rng: Random, rows: int) -> Matrix:
    """The same for a complete graph on 7 or more nodes. Its bonsais are deeply nested."""
    return _cographic(list(combinations(range(max(7, isqrt(2 * rows) + 2)), 2)), rng)


def _staircase(rng: Random, rows: int) -> Matrix:
    """A triangle of ones beside a circulant of width 2, shuffled.

    Its graph is a thin ring round a hub, and only one place on the ring keeps it from being a
    network matrix. Half of the rows pass their tests, and few are on the basic cycle.
    """
    place = rng.sample(range(rows), rows)
    columns = [place[: j + 1] for j in range(rows)] + [
        [place[j - 1], place[j]] for j in range(rows)
    ]
    rng.shuffle(columns)
    entries = ((i, j, 1) for j, column in enumerate(columns) for i in column)
    return Matrix.from_entries((rows, len(columns)), entries)


def _two_staircases(rng: Random, rows: int) -> Matrix:
    """A triangle of ones above another, with three more columns and two more rows, shuffled.

    Its graph is a ladder that is closed to a ring. Cut open anywhere, it has no rigid part.
    """
    size = rows // 2 - 1
    steps = [list(range(k, size)) for k in range(size)]
    a, b, c = range(size, size + 3)
    lines = [[c, *step] for step in steps] + [[b, c, *step] for step in steps]
    lines += [a, b, *steps[0]], [a, b, *steps[-1]]
    rng.shuffle(lines)
    entries = ((i, j, 1) for i, line in enumerate(lines) for j in line)
    return Matrix.from_entries((len(lines), size + 3), entries)


def _circulant(width: int, rng: Random, rows: int) -> Matrix:
    """So many consecutive ones in each column. Every proper stretch is a network matrix.

    The width is an odd prime or its power, and is the determinant for the size that we take.
    """
    size = rows + (gcd(rows, width) > 1)
    place = rng.sample(range(size), size)
    entries = ((place[(j + k) % size], j, 1) for j in range(size) for k in range(width))
    return Matrix.from_entries((size, size), entries)


def _fan(rng: Random, rows: int) -> Matrix:
    """The obstruction with its last row drawn out into a path, and nested columns along that."""
    *fixed, last = OBSTRUCTION
    whole, nested = (j for j, digit in enumerate(last) if digit == "1")
    columns = [[i for i, line in enumerate(fixed) if line[j] == "1"] for j in range(len(last))]
    path = range(len(fixed), rows)
    columns[whole] += path
    stem = columns.pop(nested)
    columns += ([*stem, *path[:k]] for k in range(1, len(path) + 1))
    rng.shuffle(columns)
    entries = ((i, j, 1) for j, column in enumerate(columns) for i in column)
    return Matrix.from_entries((rows, len(columns)), entries)


def _cographic(arcs: list[Arc], rng: Random) -> Matrix:
    rng.shuffle(arcs)
    parts: nx.utils.UnionFind[object] = nx.utils.UnionFind()
    tree = []
    for k, (u, v) in enumerate(arcs):
        if parts[u] != parts[v]:
            parts.union(u, v)
            tree.append(k)
    return network_matrix(arcs, tree).transpose()


_PLANTED = "r-cyclic", "half-binet", "bicyclic", "mixed", "central-one", "central-two"
FAMILIES = {
    "network": Family(partial(_digraph, None), True, network=True),
    "path": Family(partial(_digraph, 20), True, network=True),
    **{name: Family(partial(_planted, name), True) for name in (*_PLANTED, "random-graph")},
    "projective-grid": Family(partial(_grid, False), True),
    "moebius-ladder": Family(_ladder, True),
    "staircase": Family(_staircase, True),
    "two-staircases": Family(_two_staircases, True),
    "torus-grid": Family(partial(_grid, True), False),
    "tube": Family(_tube, False),
    "ladder-frame": Family(_ladder_frame, False),
    "bipartite": Family(_bipartite, False),
    "circulant": Family(partial(_circulant, 5), False),
    "fan": Family(_fan, False),
    "spoiled-half-binet": Family(partial(_spoiled, "half-binet"), False),
    "spoiled-central": Family(partial(_spoiled, "central-two"), False),
    "wheels": Family(_wheels, True),
    "glued-k6": Family(partial(_glued, 6), True),
    "glued-k7": Family(partial(_glued, 7), False),
    "hubs": Family(_hubs, False),
    "triangle-and-path": Family(_triangle_and_path, False),
    "circulant-3": Family(partial(_circulant, 3), False),
    "circulant-9": Family(partial(_circulant, 9), False),
    "grid-in-k6": Family(partial(_grid_in, 6), True),
    "grid-in-k7": Family(partial(_grid_in, 7), False),
    "dumbbell": Family(_dumbbell, False),
    "complete": Family(_complete, False),
}


def case(family: str, rows: int, seed: int, number: int) -> Matrix:
    return FAMILIES[family].make(Random(f"{family} {rows} {seed} {number}"), rows)
