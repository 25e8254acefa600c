"""The steps of the lift, each against its definition."""

from itertools import combinations
from random import Random

import pytest

from binetkit import Matrix, algebra, atlas
from binetkit.applications.scaling.dyadic import UnscalableError
from binetkit.applications.signed_graphic.lifting import RATIOS, Lift
from binetkit.applications.signed_graphic.squares import find_square
from binetkit.applications.signed_graphic.ternary import Ternary
from binetkit.model.tableau import Tableau
from experiments.instances.census.sums import scrambled


def singular(matrix):
    n, m = matrix.shape
    return [
        matrix.submatrix(rows, columns).det() == 0
        for k in range(1, min(n, m) + 1)
        for rows in combinations(range(n), k)
        for columns in combinations(range(m), k)
    ]


def test_a_pivot_is_that_of_the_algebra():
    rng = Random(0)
    matrix = Matrix([rng.choices(range(3), k=6) for _ in range(5)], field="GF(3)")
    quick, plain = Ternary.of(matrix), Tableau.of(matrix)
    for _ in range(30):
        i, j, _ = rng.choice(list(plain.matrix.entries()))
        quick.pivot(*rng.sample([plain.rows[i], plain.columns[j]], 2))
        plain = plain.pivoted(plain.rows[i], plain.columns[j])
        assert quick.matrix() == plain.ordered(*quick.sides()).matrix
        assert all(quick.entry(x, y) == quick.entry(y, x) for x in range(11) for y in range(11))


def test_a_matroid_with_a_square_is_not_binary_and_a_regular_one_has_none():
    found = set()
    for matrix in atlas.classes("ternary", 6):
        ternary = Ternary.of(matrix)
        square = find_square(ternary)
        assert (square is None) == (algebra.find_minor(matrix, [[1, 1], [1, 2]]) is None)
        if square:
            part = ternary.part(square).matrix()
            assert part.det() and len(list(part.entries())) == 4
        found.add(square is None)
    assert found == {True, False}


@pytest.mark.parametrize("elements", [6, 7, 8])
def test_a_signed_graph_has_a_lift_with_the_same_singular_submatrices(elements):
    rng, lifted = Random(0), 0
    for matrix in atlas.classes("signed-graphic", elements, where="3-connected"):
        ternary = Ternary.of(scrambled(rng, matrix))
        if square := find_square(ternary):
            same = []
            for lift in (Lift(ternary, square, ratio) for ratio in RATIOS):
                try:
                    list(lift.growth())
                    same.append(singular(lift.dyadic().matrix()) == singular(lift.matrix.matrix()))
                except UnscalableError:
                    continue
            assert any(same)
            lifted += 1
    assert lifted
