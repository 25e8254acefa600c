"""Published facts about sums and duals of binet matrices."""

from functools import cache
from random import Random

import pytest

import oracles
from binetkit import algebra, is_binet
from binetkit.catalog import example
from binetkit.network import is_network
from experiments.claims.chapters.ch04_binet.sums import random_parts


def assert_not_binet(matrix):
    assert not is_binet(matrix) and oracles.decide(matrix, "exhaustive").is_binet is False


def test_binet_matrices_are_not_closed_under_2_sums():
    square = [[1, 1], [1, -1]]
    assert is_binet(square)
    assert_not_binet(algebra.two_sum(square, square))


@cache
def parts(side):
    """Network matrices, and binet matrices that are none, for one side of a sum."""
    rng = Random(side)
    kinds = (0, 0, 1, -1), (0, 0, 0, 1, -1, 2), (0, 0, 0, 1, -1, 0.5)
    binet = [a for k in kinds * 100 if is_binet(a := random_parts(rng, k)[side])]
    return [a for a in binet if is_network(a)], [a for a in binet if not is_network(a)]


@pytest.mark.parametrize("add", [algebra.one_sum, algebra.two_sum, algebra.three_sum])
def test_a_sum_of_a_network_and_a_binet_matrix_is_binet(add):
    """Pitsoulis, Papalamprou, Appa and Kotnyek, arXiv:0901.0885. Two binet matrices may fail."""
    rng, ((networks, binets), (later_networks, later_binets)) = Random(0), map(parts, (0, 1))

    def sums(firsts, seconds):
        return (add(rng.choice(firsts), rng.choice(seconds)) for _ in range(100))

    assert all(map(is_binet, [*sums(networks, later_binets), *sums(binets, later_networks)]))
    assert all(map(is_binet, sums(binets, later_binets))) == (add is algebra.one_sum)


def test_binet_matrices_are_not_closed_under_duality():
    incidence = algebra.dual(example("k4"))
    assert is_binet(incidence)
    assert_not_binet(algebra.dual(incidence))
    assert is_network(algebra.dual(example("k6-directed"))) and not is_binet(example("k6-directed"))
