"""Planted network matrices, and {ε,ρ}-noncorelated ones (section 11.4)."""

from dataclasses import replace
from random import Random
from typing import NamedTuple

from binetkit.model.indices import SparseColumn
from experiments.instances.planted.case import Planted, check_size, open_ends, shuffled
from experiments.instances.planted.walks import Garden, Style


class _Piece(NamedTuple):
    """A tree, as (tail, head) ends on the nodes 0..rows, and directed paths in it."""

    edges: list[tuple[int, int]]
    columns: list[SparseColumn]


def network(rng: Random, rows: int, columns: int | None = None) -> Planted:
    """A nonnegative network matrix.

    >>> from random import Random
    >>> case = network(Random(0), 6, 8)
    >>> case.matrix.shape, case.representation.kind
    ((6, 8), 'network')
    """
    check_size(rows, columns)
    edges, paths = _piece(rng, rows, columns)
    return shuffled(rng, paths[:columns], edges)


def noncorelated(rng: Random, rows: int, columns: int | None = None) -> Planted:
    """A connected network matrix whose planted rows alternate in just one of its two graphs.

    The matrix is a 2-sum of 2-sums, and `second` is `representation` after a Whitney twist. It has
    more columns than asked for if it needs them to be connected.

    >>> from random import Random
    >>> case = noncorelated(Random(0), 6, 8)
    >>> case.matrix.shape, case.representation.kind
    ((6, 8), 'network')
    """
    check_size(rows, columns, 3)
    inner_rows = rng.randint(2, rows - 1)
    outer, inner = _nested(rng, rows + 1 - inner_rows), _nested(rng, inner_rows)
    marker, epsilon = rng.sample(range(len(outer.edges)), 2)
    # The twist keeps the direction of the path that stands for the marker and turns all the rest.
    rho = rng.randrange(inner_rows)
    paths = [path for path in inner.columns if rho not in path]
    path = rng.choice(paths) if paths else {(rho + rng.randrange(1, inner_rows)) % inner_rows: 2}
    one, other = (_two_sum(outer, marker, inner, path, twist) for twist in (False, True))
    if columns is not None:
        one = _resized(rng, one, columns)
    pair = [epsilon - (epsilon > marker), len(outer.edges) - 1 + rho]
    rng.shuffle(pair)
    return shuffled(rng, one.columns, one.edges, pair, second=other.edges)


def _piece(rng: Random, rows: int, least_columns: int | None = None) -> _Piece:
    style = Style.draw(rng)
    garden = Garden(rng, replace(style, merge=max(style.merge, rng.choice((0, 1)))))
    garden.edge(garden.node(right=False), garden.node(right=True) + 1)
    garden.grow(rows)
    columns = list(garden.connecting((), frozenset()))
    count = least_columns or max(1, len(columns) + round(style.extra * rows))
    columns += [garden.any_column() for _ in range(count - len(columns))]
    return _Piece(garden.edges, columns)


def _nested(rng: Random, rows: int, depth: int = 3) -> _Piece:
    if rows < 3 or not depth or rng.random() < 0.55:
        return _piece(rng, rows)
    inner_rows = rng.randint(2, rows - 1)
    outer = _nested(rng, rows + 1 - inner_rows, depth - 1)
    inner = _nested(rng, inner_rows, depth - 1)
    marker = rng.randrange(len(outer.edges))
    return _two_sum(outer, marker, inner, rng.choice(inner.columns), rng.random() < 0.5)


def _two_sum(outer: _Piece, marker: int, inner: _Piece, path: SparseColumn, twist: bool) -> _Piece:
    """Put the inner tree, reversed if `twist`, in place of the marker edge, along the path."""
    inner_edges = [(a ^ twist, b ^ twist) for a, b in inner.edges]
    poles = {end & 1: end >> 1 for end in outer.edges[marker]}
    name = {end >> 1: poles[end & 1] for end in open_ends(inner_edges, path)}
    rest = [node for node in range(len(inner_edges) + 1) if node not in name]
    name.update((node, len(outer.edges) + 1 + k) for k, node in enumerate(rest))
    edges = outer.edges[:marker] + outer.edges[marker + 1 :]
    shift = len(edges)
    edges += [(2 * name[a >> 1] + (a & 1), 2 * name[b >> 1] + (b & 1)) for a, b in inner_edges]
    detour = {row + shift: 2 for row in path}
    columns = [
        {row - (row > marker): 2 for row in column if row != marker}
        | (detour if marker in column else {})
        for column in outer.columns
    ]
    columns += [{row + shift: 2 for row in c} for c in inner.columns if c is not path]
    return _Piece(edges, columns)


def _resized(rng: Random, piece: _Piece, count: int) -> _Piece:
    """Drop columns that connect nothing new, or repeat some, to come to this count."""
    block = [{row} for row in range(len(piece.edges))]
    needed: list[SparseColumn] = []
    spare: list[SparseColumn] = []
    for column in piece.columns:
        blocks = sorted({id(block[row]): block[row] for row in column}.values(), key=len)
        (needed if len(blocks) > 1 else spare).append(column)
        for smaller in blocks[:-1]:
            blocks[-1] |= smaller
            for row in smaller:
                block[row] = blocks[-1]
    rng.shuffle(spare)
    spare += rng.choices(piece.columns, k=count)
    return _Piece(piece.edges, needed + spare[: max(0, count - len(needed))])
