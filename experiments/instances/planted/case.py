"""A planted matrix, and the shuffle that hides how it was made."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from binetkit.model.graph import Edge, Representation
from binetkit.model.indices import SparseColumn
from binetkit.model.matrix import Matrix, assembled
from binetkit.support.errors import InputError
from experiments.instances.planted.walks import NO_END

Edges = Sequence[tuple[int, int]]


@dataclass(frozen=True)
class Planted:
    """A nonnegative binet matrix with the graph it was read off."""

    matrix: Matrix
    representation: Representation
    rows: tuple[int, ...] = ()  # R*, Q or (ε, ρ)
    right_rows: tuple[int, ...] = ()  # those on the right of a central pair
    second: Representation | None = None  # of a noncorelated matrix


def check_size(rows: int, columns: int | None, least_rows: int = 1) -> None:
    if rows < least_rows:
        raise InputError(f"this kind of matrix has at least {least_rows} rows, not {rows}")
    if columns is not None and columns < 1:
        raise InputError(f"a planted matrix has at least one column, not {columns}")


def shuffled(
    rng: Random,
    columns: list[SparseColumn],
    edges: Edges,
    rows: Sequence[int] = (),
    right_rows: Sequence[int] = (),
    second: Edges | None = None,
) -> Planted:
    """Renumber rows, columns and nodes. A tree has one node too many, and loses a random one."""
    count = len(edges)
    order = _permutation(rng, count)
    place = [0] * count
    for new, old in enumerate(order):
        place[old] = new
    nodes = _permutation(rng, max(map(max, edges)) // 2 + 1)
    ends: list[Edge] = [((v, sign),) if v < count else () for v in nodes for sign in (-1, 1)]
    columns = [columns[j] for j in _permutation(rng, len(columns))]

    def graph(basis: Edges) -> Representation:
        def edge(one: int = NO_END, other: int = NO_END) -> Edge:
            return (ends[one] if one != NO_END else ()) + (ends[other] if other != NO_END else ())

        basic = tuple(edge(*basis[row]) for row in order)
        return Representation(basic, tuple(edge(*open_ends(basis, c)) for c in columns))

    whole = not any(1 in column.values() for column in columns)
    renamed = ({place[row]: twice >> whole for row, twice in c.items()} for c in columns)
    return Planted(
        assembled((count, len(columns)), tuple(renamed), 1 if whole else 2),
        graph(edges),
        tuple(place[row] for row in rows),
        tuple(sorted(place[row] for row in right_rows)),
        graph(second) if second else None,
    )


def open_ends(edges: Edges, column: SparseColumn) -> list[int]:
    """The ends of the column's rows that do not cancel."""
    weight: dict[int, int] = {}
    for row, twice in column.items():
        one, other = edges[row]
        weight[one] = weight.get(one, 0) + twice
        weight[other] = weight.get(other, 0) + twice
    weight.pop(NO_END, None)
    ends: list[int] = []
    for end, twice in weight.items():
        if (excess := twice - weight.get(end ^ 1, 0)) > 0:
            ends += [end] * (excess // 2)
    return ends


def _permutation(rng: Random, count: int) -> list[int]:
    random = rng.random
    return sorted(range(count), key=lambda _: random())
