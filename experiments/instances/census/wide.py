"""All minimally non-binet matrices with few rows, from the definition.

Each basis B allows a set of columns: the v for which Bv is an edge. A matrix is binet iff one such
set holds all its columns. So one pass over the sets decides every extension by a column at once.
"""

from collections.abc import Iterator
from functools import cache
from itertools import combinations_with_replacement

import numpy as np
from numpy.typing import NDArray

from binetkit.model.graph import Edge
from binetkit.model.matrix import Matrix
from binetkit.model.weights import OneForest
from binetkit.support.deadline import checkpoint
from experiments.instances.census.symmetry import Form, lines_of

# One set of columns a row, as bits.
Sets = NDArray[np.uint64]


def basis_shapes(n: int, edges: tuple[Edge, ...] = (), low: int = 0) -> Iterator[tuple[Edge, ...]]:
    """Every basis on n nodes, up to renumbering, switching nodes and reversing edges.

    A component starts with its half-edge or negative cycle, and its trees follow breadth first.
    """
    k = len(edges)
    if k == n:
        yield edges
        return
    for parent in range(low, k):
        yield from basis_shapes(n, (*edges, ((k, 1), (parent, -1))), parent)
    yield from basis_shapes(n, (*edges, ((k, 1),)), k)
    for last in range(k, n):
        path = (((node, -1), (node + 1, 1)) for node in range(k, last))
        yield from basis_shapes(n, (*edges, *path, ((k, 1), (last, 1))), k)


def _packed(members: NDArray[np.bool_]) -> Sets:
    padded = np.pad(members, ((0, 0), (0, -members.shape[1] % 64)))
    return np.ascontiguousarray(np.packbits(padded, axis=1, bitorder="little")).view(np.uint64)


def _unpacked(sets: Sets) -> NDArray[np.bool_]:
    return np.unpackbits(sets.view(np.uint8), axis=-1, bitorder="little").view(np.bool_)


def holding(sets: Sets, k: int) -> NDArray[np.bool_]:
    return sets.view(np.uint8)[:, k >> 3] & (1 << (k & 7)) != 0  # type: ignore[no-any-return]


@cache
def column_sets(entries: str, n: int) -> Sets:
    """The maximal sets of columns that one basis allows."""
    lines = lines_of(entries, n)
    ends = [(node, sign) for node in range(n) for sign in (1, -1)]
    edges = [edge for size in range(3) for edge in combinations_with_replacement(ends, size)]
    allowed = set()
    for basis in map(OneForest, basis_shapes(n)):
        vectors = (tuple(c.get(i, 0) for i in range(n)) for c in map(basis.weight_circuit, edges))
        allowed.add(tuple(sorted({lines.number[v] for v in vectors if v in lines.number})))
    orbits: list[Sets] = []
    for columns in sorted(allowed, key=lambda columns: (-len(columns), columns)):
        checkpoint()
        if not any(_covered(orbit, columns) for orbit in orbits):
            images = np.unique(np.sort(lines.images[list(columns)].T, axis=1), axis=0)
            members = np.zeros((len(images), len(lines.vectors)), dtype=np.bool_)
            np.put_along_axis(members, images, True, axis=1)
            orbits.append(_packed(members))
    return np.concatenate(orbits)


def _covered(sets: Sets, columns: Form) -> bool:
    for k in columns:
        sets = sets[holding(sets, k)]
    return len(sets) > 0


def minimal_by_columns(entries: str, n: int, most: int) -> Iterator[Matrix]:
    """The classes with n rows and at most `most` columns, each once."""
    lines, shorter = lines_of(entries, n), lines_of(entries, n - 1)

    def extend(form: Form, whole: Sets, deletions: list[Sets]) -> Iterator[Matrix]:
        """`whole` holds the sets that allow the form; each of `deletions` those that allow it
        only without one line. A minimal matrix needs one of every kind, and so do its parts.
        """
        checkpoint()
        hopeful = ~np.bitwise_and.reduce(whole)
        for sets in deletions:
            hopeful &= np.bitwise_or.reduce(sets)
        binet = _unpacked(np.bitwise_or.reduce(whole))
        start = form[-1] + 1 if form else 0
        columns = _unpacked(hopeful)[: len(lines.vectors)]
        if len(form) + 1 == most:
            columns &= ~binet[: len(columns)]
        for k in (start + np.flatnonzero(columns[start:])).tolist():
            # A canonical form less its last line is canonical, so each class is met once.
            if lines.canonical(longer := (*form, k)) != longer:
                continue
            if binet[k]:
                kept = holding(whole, k)
                narrowed = [sets[holding(sets, k)] for sets in deletions]
                yield from extend(longer, whole[kept], [*narrowed, whole[~kept]])
            else:
                yield lines.matrix(longer)

    members = _unpacked(column_sets(entries, n - 1))
    without_row = [
        _packed(members[:, [shorter.number[v[:i] + v[i + 1 :]] for v in lines.vectors]])
        for i in range(n)
    ]
    return extend((), column_sets(entries, n), without_row)
