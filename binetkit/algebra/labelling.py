"""Canonical orders of the elements: any two that one class gets differ by an automorphism.

Each is a canonical labelling, by BLISS, of a graph that has a vertex for each element and each
sign, and from which the class can be read back.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import product
from math import gcd
from operator import mul
from typing import Any, TypeVarTuple

import numpy as np
from numpy.typing import NDArray

from binetkit.model.indices import Element
from binetkit.model.matrix import Matrix
from binetkit.support.bliss import graph_order
from binetkit.support.deadline import checkpoint, seconds_left, watched

# A symmetric table by its nonzeros. Negating an element negates its row and its column.
Table = Sequence[dict[Element, int]]

# The words of so many rows are made at once.
_ROWS_AT_ONCE = 8
# Up to so many entries of a table, or of all words, a labelling takes less than a worker's start.
_QUICK_TABLE, _QUICK_WORDS = 3000, 10**6
_Arguments = TypeVarTuple("_Arguments")


def order_up_to_signs(matrix: Matrix) -> list[Element]:
    n, m = matrix.shape
    return _table_order(matrix.lines(), [0] * n + [1] * m)


def order_up_to_pivots(matrix: Matrix) -> list[Element]:
    table = projection(matrix)
    return _table_order(table, [line.get(x, 0) for x, line in enumerate(table)])


def projection(matrix: Matrix) -> Table:
    """Mᵀ(MMᵀ)⁻¹M in coprime integers, where M is `_generators(matrix)`.

    This projects onto the row space of M, which no pivot changes, and determines that space.
    """
    rows = _generators(matrix)
    rank = len(rows)
    system = [[sum(map(mul, row, other)) for other in watched(rows)] + row for row in rows]
    # Fraction-free elimination. MMᵀ is positive definite, so no pivot is zero.
    previous = 1
    for k in range(rank):
        lead, *chosen = system[k]
        for i, (factor, *row) in enumerate(system):
            checkpoint()
            if i != k:
                row = [
                    (a * lead - factor * b) // previous for a, b in zip(row, chosen, strict=True)
                ]
            system[i] = row
        previous = lead
    table: list[dict[Element, int]] = [{} for _ in range(sum(matrix.shape))]
    solved = list(zip(*system, strict=True))
    for x, column in enumerate(zip(*rows, strict=True)):
        for y in watched(range(x + 1)):
            if value := sum(map(mul, column, solved[y])):
                table[x][y] = table[y][x] = value
    common = gcd(*(gcd(*line.values()) for line in watched(table)))
    return [{y: value // common for y, value in line.items()} for line in watched(table)]


def _generators(matrix: Matrix) -> list[list[int]]:
    """[I A] in integers, or [-Aᵀ I] if that has fewer rows. Either row space fixes the other."""
    n, m = matrix.shape
    lines, rows = matrix.lines(), []
    for x in range(n) if n <= m else range(n, n + m):
        checkpoint()
        row = [0] * (n + m)
        row[x] = matrix.denominator if n <= m else -matrix.denominator
        for y, value in lines[x].items():
            row[y] = value
        rows.append(row)
    return rows


def up_to_sign(line: dict[Element, int]) -> frozenset[tuple[Element, int]]:
    """The same for a line and its negative."""
    sign = -1 if line and line[min(line)] < 0 else 1
    return frozenset((y, sign * value) for y, value in line.items())


def _twins(table: Table) -> list[list[Element]]:
    classes = defaultdict(list)
    for x, line in enumerate(table):
        checkpoint()
        classes[up_to_sign(line)].append(x)
    return list(classes.values())


def _table_order(table: Table, colours: Sequence[object]) -> list[Element]:
    size = len(table)
    profiles = [(c, *sorted(map(abs, t.values()))) for c, t in zip(colours, table, strict=True)]
    if len(set(profiles)) == size:
        return sorted(range(size), key=profiles.__getitem__)
    if len(classes := _twins(table)) < size:
        # BLISS would take cubic time to find that twins can be exchanged. So it sees one of each.
        place = {twins[0]: k for k, twins in enumerate(classes)}
        rest = [{place[y]: v for y, v in table[x].items() if y in place} for x in place]
        counted = [(colours[twins[0]], len(twins)) for twins in classes]
        return [x for k in _table_order(rest, counted) for x in classes[k]]
    is_quick = size + sum(map(len, table)) <= _QUICK_TABLE
    return _in_time(is_quick, _layered_order, table, profiles)


def _in_time(
    is_quick: bool, order: Callable[[*_Arguments], list[Element]], *arguments: *_Arguments
) -> list[Element]:
    """BLISS cannot be interrupted. So under a time limit, long work goes to a killable process."""
    if is_quick or seconds_left() is None:
        return order(*arguments)
    from binetkit.support.worker import isolated

    return isolated(order, *arguments)


def _layered_order(table: Table, profiles: Sequence[object]) -> list[Element]:
    size = len(table)
    # BLISS has no colours on edges. So number the sizes of the entries, and give each bit of the
    # numbers a layer. There ±x is joined to ±y if their entry, with these signs, is positive.
    numbers = _numbered(abs(v) for x, line in enumerate(table) for y, v in line.items() if y != x)
    layers = len(numbers).bit_length()
    starts = [size + 2 * size * layer for layer in range(layers)]
    layers_of = {v: [s for bit, s in enumerate(starts) if k >> bit & 1] for v, k in numbers.items()}
    edges = [(k // 2, size + k) for k in range(2 * size)]
    edges += [(k, k + 2 * size) for k in range(size, starts[-1])]
    for x, line in enumerate(table):
        checkpoint()
        for y, value in line.items():
            if y < x:
                plus, minus = (2 * y, 2 * y + 1) if value > 0 else (2 * y + 1, 2 * y)
                for s in layers_of[abs(value)]:
                    edges += (s + 2 * x, s + plus), (s + 2 * x + 1, s + minus)
    kinds = _numbered(profiles)
    shades = [kinds[p] for p in profiles] + [s + 1 for s in starts for _ in range(2 * size)]
    return graph_order(size, edges, shades)


def ternary_order(residues: Matrix) -> list[Element]:
    """Up to pivots over GF(3), which has no projection. Light words that span stand in for it."""
    is_quick = 3 ** min(residues.shape) * sum(residues.shape) <= _QUICK_WORDS
    return _in_time(is_quick, _order_by_words, residues)


def _order_by_words(residues: Matrix) -> list[Element]:
    size = sum(residues.shape)
    words = _spanning_words(np.array(_generators(residues)).astype(np.int8) % 3)
    word, x = words.nonzero()
    edges = [(k // 2, size + k) for k in range(2 * size)]
    edges += zip(
        (3 * size + word).tolist(), (size + 2 * x + words[word, x] - 1).tolist(), strict=True
    )
    return graph_order(size, edges, [0] * size + [1] * 2 * size + [2] * len(words))


def _spanning_words(rows: NDArray[np.int8]) -> NDArray[np.int8]:
    """All vectors of the row space that are not spanned by vectors with fewer nonzeros."""
    heaviest = np.count_nonzero(rows, axis=1).max()
    some = np.zeros_like(rows[:1])
    for row in rows[:_ROWS_AT_ONCE]:
        some = np.concatenate([some, some + row, some + 2 * row]) % 3
    light, rest = [], rows[_ROWS_AT_ONCE:]
    for factors in product(range(3), repeat=len(rest)):
        checkpoint()
        words = (some + (np.array(factors, dtype=int) @ rest % 3).astype(np.int8)) % 3
        light.append(words[np.count_nonzero(words, axis=1) <= heaviest])
    words = np.concatenate(light)
    weights = np.count_nonzero(words, axis=1)
    # What is left of each word, once the words taken so far are eliminated from it.
    left, taken = words, np.zeros(len(words), dtype=bool)
    while (outside := left.any(axis=1)).any():
        checkpoint()
        k = np.flatnonzero(outside)[weights[outside].argmin()]
        if not taken[k]:
            taken |= outside & (weights == weights[k])
        x = left[k].argmax()
        left = (left - np.outer(left[:, x], left[k] * left[k, x])) % 3
    return words[taken]


def _numbered(values: Iterable[Any]) -> dict[Any, int]:
    return {value: k for k, value in enumerate(sorted(set(values)), 1)}
