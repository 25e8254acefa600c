"""Sums (section 2.3) and duality (section 4.6)."""

from collections.abc import Callable
from functools import partial
from random import Random

from binetkit import algebra
from binetkit.applications.regularity import check_regularity
from binetkit.model.matrix import Matrix
from experiments.claims.claim import Case, Claims, Iff, Verdicts, sample
from experiments.instances.matrices import maximal_minors, with_identity
from experiments.instances.small import random_matrix

claim = Claims()


def random_parts(rng: Random, entries: tuple[float, ...] = (0, 0, 1, -1)) -> tuple[Matrix, Matrix]:
    """[A a a; c 0 1] and [1 0 b; d d B], which suit all three sums."""
    shapes = ((rng.randint(2, 4), rng.randint(2, 4)) for _ in range(2))
    first, second = ([rng.choices(entries, k=m) for _ in range(n)] for n, m in shapes)
    first, second = [[*row, row[-1]] for row in first], [[row[0], *row] for row in second]
    first[-1][-2:], second[0][:2] = (0, 1), (1, 0)
    return Matrix(first), Matrix(second)


def _is_unimodular(matrix: Matrix) -> bool:
    return bool(check_regularity(matrix, 1).is_regular)


def _of_unimodular(add: Callable[[Matrix, Matrix], Matrix], rng: Random) -> Case | None:
    parts = random_parts(rng)
    return (
        Case(add(*parts), detail=f"the sum of {parts}") if all(map(_is_unimodular, parts)) else None
    )


def _stays_unimodular(case: Case) -> Verdicts:
    yield _is_unimodular(case.matrix)


_SUMS: tuple[Callable[[Matrix, Matrix], Matrix], ...] = (
    algebra.one_sum,
    algebra.two_sum,
    algebra.three_sum,
)
for _k, _add in enumerate(_SUMS, 1):
    claim(
        "Section 2.3",
        f"The {_k}-sum of two totally unimodular matrices is totally unimodular.",
        sample(
            "pairs of totally unimodular matrices up to 4×5", 100, partial(_of_unimodular, _add)
        ),
        reading=f"{_k}-sums",
    )(_stays_unimodular)


@claim(
    "Section 4.6",
    "The transpose of a compact representation matrix represents the dual matroid.",
    sample("matrices up to 4×4", 100, lambda rng: Case(random_matrix(rng, 4, (0, 0, 1, -1, 2)))),
    reading="duality",
)
def transposes_are_dual(case: Case) -> Verdicts:
    n, m = case.matrix.shape
    theirs = maximal_minors(with_identity(case.matrix.transpose()))
    for basis, determinant in maximal_minors(with_identity(case.matrix)).items():
        others = sorted((x + m) % (n + m) for x in range(n + m) if x not in basis)
        yield Iff(determinant, theirs[tuple(others)])
