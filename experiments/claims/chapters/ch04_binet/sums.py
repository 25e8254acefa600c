"""Sums (section 2.3) and duality (section 4.6)."""

from collections.abc import Callable
from random import Random

from binetkit import algebra
from binetkit.applications.regularity import check_regularity
from binetkit.model.matrix import Matrix
from experiments.claims.claim import Case, Claims, Iff, Source, Verdicts, sample
from experiments.claims.samples import random_matrices
from experiments.instances.matrices import maximal_minors, with_identity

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


def _sums(add: Callable[[Matrix, Matrix], Matrix]) -> Source[Case]:
    def draw(rng: Random) -> Case | None:
        if all(map(_is_unimodular, parts := random_parts(rng))):
            return Case(add(*parts), detail=f"the sum of {parts}")
        return None

    return sample("pairs of totally unimodular matrices up to 4×5", 100, draw)


_CLOSED = "The {}-sum of two totally unimodular matrices is totally unimodular."


@claim("Section 2.3", _CLOSED.format(1), _sums(algebra.one_sum), "1-sums")
@claim("Section 2.3", _CLOSED.format(2), _sums(algebra.two_sum), "2-sums")
@claim("Section 2.3", _CLOSED.format(3), _sums(algebra.three_sum), "3-sums")
def stays_unimodular(case: Case) -> Verdicts:
    yield _is_unimodular(case.matrix)


@claim.of(
    "Section 4.6",
    random_matrices("matrices up to 4×4", 100, 4, (0, 0, 1, -1, 2)),
    reading="duality",
)
def transposes_are_dual(case: Case) -> Verdicts:
    """The transpose of a compact representation matrix represents the dual matroid."""
    n, m = case.matrix.shape
    theirs = maximal_minors(with_identity(case.matrix.T))
    for basis, determinant in maximal_minors(with_identity(case.matrix)).items():
        others = sorted((x + m) % (n + m) for x in range(n + m) if x not in basis)
        yield Iff(determinant, theirs[tuple(others)])
