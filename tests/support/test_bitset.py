import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from binetkit.support.bitset import plain_bitset, plain_members, plain_union_at

DRAWN = st.sampled_from([1, 10, 30, 60, 64, 65, 200, 3000]), st.floats(0, 1), st.integers(0, 99)


def some_indices(size, density, seed):
    rng = random.Random(seed)
    return [index for index in range(size) if rng.random() < density]


@given(*DRAWN)
def test_members_undoes_bitset_at_every_size_and_density(size, density, seed):
    indices = some_indices(size, density, seed)
    assert list(plain_members(plain_bitset(indices))) == indices


@given(*DRAWN)
def test_the_compiled_functions_agree_with_the_plain_ones(compiled, size, density, seed):
    fast, indices = compiled("binetkit.support._bitset"), some_indices(size, density, seed)
    bits, sets = plain_bitset(indices), [3 << k for k in range(size)]
    assert fast.bitset(reversed(indices)) == bits and list(fast.members(bits)) == indices
    for table in sets, dict(enumerate(sets)):
        assert fast.union_at(table, bits) == plain_union_at(table, bits) == bits | bits << 1


def test_what_is_no_set_is_an_error(compiled):
    fast = compiled("binetkit.support._bitset")
    for function, arguments, error in (
        (fast.members, [-1], OverflowError),
        (fast.members, [-(2**70)], OverflowError),
        (fast.members, ["1"], TypeError),
        (fast.bitset, [[-1]], ValueError),
        (fast.bitset, [[0.5]], TypeError),
        (fast.union_at, [[1], 0b10], IndexError),
    ):
        with pytest.raises(error):
            function(*arguments)
