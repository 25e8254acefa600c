"""Chapter 12: Kotnyek's necessary conditions, and the question about signed-graphic matroids."""

from collections.abc import Sequence
from itertools import product
from random import Random

import numpy as np

from binetkit.algebra import bases
from binetkit.applications.signed_graphic import is_signed_graphic
from binetkit.model.matrix import Matrix
from binetkit.network import is_network
from binetkit.sat.signed_graphic import decide_signed_graphic
from experiments.claims.claim import Case, Claims, Iff, Verdicts, sample, sampled
from experiments.claims.samples import GRAPHS, Drawn
from experiments.instances import signed
from experiments.instances.matrices import Vector, columns_of, on_rows
from experiments.instances.small import random_graph

claim = Claims()


def is_sum_of_networks(matrix: Matrix) -> bool:
    """Whether A = N₁ + N₂ with [N₁ N₂] and [N₁; N₂] network matrices, by backtracking."""
    n, columns = matrix.shape[0], columns_of(matrix)

    def completes(pairs: Sequence[tuple[Vector, Vector]]) -> bool:
        beside = on_rows(range(n), (column for pair in pairs for column in pair))
        above = on_rows(
            range(2 * n), ({**one, **{n + i: x for i, x in two.items()}} for one, two in pairs)
        )
        if not (is_network(beside) and is_network(above)):
            return False
        if len(pairs) == len(columns):
            return True
        whole = [columns[len(pairs)].get(i, 0) for i in range(n)]
        firsts = product(*([x for x in (0, 1, -1) if -1 <= total - x <= 1] for total in whole))
        splits = (
            (dict(enumerate(one)), {i: whole[i] - x for i, x in enumerate(one)}) for one in firsts
        )
        return any(completes([*pairs, split]) for split in splits)

    return completes([])


def has_small_signed_sums(matrix: Matrix) -> bool:
    """Whether each set of rows, and each of columns, has a signed sum with entries up to 2."""
    for lines in matrix.to_numpy(), matrix.to_numpy().T:
        weights = np.array(list(product((0, 1, -1), repeat=len(lines))))
        small = weights[(abs(weights @ lines) <= 2).all(axis=1)]
        if len(np.unique(abs(small), axis=0)) < 2 ** len(lines):
            return False
    return True


def _integral(rng: Random, most: int) -> Case | None:
    matrix = random_graph(rng, most)[0]
    return Case(matrix) if matrix.denominator == 1 and not is_network(matrix) else None


@claim(
    "Theorem 12.1",
    "An integral binet matrix is N₁ + N₂, with [N₁ N₂] and [N₁; N₂] network matrices.",
    sample(
        "integral binet matrices up to 4×4 that are no network matrices",
        100,
        lambda rng: _integral(rng, 4),
    ),
)
def sum_of_networks(case: Case) -> Verdicts:
    yield is_sum_of_networks(case.matrix)


@claim(
    "Theorem 12.2",
    "Any rows or columns of an integral binet matrix have a signed sum over {0, ±1, ±2}.",
    sample(
        "integral binet matrices up to 6×6 that are no network matrices",
        300,
        lambda rng: _integral(rng, 6),
    ),
)
def signed_sums(case: Case) -> Verdicts:
    yield has_small_signed_sums(case.matrix)


@claim(
    "Chapter 12",
    "At most 2m pivots make a binet matrix integral.",
    GRAPHS,
    note="Any basis is at most m pivots away, so this asks for an integral one.",
)
def integral_after_pivots(case: Drawn) -> Verdicts:
    if case.matrix.denominator > 1:
        yield any(tableau.denominator == 1 for tableau in bases(case.matrix))


@sampled("signed graphs on 6 to 10 nodes, their duals and near misses, against SAT", 60)
def _ternary(rng: Random) -> Case:
    return Case(signed.signed_case(rng.choice(signed.FAMILIES), rng, rng.randint(6, 10))[0])


@claim(
    "Chapter 12",
    "The recognition procedure can decide whether a matroid over GF(3) is signed-graphic.",
    _ternary,
    reading="open question",
    note="It can, on a scaling of one of three lifts to the rationals. Lifting takes polynomial "
    "time. Whether scaling does is still open.",
)
def decides_signed_graphic(case: Case) -> Verdicts:
    yield Iff(is_signed_graphic(case.matrix), decide_signed_graphic(case.matrix))
