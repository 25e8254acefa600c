"""Matrices over GF(3) from signed graphs of about n nodes, in a random basis.

A family is a shape, and perhaps a variant, as in `wheel` or `ring/half-edges/dual`. The shapes have
random signs: `random` and `cubic` graphs, a `grid`, a `cylinder` four squares round, a `ladder`
closed to a circle, a `wheel`, a `ring` of doubled edges, and a `chain` of small dense graphs.
`half-edges` adds one at a fifth of the nodes. A `dual` is transposed, and a `near-miss` has one
entry changed; those two have no planted verdict.
"""

from collections.abc import Callable
from itertools import combinations, pairwise, product
from math import isqrt
from random import Random

from binetkit.applications.signed_graphic.ternary import Ternary
from binetkit.model.fields import GF3
from binetkit.model.matrix import Matrix
from binetkit.support.bitset import bitset, first

Pairs = list[tuple[int, int]]


def _round(nodes: range) -> Pairs:
    return list(pairwise([*nodes, nodes[0]]))


def _random(rng: Random, n: int) -> Pairs:
    return [(rng.randrange(n), rng.randrange(n)) for _ in range(3 * n)]


def _cubic(rng: Random, n: int) -> Pairs:
    order = rng.sample(range(n), n)
    return [*_round(range(n)), *zip(order[::2], order[1::2], strict=False)]


def _strip(width: int, n: int, closed: bool) -> Pairs:
    levels = [range(start, start + width) for start in range(0, max(n - width, 0) + 1, width)]
    across = [pair for level in levels for pair in (_round(level) if closed else pairwise(level))]
    return across + [(v, v + width) for level in levels[:-1] for v in level]


def _ladder(_: Random, n: int) -> Pairs:
    half = n // 2
    return [*_round(range(half)), *_round(range(half, 2 * half)), *enumerate(range(half, 2 * half))]


def _chain(rng: Random, n: int) -> Pairs:
    """Each K₅ shares one, two or three nodes with the one before."""
    pairs: Pairs = []
    start = 0
    while not pairs or start + 5 <= n:
        pairs += combinations(range(start, start + 5), 2)
        start += rng.choice((2, 3, 4))
    return pairs


SHAPES: dict[str, Callable[[Random, int], Pairs]] = {
    "random": _random,
    "cubic": _cubic,
    "grid": lambda _, n: _strip(isqrt(n), n, closed=False),
    "cylinder": lambda _, n: _strip(4, n, closed=True),
    "ladder": _ladder,
    "wheel": lambda _, n: [*_round(range(1, n)), *((0, v) for v in range(1, n))],
    "ring": lambda _, n: _round(range(n)) * 2,
    "chain": _chain,
}
FAMILIES = [
    "".join(names) for names in product(SHAPES, ("", "/half-edges"), ("", "/dual", "/near-miss"))
]


def signed_case(family: str, rng: Random, n: int) -> tuple[Matrix, bool | None]:
    """The matrix, and whether it is signed-graphic if that is planted."""
    shape, *variants = family.split("/")
    pairs = SHAPES[shape](rng, n := max(n, 4))
    signs = [rng.choice((1, -1)) for _ in pairs]
    if shape == "ring":
        signs = [1] * n + [-1] * n
    elif shape == "wheel":  # with a positive rim it would be graphic
        signs[0] *= -1 if signs[: n - 1].count(-1) % 2 == 0 else 1
    edges = [{u: 1} | {v: -sign} for (u, v), sign in zip(pairs, signs, strict=True)]
    if "half-edges" in variants:
        edges += [{v: 1} for v in rng.sample(range(n), n // 5 + 1)]
    matrix = in_random_basis(rng, edges)
    if "near-miss" in variants and 0 not in matrix.shape:
        place = rng.randrange(matrix.shape[0]), rng.randrange(matrix.shape[1])
        entries = {(i, j): value for i, j, value in matrix.entries()}
        entries[place] = entries.get(place, 0) + rng.choice((1, 2))
        return Matrix.from_entries(matrix.shape, ((*p, v) for p, v in entries.items()), GF3), None
    return (matrix.transpose(), None) if "dual" in variants else (matrix, True)


def in_random_basis(rng: Random, edges: list[dict[int, int]]) -> Matrix:
    """The first basis in a random order of the edges, which are negated at random."""
    n, edges = 1 + max(v for edge in edges for v in edge), rng.sample(edges, len(edges))
    incidence = Matrix((n, len(edges)), edges, field=GF3)
    matrix = Ternary.of(incidence.scaled([1] * n, [rng.choice((1, -1)) for _ in edges]))
    nodes = bitset(range(n))
    for edge in range(n, n + len(edges)):
        if free := matrix.support(edge) & nodes:
            matrix.pivot(first(free), edge)
    return matrix.part(range(n, n + len(edges))).matrix()
