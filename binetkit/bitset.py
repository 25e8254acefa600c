"""Sets of row or column indices as Python integers."""

from collections.abc import Iterable, Sequence


def _table(offset: int) -> list[tuple[int, ...]]:
    table: list[tuple[int, ...]] = [()]
    for bit in range(offset, offset + 11):
        table += [(*smaller, bit) for smaller in table]
    return table


_LOW, _MIDDLE, _HIGH = _table(0), _table(11), _table(22)


def members(bits: int) -> Sequence[int]:
    """The indices in increasing order."""
    if bits < 1 << 33:
        return _LOW[bits & 2047] + _MIDDLE[bits >> 11 & 2047] + _HIGH[bits >> 22]
    found = []
    while bits:
        top = bits.bit_length() - 1
        found.append(top)
        bits ^= 1 << top
    found.reverse()
    return found


def bitset(indices: Iterable[int]) -> int:
    bits = 0
    for index in indices:
        bits |= 1 << index
    return bits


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
