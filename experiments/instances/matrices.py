"""Small exact helpers that the checks share."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations
from typing import TypeVar

import networkx as nx

from binetkit.model.fields import Q, leading_entries
from binetkit.model.matrix import Entry, Matrix
from oracles.decision import decide

HALF = Fraction(1, 2)
Rows = frozenset[int]
Vector = Mapping[int, Entry]
T = TypeVar("T")


def parsed(text: str) -> Matrix:
    return Matrix([row.split() for row in text.split(";")])


def columns_of(matrix: Matrix) -> list[Vector]:
    return [{i: matrix[i, j] for i in column} for j, column in enumerate(matrix.numerators)]


def ones(rows: Iterable[int]) -> Vector:
    return dict.fromkeys(rows, 1)


def on_rows(rows: Iterable[int], columns: Iterable[Vector]) -> Matrix:
    """The matrix of these columns on these rows, which are renumbered in their order."""
    place, kept = {row: i for i, row in enumerate(rows)}, list(columns)
    entries = ((place[i], j, x) for j, c in enumerate(kept) for i, x in c.items() if i in place)
    return Matrix.from_entries((len(place), len(kept)), entries)


def with_columns(matrix: Matrix, more: Iterable[Vector]) -> Matrix:
    return on_rows(range(matrix.shape[0]), [*columns_of(matrix), *more])


def with_identity(matrix: Matrix) -> Matrix:
    """[I A]"""
    rows = range(matrix.shape[0])
    return on_rows(rows, [*({i: 1} for i in rows), *columns_of(matrix)])


def supports(matrix: Matrix, value: Entry | None = None) -> list[Rows]:
    """s(A•j) for each column, or s_k(A•j) for k = `value`."""
    if value is None:
        return [Rows(column) for column in matrix.numerators]
    return [Rows(i for i, x in column.items() if x == value) for column in columns_of(matrix)]


def united(sets: Iterable[Iterable[int]]) -> Rows:
    return Rows().union(*sets)


def subsets(items: Collection[T]) -> Iterator[tuple[T, ...]]:
    return (some for size in range(len(items) + 1) for some in combinations(items, size))


def overlap_graph(sets: Mapping[int, Rows]) -> "nx.Graph[int]":
    """H: two sets are adjacent if they meet."""
    graph: nx.Graph[int] = nx.Graph()
    graph.add_nodes_from(sets)
    graph.add_edges_from((j, k) for j, k in combinations(sets, 2) if sets[j] & sets[k])
    return graph


def minimal_paths(graph: "nx.Graph[int]") -> Iterator[tuple[int, ...]]:
    """The paths without a chord, in both directions, single vertices included."""
    paths: list[tuple[int, ...]] = [(vertex,) for vertex in graph]
    for path in paths:
        yield path
        passed = {*path, *(near for vertex in path[:-1] for near in graph[vertex])}
        paths += [(*path, onward) for onward in graph[path[-1]] if onward not in passed]


def joined_sets(sets: Mapping[int, Iterable[int]]) -> list[list[int]]:
    """The components of H."""
    graph = overlap_graph({k: Rows(members) for k, members in sets.items()})
    return list(map(sorted, nx.connected_components(graph)))


def is_connected(matrix: Matrix) -> bool:
    return 0 not in matrix.shape and len(matrix.blocks()) == 1


def rank(vectors: Sequence[Vector]) -> int:
    return len(leading_entries(vectors, Q))


def maximal_minors(matrix: Matrix) -> dict[tuple[int, ...], Fraction]:
    n, m = matrix.shape
    return {c: Fraction(matrix.submatrix(range(n), c).det()) for c in combinations(range(m), n)}


def binet_by_oracle(matrix: Matrix) -> bool:
    return bool(decide(matrix, "sat"))
