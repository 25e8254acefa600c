"""Planted matrices for Decomposition, RCyclic, OnehalfbinetQ, Bicyclic, CentralI and CentralII."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import islice, pairwise
from math import isqrt
from random import Random

from binetkit.model.indices import SparseColumn
from experiments.instances.planted.case import Planted, check_size, shuffled
from experiments.instances.planted.walks import ANCHOR, NO_END, Garden, Style


def r_cyclic(rng: Random, rows: int, columns: int | None = None) -> Planted:
    """One full basic cycle, on the planted rows R*, which some column covers.

    >>> from random import Random
    >>> case = r_cyclic(Random(0), 6, 8)
    >>> case.matrix.shape, case.representation.kind
    ((6, 8), 'cyclic')
    """
    check_size(rows, columns)
    garden = Garden(rng, Style.draw(rng))
    cycle = garden.cycle(_cycle_length(rng, 1, rows))
    (root,) = garden.roots
    halves = garden.pick((0, 0, 0.15, 0.5, 0.9))
    garden.partner = lambda root: NO_END if rng.random() < halves else root
    garden.grow(rows)
    return _harvest(garden, columns, [garden.stems(root)], cycle)


def half_binet(rng: Random, rows: int, columns: int | None = None) -> Planted:
    """Every basic cycle is a half-edge; the planted rows Q are some of them.

    >>> from random import Random
    >>> case = half_binet(Random(0), 6, 8)
    >>> case.matrix.shape, case.representation.kind
    ((6, 8), '½-binet')
    """
    check_size(rows, columns)
    garden = Garden(rng, Style.draw(rng))
    count = 1 if rng.random() < 0.1 else _size(rng, min(2, rows), rows)
    half_edges = [garden.half_edge() for _ in range(count)]
    roots = list(garden.roots)
    single = garden.pick((0, 0.1, 0.3, 0.6))

    def partner(root: int) -> int:
        other = garden.pick(roots)
        return (
            NO_END if rng.random() < single or (other == root and not garden.style.twos) else other
        )

    garden.partner = partner
    garden.grow(rows)
    share = garden.pick((0, 0.2, 0.5, 1))
    planted = [row for row in half_edges if rng.random() < share]
    return _harvest(garden, columns, _bridges(garden), planted)


def bicyclic(rng: Random, rows: int, columns: int | None = None) -> Planted:
    """Two full basic cycles, on the planted rows, which are the ½-support of every ½-column.

    >>> from random import Random
    >>> case = bicyclic(Random(0), 6, 8)
    >>> case.matrix.shape, case.representation.kind
    ((6, 8), 'bicyclic')
    """
    check_size(rows, columns, 2)
    garden = Garden(rng, Style.draw(rng))
    total = _cycle_length(rng, 2, rows)
    first = rng.randint(1, total - 1)
    cycles = garden.cycle(first) + garden.cycle(total - first)
    one, other = garden.roots
    across = garden.pick((0.2, 0.5, 0.8, 1))
    garden.partner = lambda root: one + other - root if rng.random() < across else root
    garden.grow(rows)
    return _harvest(garden, columns, _bridges(garden), cycles)


def mixed(rng: Random, rows: int, columns: int | None = None) -> Planted:
    """Full basic cycles and half-edges, at least two components where there are two rows.

    >>> from random import Random
    >>> case = mixed(Random(0), 6, 8)
    >>> case.matrix.shape, case.representation.kind
    ((6, 8), 'general')
    """
    check_size(rows, columns)
    garden = Garden(rng, Style.draw(rng))
    components = _size(rng, min(2, rows), max(min(3, rows), rows // 2))
    spare = _size(rng, 0, rows - components)
    full = garden.pick((0.3, 0.6, 1))
    for k in range(components):
        if k and rng.random() >= full:
            garden.half_edge()
        else:
            length = _cycle_length(rng, 1, 1 + min(spare, 2 * spare // (components - k)))
            spare -= length - 1
            garden.cycle(length)
    roots = list(garden.roots)
    single, own = garden.pick((0, 0.1, 0.4)), garden.pick((0, 0.2, 0.6))
    garden.partner = lambda root: (
        NO_END if rng.random() < single else root if rng.random() < own else garden.pick(roots)
    )
    garden.grow(rows)
    return _harvest(garden, columns, _bridges(garden))


def central_one(rng: Random, rows: int, columns: int | None = None) -> Planted:
    """An {ε,ρ}-central {0,1}-matrix in which no column holds both planted rows (S₀ = ∅).

    >>> from random import Random
    >>> case = central_one(Random(0), 6, 8)
    >>> case.matrix.shape, case.representation.kind
    ((6, 8), 'cyclic')
    """
    check_size(rows, columns, 2)
    style = Style.draw(rng)
    # With few and short columns nearly all of these would be network matrices.
    style = replace(style, onward=max(style.onward, 0.55), extra=style.extra + 0.3)
    garden, first = _central(rng, style, rows, backwards=rng.choice((0, 0, 0.15, 0.4, 0.8)))
    garden.keep_apart(0, 1)
    return _harvest(garden, columns, first, (0, 1), _right_rows(garden))


def central_two(rng: Random, rows: int, columns: int | None = None) -> Planted:
    """An integral {ε,ρ}-central matrix in which some column holds both planted rows (S₀ ≠ ∅).

    >>> from random import Random
    >>> case = central_two(Random(0), 6, 8)
    >>> case.matrix.shape, case.representation.kind
    ((6, 8), 'cyclic')
    """
    check_size(rows, columns, 2)
    style = Style.draw(rng)
    garden, first = _central(rng, replace(style, through=style.through / 2), rows, backwards=0)
    root = garden.edges[0][1]
    garden.roots[root] = {0: 1, 1: 1}
    end = garden.edges[1][0]
    while (step := garden.at[end ^ 1][0])[0] != 0:
        garden.roots[root][step[0]], end = 1, step[1]
    garden.partner = lambda root: root
    return _harvest(garden, columns, [garden.stems(root), *first], (0, 1), _right_rows(garden))


def _central(
    rng: Random, style: Style, rows: int, backwards: float
) -> tuple[Garden, list[SparseColumn]]:
    """A 1-tree with the anchors ε = 0 and ρ = 1, and the columns that it is meant to have.

    The other edges of the cycle may point backwards.
    """
    garden = Garden(rng, style)
    length = _cycle_length(rng, 2, max(2, rows - 1))
    spare = rows - length - 1
    turned = [False]
    for _ in range(length - 2):
        turn = rng.random() < backwards
        if turn and not turned[-1]:
            turn = spare >= 2
            spare -= 2 * turn
        turned.append(turn)
    left = [garden.node(right=False) for _ in range(length - 1)]
    centre = garden.node(right=True)
    garden.edge(left[0] + 1, centre + 1)
    garden.edge(left[-1], centre + 1)
    group = 2
    for (one, other), turn in zip(pairwise(left), turned[1:], strict=True):
        group = group if rng.random() < style.merge else len(garden.edges)
        garden.edge(one + turn, other + 1 - turn, group)
    for row in reversed(range(2, length)):
        near, far = garden.edges[row]
        if far ^ 1 in garden.feed:
            garden.feed.setdefault(near, (row, far))
    if length < rows:
        garden.hang(centre)
    for node in left:
        for end in node, node + 1:
            # Two cycle edges that meet head to head or tail to tail are joined by a third edge.
            if not garden.at[end]:
                garden.hang(end, max(garden.group[row] for row, _ in garden.at[end ^ 1]))
    first: list[SparseColumn] = []
    if len(garden.edges) + 4 <= rows and rng.random() < 0.25:
        # The germ of a disjointly shared bonsai on the right, with an edge for each anchor.
        one = length
        other, inward = garden.hang(centre, one), garden.hang(centre + 1, one)
        garden.keep_apart(0, other)
        garden.keep_apart(1, one)
        pairs = (0, one), (1, other), (inward, one), (inward, other)
        first = [dict.fromkeys(pair, 2) for pair in pairs]
    for _ in range(max(garden.pick((0, 0, 1, 1, 2, 3)), length == 2)):
        if len(garden.edges) + 2 <= rows:
            # The germ of a sensitive bonsai: one edge out of a cycle node and one into it.
            node = garden.pick(left)
            garden.hang(node + 1, garden.hang(node))
    garden.grow(rows)
    return garden, first


def _right_rows(garden: Garden) -> list[int]:
    return [
        row
        for row, (end, _) in enumerate(garden.edges)
        if garden.on_right[end >> 1] and garden.group[row] != ANCHOR
    ]


def _bridges(garden: Garden) -> list[SparseColumn]:
    """2-edges that join all the basic components."""
    roots = list(garden.roots)
    chain = garden.rng.random()
    return [
        garden.stems(root, roots[k if garden.rng.random() < chain else garden.rng.randint(0, k)])
        for k, root in enumerate(roots[1:])
    ]


def _harvest(
    garden: Garden,
    count: int | None,
    first: Iterable[SparseColumn],
    rows: Sequence[int] = (),
    right_rows: Sequence[int] = (),
) -> Planted:
    columns = list(islice(garden.connecting(first, frozenset(right_rows)), count))
    count = count or max(1, len(columns) + round(garden.style.extra * len(garden.edges)))
    columns += [garden.any_column() for _ in range(count - len(columns))]
    return shuffled(garden.rng, columns, garden.edges, rows, right_rows)


def _size(rng: Random, least: int, most: int) -> int:
    """A number in the range, the small ones more often."""
    return least + int((most - least + 1) * rng.random() ** rng.choice((1, 2, 4)))


def _cycle_length(rng: Random, least: int, most: int) -> int:
    """Many columns cover a cycle, so the cap keeps large matrices to a workable size."""
    return _size(rng, least, min(most, max(40, 3 * isqrt(most))))
