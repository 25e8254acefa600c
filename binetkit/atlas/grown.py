"""Lists that are made when asked for: signed graphs, and matrices over given entries.

Both are connected graphs with a state on each pair of nodes; a matrix's nodes are its lines. Every
such graph has a node that is no cut node. So it comes from a smaller one, by a new node that has
the least degree among those.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations, product
from math import comb, factorial
from typing import Any, TypeVar

from binetkit.algebra import canonical_form
from binetkit.model.entries import Entry
from binetkit.model.matrix import Matrix, as_matrix
from binetkit.model.signed_graph import SignedEdge, SignedGraph
from binetkit.support.components import components
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.integers import integer
from binetkit.support.progress import report

T = TypeVar("T", bound=Hashable)
UNIT = 0, 1, -1
# A list that is estimated to be longer is refused.
MOST_CLASSES = 200_000


def signed_graphs(
    nodes: int, *, digons: bool = False, loops: bool = False, half_edges: bool = False
) -> Iterator[SignedGraph]:
    """All connected simple signed graphs with so many nodes, up to switching and renaming.

    They come by their number of edges. With `digons` two nodes may have a link of each sign, with
    `loops` a node may have a negative loop, and with `half_edges` a half-edge.

    >>> [sum(1 for _ in signed_graphs(n)) for n in range(1, 6)]
    [1, 1, 3, 12, 79]
    """
    n = min(asked := integer(nodes, "the number of nodes", positive=True), 20)
    labelled = (3 + digons) ** comb(n, 2) * ((1 + loops) * (1 + half_edges)) ** n
    _check_length(Fraction(labelled, factorial(n) * 2 ** (n - 1)), f"{asked} nodes")
    return _lazily(_graphs, n, bool(digons), bool(loops), bool(half_edges))


def matrices(elements: int, entries: Iterable[object] | str = UNIT) -> Iterator[Matrix]:
    """All connected matrices with these entries and so many rows and columns in all.

    They come by their number of rows, once each up to permuting and negating lines. "unit" stands
    for the entries 0 and ±1.

    >>> [sum(1 for _ in matrices(n)) for n in range(2, 6)]
    [1, 2, 5, 14]
    """
    n = min(asked := integer(elements, "the number of elements", positive=True), 30)
    values = _entries(entries)
    states = len({sign * x for x in values for sign in (1, -1)})
    is_signed = min(values) < 0 < max(values)
    shares = (
        Fraction(
            (states if is_signed else len(values)) ** (r * (n - r)), factorial(r) * factorial(n - r)
        )
        for r in range(1, n)
    )
    _check_length(sum(shares, Fraction()) / (2 ** (n - 1) if is_signed else 1), f"{asked} elements")
    return _lazily(_matrices, n, values) if n > 1 else iter(())


def _lazily(make: Callable[..., list[T]], *arguments: object) -> Iterator[T]:
    yield from make(*arguments)


def _entries(entries: Any) -> tuple[Entry, ...]:
    if isinstance(entries, str):
        entries = UNIT if entries == "unit" else entries.split(",")
    if not isinstance(entries, Iterable) or not (row := list(entries)):
        raise InputError(f"give the entries as in (0, 1, -1), not as {entries!r}")
    return tuple(sorted(set(as_matrix([row]).tolist()[0])))


def _check_length(estimate: Fraction, size: str) -> None:
    if estimate > MOST_CLASSES:
        raise InputError(f"{size} are out of reach: there are over {MOST_CLASSES:,} such classes")


def _grown(
    parents: Sequence[T], children: Callable[[T], Iterable[T]], key: Callable[[T], T]
) -> list[T]:
    found: dict[T, T] = {}
    for k, parent in enumerate(parents, 1):
        report(f"extending class {k:,} of {len(parents):,}")
        for child in watched(children(parent)):
            found.setdefault(key(child), child)
    return list(found.values())


def _neighbourhoods(around: list[set[int]], among: Sequence[int]) -> Iterator[tuple[int, ...]]:
    """Those with which a new node has the least degree among the nodes that cut nothing."""
    new = len(around)
    for size in range(1, len(among) + 1):
        for chosen in combinations(among, size):
            graph = [near | {new} if v in chosen else near for v, near in enumerate(around)]
            graph.append(set(chosen))
            if all(_cuts(graph, v) for v, near in enumerate(graph) if len(near) < size):
                yield chosen


def _cuts(graph: list[set[int]], node: int) -> bool:
    others = [v for v in range(len(graph)) if v != node]
    return len(next(components(others, lambda v: graph[v] - {node}))) < len(others)


@cache
def _graphs(nodes: int, digons: bool, loops: bool, half_edges: bool) -> list[SignedGraph]:
    new = nodes - 1
    at_node = [
        [SignedEdge((new,) * k, -1)] * allowed for k, allowed in ((2, loops), (1, half_edges))
    ]
    own = dict.fromkeys((*x, *y) for x, y in product(*(([], edges) for edges in at_node)))
    if not new:
        return [SignedGraph(1, edges) for edges in own]

    def children(parent: SignedGraph) -> Iterator[SignedGraph]:
        around = [
            {u for e in parent.edges if v in e.nodes for u in e.nodes} - {v} for v in range(new)
        ]
        for chosen in _neighbourhoods(around, range(new)):
            for signs in product([(1,), (-1,), (1, -1)][: 2 + digons], repeat=len(chosen)):
                # Switching the new node makes its first single link positive.
                if next((each for each in signs if len(each) == 1), None) != (-1,):
                    links = [
                        SignedEdge((v, new), s)
                        for v, some in zip(chosen, signs, strict=True)
                        for s in some
                    ]
                    yield from (SignedGraph(nodes, (*parent.edges, *links, *more)) for more in own)

    found = _grown(_graphs(new, digons, loops, half_edges), children, SignedGraph.canonical_form)
    return sorted(found, key=lambda graph: len(graph.edges))


@cache
def _matrices(elements: int, entries: tuple[Entry, ...]) -> list[Matrix]:
    if elements == 1:
        return [Matrix.from_entries(shape, ()) for shape in ((0, 1), (1, 0))]
    sizes = sorted({max(x, -x) for x in entries} - {0})
    is_signed = min(entries) < 0 < max(entries)
    values = (
        [sign * x for x in sizes for sign in (1, -1)] if is_signed else [x for x in entries if x]
    )

    def longer(parent: Matrix) -> Iterator[Matrix]:
        (n, m), known = parent.shape, list(parent.entries())
        for rows in _neighbourhoods(list(map(set, parent.lines())), range(n)):
            if 0 in entries or len(rows) == n:
                for column in product(values, repeat=len(rows)):
                    if column[0] > 0 or not is_signed:
                        added = ((i, m, x) for i, x in zip(rows, column, strict=True))
                        yield Matrix.from_entries((n, m + 1), [*known, *added])

    def children(parent: Matrix) -> Iterator[Matrix]:
        yield from longer(parent)
        yield from (child.T for child in longer(parent.T))

    found = _grown(_matrices(elements - 1, entries), children, lambda a: canonical_form(a, "signs"))
    signed = (_signed_over(matrix, entries) for matrix in watched(found))
    return sorted((matrix for matrix in signed if matrix is not None), key=len)


def _signed_over(matrix: Matrix, entries: tuple[Entry, ...]) -> Matrix | None:
    """With lines negated so that it has only these entries, if that can be done."""
    n, m = matrix.shape
    for signs in product((1, -1), repeat=n + m):
        if all(signs[i] * signs[n + j] * x in entries for i, j, x in matrix.entries()):
            return matrix.scaled(signs[:n], signs[n:])
    return None
