"""Sections 2.3 and 4.5: regularity, vertices and Chvátal rank."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, product
from random import Random

import numpy as np
from numpy.typing import NDArray

from binetkit.applications.bases.elimination import standard_form
from binetkit.applications.regularity import check_regularity
from binetkit.catalog import example
from binetkit.model.matrix import Matrix
from experiments.claims.claim import Case, Claims, Iff, Verdicts, sampled
from experiments.claims.samples import GRAPHS, Drawn, random_matrices
from experiments.instances.matrices import (
    HALF,
    binet_by_oracle,
    columns_of,
    maximal_minors,
    on_rows,
    with_columns,
    with_identity,
)
from experiments.instances.small import random_graph

claim = Claims()
# Inequalities a·x ≤ b in three variables, as rows (a, b) of integers.
System = NDArray[np.int64]


def has_fractional_vertex(matrix: Matrix, k: int, slacks: int = 0) -> bool:
    """Whether {x ≥ 0 : Mx = kb} has one for some integral b; the first `slacks` are not looked at.

    The vertex of a basis depends on b linearly, so it is enough to try a b deep inside the basis's
    cone, with one entry raised by 1.
    """
    n = len(matrix)
    beside = with_columns(matrix, ({i: 1} for i in range(n)))
    for basis, value in maximal_minors(matrix).items():
        if value:
            inverse = standard_form(beside, basis).matrix[:, -n:]
            depth = matrix.denominator * (1 + max(max(x, -x) for _, _, x in inverse.entries()) // 1)
            inside = [depth * sum(row) for row in matrix.submatrix(range(n), basis)]
            sides = [[k * (x + (i == raised)) for raised in range(n)] for i, x in enumerate(inside)]
            for vertex in (inverse @ sides).T:
                seen = (x for j, x in zip(basis, vertex, strict=True) if j >= slacks)
                if min(vertex) >= 0 and any(x % 1 for x in seen):
                    return True
    return False


def _fractional_below(matrix: Matrix, k: int) -> bool:
    """The same for {x ≥ 0 : Ax ≤ kb}."""
    return has_fractional_vertex(with_identity(matrix), k, len(matrix))


_INTEGRAL = random_matrices(
    "random integral matrices up to 3×3", 300, 3, (0, 0, 0, 1, 1, 1, -1, -1, 2)
)
_RATIONAL = random_matrices(
    "random rational matrices up to 3×3", 200, 3, (0, 0, 1, 1, -1, 2, HALF, Fraction(3, 2))
)


@claim.of("Theorem 2.2", _INTEGRAL)
def unimodular(case: Case) -> Verdicts:
    """An integral A is unimodular iff {x ≥ 0 : Ax = b} is integral for all integral b."""
    if sizes := {abs(value) for value in maximal_minors(case.matrix).values() if value}:
        yield Iff(sizes == {1}, not has_fractional_vertex(case.matrix, 1))


@claim.of("Theorem 2.3", _INTEGRAL)
def hoffman_kruskal(case: Case) -> Verdicts:
    """An integral A is totally unimodular iff {x ≥ 0 : Ax ≤ b} is integral for all integral b."""
    minors = maximal_minors(with_identity(case.matrix)).values()
    yield Iff(max(map(abs, minors)) == 1, not _fractional_below(case.matrix, 1))


@claim.of("Theorem 4.14", _RATIONAL, note="For k = 2 and k = 3.")
def k_regular(case: Case) -> Verdicts:
    """A is k-regular iff {x ≥ 0 : Ax ≤ kb} is integral for all integral b."""
    for k in 2, 3:
        yield Iff(check_regularity(case.matrix, k), not _fractional_below(case.matrix, k))


@claim.of("Theorem 4.15", GRAPHS)
def two_regular(case: Drawn) -> Verdicts:
    """Every binet matrix is 2-regular."""
    yield check_regularity(case.matrix, 2).is_regular


@claim.of("Section 4.5", GRAPHS)
def half_integral(case: Drawn) -> Verdicts:
    """For a binet A and an integral b, the vertices of {x ≥ 0 : Ax ≤ b} are half-integral."""
    if sum(case.matrix.shape) <= 8:
        yield not _fractional_below(case.matrix, 2)


def boxed(matrix: Matrix, lower: Sequence[int], upper: Sequence[int]) -> System:
    """lower ≤ (x, Ax) ≤ upper, for a matrix with three columns."""
    rows = (with_identity(matrix.T).to_numpy().T * matrix.denominator).astype(np.int64)
    bounds = np.array([*upper, *(-x for x in lower)]) * matrix.denominator
    return np.column_stack([np.vstack([rows, -rows]), bounds])


def _fractional(system: System) -> Iterator[tuple[System, System, int]]:
    """For each basis of a fractional vertex: its rows, their adjugate and their determinant."""
    tight = system[np.array(list(combinations(range(len(system)), 3)))]
    sides = tight[:, :, :3]
    adjugates = np.cross(sides[:, [1, 2, 0]], sides[:, [2, 0, 1]])
    sizes = (sides[:, 0] * adjugates[:, 0]).sum(axis=1)
    adjugates, sizes = adjugates * np.sign(sizes)[:, None, None], abs(sizes)
    points = np.einsum("tk,tkx->tx", tight[:, :, 3], adjugates)
    feasible = (points @ system[:, :3].T <= sizes[:, None] * system[:, 3]).all(axis=1)
    for t in np.flatnonzero(feasible & (points % np.maximum(sizes, 1)[:, None]).any(axis=1)):
        yield tight[t], adjugates[t], int(sizes[t])


def is_integral(system: System) -> bool:
    return next(_fractional(system), None) is None


def closure(system: System) -> System:
    """The rank-1 closure of a polytope. Multipliers up to 1 on one basis give all needed cuts."""
    cuts = [system]
    for rows, adjugate, size in _fractional(system):
        reach = abs(rows[:, :3]).sum(axis=0).tolist()
        normals = np.array(list(product(*(range(-r, r + 1) for r in reach))))
        weights = normals @ adjugate.T
        kept = ((weights >= 0) & (weights <= size)).all(axis=1)
        cuts.append(np.column_stack([normals[kept], weights[kept] @ rows[:, 3] // size]))
    return np.unique(np.vstack(cuts), axis=0)


@sampled("integral binet matrices with 3 columns, each with 8 random sets of bounds", 120)
def _three_columns(rng: Random) -> Case | None:
    matrix = random_graph(rng, 4)[0]
    return Case(matrix) if matrix.shape[1] == 3 and matrix.denominator == 1 else None


@claim.of(
    "Theorem 4.17",
    _three_columns,
    note="Only polytopes with a fractional vertex count as meeting the hypothesis.",
)
def chvatal_rank_one(case: Case) -> Verdicts:
    """An integral binet matrix has strong Chvátal rank 1."""
    rng = case.rng()
    for _ in range(8):
        lower = [rng.randint(-2, 0) for _ in range(3 + len(case.matrix))]
        system = boxed(case.matrix, lower, [x + rng.randint(1, 3) for x in lower])
        if not is_integral(system):
            yield is_integral(closure(system))


@sampled("K4 with nodes split, an edge added and nodes switched", 30)
def _above_k4(rng: Random) -> Case:
    """Undo a few contractions and deletions, then switch and reverse."""
    edges, nodes = columns_of(example("k4").T), 4
    for _ in range(rng.randint(0, 2)):
        split, sign = rng.randrange(nodes), rng.choice((1, -1))
        moved = [{nodes if v == split else v: x for v, x in edge.items()} for edge in edges]
        edges = [rng.choice(pair) for pair in zip(edges, moved, strict=True)]
        edges.append({split: sign, nodes: -sign})
        nodes += 1
    edges += [{v: rng.choice((1, -1)) for v in rng.sample(range(nodes), 2)}] * rng.randrange(2)
    signs = rng.choices((1, -1), k=nodes)
    return Case(on_rows(range(nodes), edges).scaled(signs, [1] * len(edges)).T)


@claim.of("Theorem 4.18", _above_k4)
def k4_minor(case: Case) -> Verdicts:
    """If a bidirected graph reduces to K4, its edge-node incidence matrix is not binet."""
    yield not binet_by_oracle(case.matrix)
