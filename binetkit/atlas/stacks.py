"""Many small matrices of one shape, worked on at once.

The *elements* of an r×c matrix A are the columns of [I A], numbered from 0: first the rows of A,
then its columns.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from binetkit.model.fields import GF3, Q
from binetkit.model.matrix import Matrix, lowest_terms
from binetkit.support.deadline import checkpoint

Array = NDArray[Any]
Flags = NDArray[np.bool_]
Shape = tuple[int, int]

# So many matrices at a time keep their determinants in the processor's cache.
_CHUNK = 1024


@cache
def subsets(n: int, k: int) -> dict[tuple[int, ...], int]:
    """The sets of k among n elements, numbered so that those among fewer elements come first."""
    ordered = sorted(combinations(range(n), k), key=lambda subset: subset[::-1])
    return {subset: number for number, subset in enumerate(ordered)}


@cache
def joined(n: int, r: int) -> tuple[Array, Array]:
    """For each set of r − 1 elements and each element: the number of their union, and the sign
    of sorting the element in from the end. The sign is 0 if it is in the set already.
    """
    sets, number = subsets(n, r - 1), subsets(n, r)
    places = [[number.get(tuple(sorted((*s, x))), 0) for x in range(n)] for s in sets]
    signs = [[(x not in s) * (-1) ** sum(y > x for y in s) for x in range(n)] for s in sets]
    return np.array(places), np.array(signs, dtype=np.int8)


@dataclass(frozen=True, eq=False)
class Stack:
    """`doubled[k]` is twice matrix k. A ternary one has the entries 0 and ±1, read over GF(3)."""

    doubled: NDArray[np.int8]
    field: str = Q

    @staticmethod
    def of(matrices: Sequence[Matrix]) -> Stack:
        """From matrices of one shape and field, with entries in {0, ±½, ±1, ±2}."""
        doubled = np.array([2 * matrix.signed().to_numpy() for matrix in matrices]).astype(np.int8)
        return Stack(doubled, matrices[0].field)

    @property
    def shape(self) -> Shape:
        return self.doubled.shape[1], self.doubled.shape[2]

    @property
    def ternary(self) -> bool:
        return self.field == GF3

    def __len__(self) -> int:
        return len(self.doubled)

    def __getitem__(self, chosen: Any) -> Stack:
        return self.holding(self.doubled[chosen])

    def __iter__(self) -> Iterator[Matrix]:
        for chunk in self.chunks():
            for columns in chunk.doubled.transpose(0, 2, 1).tolist():
                sparse = ({i: x for i, x in enumerate(column) if x} for column in columns)
                yield lowest_terms(self.shape[0], sparse, 2, self.field)

    def holding(self, doubled: Array) -> Stack:
        return Stack(doubled, self.field)

    def chunks(self, size: int = _CHUNK) -> Iterator[Stack]:
        for start in range(0, len(self), size):
            checkpoint()
            yield self[start : start + size]

    def flags(self, test: Callable[[Stack], Flags]) -> Flags:
        """A test of each matrix, in chunks."""
        return np.concatenate([np.zeros(0, dtype=np.bool_), *map(test, self.chunks())])

    def followed_by(self, others: Sequence[Stack]) -> Stack:
        return self.holding(np.concatenate([stack.doubled for stack in (self, *others)]))

    def transposed(self) -> Stack:
        """The duals, with their rows negated."""
        return self.holding(self.doubled.transpose(0, 2, 1))

    def keys(self) -> list[bytes]:
        """Equal for equal matrices."""
        return [matrix.tobytes() for matrix in self.doubled]

    @cached_property
    def determinants(self) -> Array:
        """Entry (s, k) is that of set s of r columns of [I A] for matrix k, scaled to coprime
        integers. So the nonzero ones are the bases.
        """
        r, c = self.shape
        entries = self.doubled.transpose(1, 2, 0).astype(np.int32, order="C")
        found = np.zeros((len(subsets(r + c, r)), len(self)), dtype=np.int32)
        found[0] = 1 if self.ternary else 2 ** min(r, c)
        for j in range(c):
            places, signs = joined(r + j, r)
            new = found[len(subsets(r + j, r)) : len(subsets(r + j + 1, r))]
            for i in range(r):
                sets = np.flatnonzero(signs[:, i])
                new[sets] += found[places[sets, i]] * (signs[sets, i, None] * entries[i, j])
            new[:] = balanced(new >> 1) if self.ternary else new >> 1
        # Each is a power of 2 unless the matrix leaves the half-integral ones.
        bits = np.bitwise_or.reduce(found)
        found >>= np.searchsorted(1 << np.arange(31), bits & -bits).astype(np.int32)
        return found

    def cocircuits(self) -> Array:
        """Entry (s, x, k) is the determinant of set s of r − 1 elements and element x.

        For fixed s and k, that is 0 or a multiple of a row of [I A] in some basis, and all occur.
        """
        places, signs = joined(sum(self.shape), self.shape[0])
        found: Array = self.determinants.astype(np.int16)[places] * signs[:, :, None]
        return found

    def connected(self) -> Flags:
        """Whether no order of the lines makes the matrix block diagonal."""
        support = self.doubled != 0
        rows = np.broadcast_to(np.arange(self.shape[0]) == 0, support.shape[:2])
        for _ in range(min(self.shape)):
            columns = (support & rows[:, :, None]).any(axis=1)
            rows = (support & columns[:, None, :]).any(axis=2)
        found: Flags = rows.all(axis=1) & support.any(axis=1).all(axis=1)
        return found

    def connectivity(self, size: int) -> Array:
        """The least of rank X + rank Y − r over the partitions of the elements with at least
        `size` in X and in Y, or r + 2 if there is none.
        """
        r, n = self.shape[0], sum(self.shape)
        sizes = np.array([subset.bit_count() for subset in range(1 << n)], dtype=np.int8)
        # An independent set has its size as rank, and any set the rank of the best one in it.
        ranks = np.zeros((1 << n, len(self)), dtype=np.int8)
        ranks[[sum(1 << x for x in subset) for subset in subsets(n, r)]] = self.determinants != 0
        halves = [ranks.reshape(-1, 2, 1 << x, len(self)).swapaxes(0, 1) for x in range(n)]
        for without, with_x in halves:
            without |= with_x
        ranks *= sizes[:, None]
        for without, with_x in halves:
            np.maximum(with_x, without, out=with_x)
        sums = (ranks + ranks[::-1])[(size <= sizes) & (sizes <= n - size)]
        found: Array = sums.min(axis=0, initial=2 * r + 2) - r
        return found

    def repeated_columns(self) -> Flags:
        """Entry (k, j): column j is zero, or up to sign a unit vector or an earlier column."""
        r, c = self.shape
        powers = 9 ** np.arange(r)
        codes = abs(np.einsum("kij,i->kj", self.doubled, powers))
        earlier = (codes[:, :, None] == codes[:, None, :]) & np.tri(c, k=-1, dtype=np.bool_)
        found: Flags = earlier.any(axis=2) | np.isin(codes, [0, *(2 * powers)])
        return found

    def simple(self) -> Flags:
        """Whether no column is repeated in that sense. Pivots do not change this."""
        return ~np.asarray(self.repeated_columns().any(axis=1))

    def reduced(self) -> Flags:
        """Whether no row or column is."""
        return self.simple() & self.transposed().simple()

    def without_column(self, columns: Array) -> Stack:
        """Matrix k without its column `columns[k]`. The last column takes the place."""
        doubled = self.doubled.copy()
        doubled[np.arange(len(self)), :, columns] = self.doubled[:, :, -1]
        return self.holding(doubled[:, :, :-1])

    def deletions(self) -> Stack:
        """All matrices without element 0, then all without element 1, and so on.

        A row is first pivoted out of the basis, so none may be zero.
        """
        (r, c), found = self.shape, []
        for i in range(r):
            columns = (self.doubled[:, i] != 0).argmax(axis=1)
            found.append(self.eliminated(np.full(len(self), i), columns).without_column(columns))
        found += [self.without_column(np.full(len(self), j)) for j in range(c)]
        return found[0].followed_by(found[1:])

    def eliminated(self, rows: Array, columns: Array) -> Stack:
        """Row operations that make column `columns[k]` of matrix k the unit vector `rows[k]`."""
        doubled, each = self.doubled, np.arange(len(self))
        column = doubled[each, :, columns]
        row = 2 * doubled[each, rows] // column[each, rows, None]
        found = doubled - (column[:, :, None] * row[:, None, :] >> 1)
        found[each, rows] = row
        return self.holding(2 * balanced(found >> 1) if self.ternary else found)

    def bases(self) -> tuple[Stack, Array]:
        """The matrix for each basis of each matrix, and the number of the matrix it comes from."""
        r, c = self.shape
        owners, chosen = np.nonzero(self.determinants.T)
        inside, smaller, outside = (table[chosen] for table in _exchanges(r + c, r))
        cocircuits, k = self.cocircuits(), owners[:, None, None]
        above = cocircuits[smaller[:, :, None], outside[:, None, :], k]
        below = cocircuits[smaller[:, :, None], inside[:, :, None], k]
        return self.holding((2 * above // below).astype(np.int8)), owners


@cache
def _exchanges(n: int, r: int) -> tuple[Array, Array, Array]:
    """For each set of r elements: they, its number without each of them, and the others."""
    sets, number = list(subsets(n, r)), subsets(n, r - 1)
    smaller = [[number[s[:i] + s[i + 1 :]] for i in range(r)] for s in sets]
    outside = [[x for x in range(n) if x not in s] for s in sets]
    return np.array(sets), np.array(smaller), np.array(outside)


def balanced(values: Array) -> Array:
    """The residues modulo 3, as 0 and ±1."""
    found: Array = (values + 1) % 3 - 1
    return found
