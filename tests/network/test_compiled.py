"""The network test in C against its plain twin."""

import random
from collections import Counter

import pytest

from binetkit import recognize
from binetkit.network import realization
from binetkit.support.deadline import limited_to
from binetkit.support.errors import UndecidedError
from experiments.instances.scalable import case
from tests.recognizer.cases import random_binet


@pytest.fixture
def both(compiled, monkeypatch):
    """What a function gives with the compiled loop, and without."""
    compiled("binetkit.network._compiled")

    def results(function, *arguments):
        for use in True, False:
            monkeypatch.setattr(realization, "USE_COMPILED", use)
            yield function(*arguments)

    return results


def paths(seed):
    """Some columns of a network matrix or a binet one, at times with an entry changed."""
    rng = random.Random(seed)
    matrix = random_binet(seed, rng.choice((4, 8, 16, 40)), directed=rng.random() < 0.8)
    columns = [dict(column) for column in matrix.numerators if seed % 2 or rng.random() < 0.5]
    if columns and rng.random() < 0.4:
        rng.choice(columns)[rng.randrange(8)] = rng.choice((1, -1))
    spread = rng.choice((1, 1024))
    return [
        (j, [row * spread if value > 0 else ~(row * spread) for row, value in columns[j].items()])
        for j in realization._connected_order(columns)
    ]


def test_both_give_the_same_tree_or_the_same_culprits(both):
    met = Counter()
    for seed in range(2000):
        fits = []
        for directed in True, False:
            fast, plain = both(realization.realize_in_order, paths(seed), directed)
            assert fast == plain and list(fast.tree or ()) == list(plain.tree or ())
            fits.append(plain.tree is not None)
        met[tuple(fits)] += 1
    assert min(met[True, True], met[False, True], met[False, False]) > 50


@pytest.mark.parametrize("family", ["path", "projective-grid", "staircase", "glued-k7", "mixed"])
def test_both_give_the_same_evidence(both, family):
    fast, plain = both(recognize, case(family, 40, 0, 0))
    assert fast == plain and fast.steps == plain.steps


def test_both_heed_the_time_limit(both):
    def stopped():
        with limited_to(0), pytest.raises(UndecidedError) as raised:
            realization.realize_in_order([(0, [0, 1])])
        return raised.type

    assert list(both(stopped)) == [UndecidedError] * 2


@pytest.mark.parametrize(
    ("given", "error"),
    [
        ([(0, [0, 1]), (1, [2, 3]), (2, [1, 2])], ValueError),
        ([(0, [0, ~0])], ValueError),
        ([(0, [0, 1]), (1, [1, 1])], ValueError),
        ([(0, [0, 2**70])], OverflowError),
        ([(0, [0, "1"])], TypeError),
        ([(0, 5)], TypeError),
        ([(0,)], TypeError),
        (5, TypeError),
    ],
)
def test_paths_that_break_the_rules_are_an_error_and_no_verdict(compiled, given, error):
    with pytest.raises(error):
        compiled("binetkit.network._compiled").realize(given, True, lambda: None)
