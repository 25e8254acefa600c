"""Second counts of the classes, which use neither normal forms nor canonical forms."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache, reduce
from itertools import groupby, product
from math import prod

import numpy as np

from binetkit.atlas.growth import extensions, is_half_integral
from binetkit.atlas.labelling import projections
from binetkit.atlas.stacks import Array, Stack
from binetkit.support.components import components

Polynomial = tuple[int, ...]
# A block of a rational canonical form: an irreducible polynomial and its exponent.
CompanionBlock = tuple[Polynomial, int]


def is_balanced(parents: Stack, children: Stack) -> bool:
    """The mass formula: whether `children` can be the half-integral extensions of `parents`.

    A class with n elements stands for 2ⁿn!/|Aut| row spaces. Count those whose last element is
    neither zero nor in every basis: by the class, and by what is left without that element.
    """
    choices = np.zeros(0, dtype=np.int64)
    for chunk in parents.chunks(256):
        owners, longer = extensions(chunk)
        kept = owners[longer.flags(is_half_integral)]
        choices = np.append(choices, np.bincount(kept, minlength=len(chunk)))
    removable = children.shape[1] + children.doubled.any(axis=2).sum(axis=1)
    return _mass(parents, choices) == _mass(children, removable)


def _mass(stack: Stack, factors: Array) -> Fraction:
    orders = (_automorphisms(each) for chunk in stack.chunks() for each in projections(chunk))
    return sum(map(Fraction, factors.tolist(), orders), Fraction())


def _automorphisms(projection: Array) -> int:
    """The number of signed permutations that keep it, by BLISS.

    The graph has a vertex for each ±x, and one for each pair of them with a positive entry.
    """
    import igraph

    n = len(projection)
    signed = np.kron([[1, -1], [-1, 1]], projection)
    x, y = np.nonzero(np.triu(signed > 0, 1))
    pairs, opposite = 2 * n + np.arange(len(x)), np.arange(n)
    ends = np.concatenate([x, y, opposite]), np.concatenate([pairs, pairs, opposite + n])
    values = np.concatenate([-signed.diagonal(), signed[x, y]])
    graph = igraph.GraphBase(len(values), np.transpose(ends).tolist())
    return int(graph.count_automorphisms(color=np.unique(values, return_inverse=True)[1].tolist()))


def ternary_count(rank: int, elements: int) -> int:
    """The number of ternary matroids without loops, connected or not, by Burnside's lemma.

    >>> ternary_count(2, 4)
    4
    """
    return _orbits(rank, elements) - _orbits(rank - 1, elements)


def _orbits(rank: int, elements: int) -> int:
    """Those of GL(rank, 3) on the multisets of so many points of the projective space."""
    if rank <= 0:
        return int(rank == elements == 0)
    total = Fraction()
    for share, lengths in _cycle_types(rank):
        fixed = [1] + [0] * elements
        for length, size in product(lengths, range(elements + 1)):
            fixed[size] += fixed[size - length] if size >= length else 0
        total += share * fixed[elements]
    return int(total)


@cache
def _cycle_types(rank: int) -> list[tuple[Fraction, list[int]]]:
    """For each conjugacy class: its share of the group, and its cycles on the points."""
    points = np.array([v for v in product((0, 1, -1), repeat=rank) if v > (0,) * rank])
    number = {tuple(s * v % 3): k for k, v in enumerate(points) for s in (1, -1)}
    blocks = [(f, k) for f in _irreducible(rank) for k in range(1, rank // (len(f) - 1) + 1)]
    found = []
    for form in _forms(blocks, rank):
        matrix, at = np.eye(rank, k=1, dtype=np.int64), 0
        for f, k in form:
            power = reduce(np.convolve, [np.array(f)] * k)
            end = at + len(power) - 1
            matrix[end - 1] = np.pad(-power[:0:-1], (at, rank - end))
            at = end
        images = [[number[tuple(v)]] for v in points @ matrix % 3]
        cycles = components(range(len(points)), images.__getitem__)
        found.append((1 / _centralizer(form), [len(cycle) for cycle in cycles]))
    return found


def _irreducible(most: int) -> list[Polynomial]:
    """The monic irreducible polynomials up to this degree, other than x."""
    monic = [(1, *rest) for d in range(1, most + 1) for rest in product(range(3), repeat=d)]
    factors = ((f, g) for f, g in product(monic, repeat=2) if len(f) + len(g) <= most + 2)
    reducible = {tuple(np.convolve(f, g) % 3) for f, g in factors}
    return [f for f in monic if f[-1] and f not in reducible]


def _forms(blocks: list[CompanionBlock], rank: int) -> Iterator[list[CompanionBlock]]:
    if rank == 0:
        yield []
    for place, (f, k) in enumerate(blocks):
        if (size := k * (len(f) - 1)) <= rank:
            yield from ([(f, k), *rest] for rest in _forms(blocks[place:], rank - size))


def _centralizer(form: list[CompanionBlock]) -> Fraction:
    """Its order: that of the automorphism group of the module, for each polynomial."""
    order = Fraction(1)
    for f, group in groupby(form, key=lambda block: block[0]):
        q, parts = Fraction(3 ** (len(f) - 1)), [k for _, k in group]
        order *= q ** sum(map(min, product(parts, repeat=2)))
        order *= prod(1 - q ** -parts[: i + 1].count(k) for i, k in enumerate(parts))
    return order
