"""Guesses at much smaller minors of a large graph that still fail to embed.

Every guess is put to the recognizer, so a bad one costs time only. An obstruction has few
vertices of degree above 2: the graph must be spared in a few places, and keep a few long paths.
"""

from collections.abc import Iterator, Set
from itertools import chain, pairwise, product
from random import Random

import networkx as nx

from binetkit.applications.projective.minors import Adjacency, Minor
from binetkit.support.components import components
from binetkit.support.deadline import checkpoint

# The edges of one region, which are contracted together or not at all.
Patch = list[int]

# Few patches leave a small graph, which is quick to test, so they are tried first.
_PATCH_COUNTS = (8, 16, 32, 64, 128, 256)
# The size of the regions that are tested for planarity.
_PROBE = 10
# How far the surroundings of a narrow region reach.
_DEPTH = 2
_WORTH_PROBING = 40
# A guess that reduces the whole graph should leave less than this share of its edges.
_BOLD = 0.7
_WORTH_TRYING_FIRST, _SMALL_SHARE = 200, 0.2
# The last guesses reduce one part in so many.
_SHARES = (2, 4, 8, 16)


def guesses(minor: Minor, rng: Random) -> Iterator[Minor]:
    """Smaller minors, the boldest first. One that saves too little is not worth its test."""
    count = len(minor.edges)
    sizes = [len(minor.adjacency) // k for k in _PATCH_COUNTS if len(minor.adjacency) >= 2 * k]
    yield from (guess for guess in _of_all(minor, sizes, rng) if len(guess.edges) < _BOLD * count)
    for share in _SHARES:
        most = count - count / share / 3
        yield from (
            guess for guess in _of_part(minor, sizes, share, rng) if len(guess.edges) < most
        )


def small_guesses(minor: Minor, rng: Random) -> Iterator[Minor]:
    """Only those whose tests cost little beside that of the graph itself."""
    count = len(minor.adjacency)
    if count >= _WORTH_TRYING_FIRST:
        bold = _of_all(minor, [count // k for k in _PATCH_COUNTS[:3]], rng)
        yield from (guess for guess in bold if len(guess.adjacency) <= count * _SMALL_SHARE)


def _of_all(minor: Minor, sizes: list[int], rng: Random) -> Iterator[Minor]:
    graph = minor.adjacency
    quick = []
    for size in sizes[:3]:
        quick.append(minor.reduced(chain(*_cells(graph, size, set(), rng))))
        quick.append(minor.reduced(delete=_beyond_sample(graph, len(graph) // size, rng)))
    yield from sorted(quick, key=lambda guess: len(guess.edges))
    if len(graph) > _WORTH_PROBING:
        yield from (minor.reduced(chain(*_strips(graph, k, set(), rng))) for k in sizes[1:3])
        rough = _rough(graph, rng)
        for size, patches in product(sizes, (_cells, _mixed)):
            yield minor.reduced(chain(*patches(graph, size, rough, rng)))


def _of_part(minor: Minor, sizes: list[int], share: int, rng: Random) -> Iterator[Minor]:
    graph = minor.adjacency
    for patches in _cells, _strips, _cells, _strips, _cells:
        found = patches(graph, rng.choice([2 if patches is _cells else 4, *sizes[1:]]), set(), rng)
        start = rng.randrange(len(found) + 1)
        yield minor.reduced(chain(*(found * 2)[start : start + len(found) // share + 1]))
    yield minor.reduced(delete=_beyond_sample(graph, len(graph) - len(graph) // share, rng))


def _beyond_sample(graph: Adjacency, count: int, rng: Random) -> set[int]:
    """The edges that go if only the hubs and `count` vertices near each other stay.

    Many pieces may hang between a few hubs, as in K3,n. Those cannot be contracted away.
    """
    hubs = {v for v in graph if len(graph[v]) ** 2 > len(graph)}
    rest = {u: {v: e for v, e in graph[u].items() if v not in hubs} for u in graph if u not in hubs}
    return {edge for v in _outwards(rest, rng)[count:] for edge in graph[v].values()}


def _regions(
    graph: Adjacency, size: int, spared: Set[int], rng: Random
) -> Iterator[dict[int, int]]:
    """Round, connected regions that cover the rest of the graph, with neighbours close in order.

    Each maps its vertices to the edges by which they were reached, and its centre to -1.
    """
    taken = set(spared)
    for centre in _outwards(graph, rng):
        if centre in taken:
            continue
        region, queue = {centre: -1}, [centre]
        taken.add(centre)
        for u in queue:
            for v, edge in graph[u].items():
                if v not in taken and len(region) < size:
                    taken.add(v)
                    region[v] = edge
                    queue.append(v)
        yield region


def _cells(graph: Adjacency, size: int, spared: Set[int], rng: Random) -> list[Patch]:
    """Where the graph is wide, a region can become one vertex."""
    return [[*region.values()][1:] for region in _regions(graph, size, spared, rng)]


def _rough(graph: Adjacency, rng: Random) -> set[int]:
    """The regions whose surroundings are not planar, even with all else contracted."""
    rough: set[int] = set()
    for region in _regions(graph, _PROBE, set(), rng):
        checkpoint()
        near = {v for u in region for v in graph[u]}.union(region)
        name = {v: v for v in near} | _roots(graph, graph.keys() - near)
        if not nx.is_planar(nx.Graph([(u, name[v]) for u in near for v in graph[u]])):
            rough.update(region)
    return rough


def _roots(graph: Adjacency, vertices: Set[int]) -> dict[int, int]:
    """For each of the vertices, one that stands for its component among them."""
    parts = components(vertices, lambda u: filter(vertices.__contains__, graph[u]))
    return {v: part[0] for part in parts for v in part}


def _outwards(graph: Adjacency, rng: Random) -> list[int]:
    """The vertices in breadth-first order from a random root, one component after another."""
    return list(chain(*components(rng.sample(list(graph), len(graph)), graph.__getitem__)))


def _strips(
    graph: Adjacency, size: int, spared: Set[int], rng: Random, wide: bool = False
) -> list[Patch]:
    """Where the graph is narrow, a region can become one vertex for each path along it.

    Such a region cuts its surroundings in two. With more parts, the graph branches there. With
    one part it is wide there, and if `wide` is set, a full region becomes one vertex.
    """
    patches = []
    for region in _regions(graph, size, spared, rng):
        checkpoint()
        near = set(region)
        for _ in range(_DEPTH):
            near |= {v for u in near for v in graph[u]}
        side = _roots(graph, near - region.keys())
        parts = len({*side.values()})
        if parts == 2 and len(region) > 2:
            patches.append(_along(graph, set(region), side))
        elif parts == 1 and wide and len(region) == size:
            patches.append([*region.values()][1:])
    return patches


def _mixed(graph: Adjacency, size: int, spared: Set[int], rng: Random) -> list[Patch]:
    return _strips(graph, size, spared, rng, wide=True)


def _along(graph: Adjacency, inside: set[int], side: dict[int, int]) -> Patch:
    """As many disjoint paths as join the two sides, each grown into a tree by what lies nearest."""
    network = nx.Graph([(u, side.get(v, v)) for u in inside for v in graph[u]])
    source, sink = {*side.values()}
    paths = [path[1:-1] for path in nx.node_disjoint_paths(network, source, sink)]
    patch = [graph[u][v] for path in paths for u, v in pairwise(path)]
    queue = list(chain(*paths))
    inside.difference_update(queue)
    for u in queue:
        for v, edge in graph[u].items():
            if v in inside:
                inside.remove(v)
                queue.append(v)
                patch.append(edge)
    return patch
