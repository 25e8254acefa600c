from contextlib import suppress
from itertools import permutations, product

import pytest

from binetkit import InputError, Matrix, algebra, is_binet
from experiments import smallest_counterexample

A, B = [[1, 1, 0], [1, 2, 2]], [[1, 1], [0, 1], [1, 0]]


def disguises(matrix):
    for each in algebra.bases(matrix):
        n, m = each.shape
        for rows, columns in product(permutations(range(n)), permutations(range(m))):
            moved = each.submatrix(rows, columns).with_labels(None, None)
            # Only the markers' signs matter, and they stand at the ends.
            for first, last in product((1, -1), repeat=2):
                yield moved.scaled([first] + [1] * (n - 2) + [last], [1] * m)
                yield moved.scaled([1] * n, [first] + [1] * (m - 2) + [last])
                yield moved.scaled(
                    [first] + [1] * (n - 2) + [first], [last] + [1] * (m - 2) + [last]
                )


def fitting(matrices, add):
    for matrix in set(matrices):
        with suppress(InputError):
            add(matrix)
            yield matrix


@pytest.mark.parametrize("field", ["Q", "GF(3)"])
def test_every_two_sum(field):
    a, b = Matrix(A, field=field), Matrix(B, field=field)
    places = product(algebra.bases(a), algebra.bases(b), range(3), range(3))
    plain = {algebra.canonical_form(algebra.two_sum(*each)) for each in places}
    assert set(map(algebra.canonical_form, algebra.all_sums(a, b))) == plain and len(plain) > 1


@pytest.mark.parametrize("field", ["Q", "GF(3)"])
def test_every_three_sum(field):
    a, b = Matrix([[1, 1, 1], [-1, 0, 1]], field=field), Matrix([[1, 0, 2], [1, 1, 1]], field=field)
    firsts = list(fitting(disguises(a), lambda x: algebra.three_sum(x, [[1, 0]], field=field)))
    seconds = list(fitting(disguises(b), lambda y: algebra.three_sum([[0, 1]], y, field=field)))
    plain = {algebra.canonical_form(algebra.three_sum(*each)) for each in product(firsts, seconds)}
    assert set(map(algebra.canonical_form, algebra.all_sums(a, b, 3))) == plain and plain


@pytest.mark.parametrize("k", [2, 3])
def test_the_four_results_of_pitsoulis_papalamprou_appa_and_kotnyek(k):
    def holds(one, other):
        return all(map(is_binet, algebra.all_sums(one, other, k)))

    with_network = smallest_counterexample(
        holds, ("binet", "totally-unimodular"), 2 + k, bases=False
    )
    assert not with_network and with_network.holds_up_to == 4 + 2 * k
    found = smallest_counterexample(holds, ("binet", "binet"), 5, bases=False)
    assert all(map(is_binet, found.arguments)) and not holds(*found.arguments)
