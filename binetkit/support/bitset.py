"""Sets of row or column indices as Python integers."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np


def _table(offset: int) -> list[tuple[int, ...]]:
    table: list[tuple[int, ...]] = [()]
    for bit in range(offset, offset + 10):
        table += [(*smaller, bit) for smaller in table]
    return table


_A, _B, _C, _D, _E, _F = map(_table, range(0, 60, 10))


def plain_members(bits: int) -> Sequence[int]:
    """The indices in increasing order. Every inner loop calls this, so each size has its method."""
    if bits < 1 << 30:
        return _A[bits & 1023] + _B[bits >> 10 & 1023] + _C[bits >> 20]
    if bits < 1 << 60:
        low = _A[bits & 1023] + _B[bits >> 10 & 1023] + _C[bits >> 20 & 1023]
        bits >>= 30
        return low + (_D[bits & 1023] + _E[bits >> 10 & 1023] + _F[bits >> 20])
    found: list[int] = []
    if bits.bit_count() > 24:
        data = np.frombuffer(bits.to_bytes(bits.bit_length() + 7 >> 3, "little"), np.uint8)
        found = np.unpackbits(data, bitorder="little").view(bool).nonzero()[0].tolist()
        return found
    while bits:
        top = bits.bit_length() - 1
        found.append(top)
        bits ^= 1 << top
    found.reverse()
    return found


def plain_bitset(indices: Iterable[int]) -> int:
    bits = 0
    for index in indices:
        bits |= 1 << index
    return bits


def plain_union_at(sets: Sequence[int] | Mapping[int, int], indices: int) -> int:
    """The union of the sets at these indices."""
    bits = 0
    for index in members(indices):
        bits |= sets[index]
    return bits


try:
    from binetkit.support._bitset import bitset as bitset
    from binetkit.support._bitset import members as members
    from binetkit.support._bitset import union_at as union_at
except ImportError:
    bitset, members, union_at = plain_bitset, plain_members, plain_union_at


def union(sets: Iterable[int]) -> int:
    bits = 0
    for part in sets:
        bits |= part
    return bits


def first(bits: int) -> int:
    """The least index of a nonempty set."""
    return (bits & -bits).bit_length() - 1


def within(small: int, large: int) -> bool:
    return small & large == small
