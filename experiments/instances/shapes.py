"""One nonnegative matrix of each class under permuting rows and columns."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import permutations, product
from math import factorial, gcd

import numpy as np
from numpy.typing import NDArray

from binetkit.model.matrix import Matrix, lowest_terms

# Twice the entries.
ENTRIES = {"unit": (0, 2), "integral": (0, 2, 4), "all": (0, 1, 2, 4)}

# The numbers of a matrix's lines, in increasing order.
Form = tuple[int, ...]


class Vectors:
    """The vectors of one length, numbered, with their images under each order of the places."""

    def __init__(self, entries: str, length: int) -> None:
        values = ENTRIES[entries]
        digits = np.array(list(product(range(len(values)), repeat=length)))
        self.doubled: NDArray[np.int8] = np.array(values, dtype=np.int8)[digits]
        self.number = {tuple(vector): k for k, vector in enumerate(self.doubled.tolist())}
        self.orders = np.array(list(permutations(range(length))))
        self.weights = len(values) ** np.arange(length)[::-1]
        self._digits = digits
        # images[k, g] is the number of vector k, read in the order g.
        self.images = np.array([self.read_in(order) for order in self.orders], np.int16).T.copy()

    def read_in(self, order: NDArray[np.int64] | list[int]) -> NDArray[np.int64]:
        numbers: NDArray[np.int64] = self._digits[:, order] @ self.weights
        return numbers


vectors = cache(Vectors)


@dataclass(frozen=True)
class Shape:
    """All matrices of one size. Their lines are the rows or the columns, whichever are more."""

    entries: str
    rows: int
    columns: int

    @property
    def lines(self) -> int:
        return max(self.rows, self.columns)

    @property
    def _vectors(self) -> Vectors:
        return vectors(self.entries, min(self.rows, self.columns))

    def forms(self, lines: int, start: Form = ()) -> Iterator[Form]:
        """The least form of each class with that many lines, if it begins with `start`.

        A least form stays least without its last line, so they grow from one another.
        """
        if len(start) == lines:
            yield start
            return
        images = self._vectors.images
        longer = np.array([(*start, k) for k in range(max(start, default=0), len(images))])
        gaps = np.sort(images[longer], axis=1) - longer[:, :, None]
        first_gaps = np.take_along_axis(gaps, (gaps != 0).argmax(axis=1)[:, None], axis=1)
        for form in longer[(first_gaps >= 0).all(axis=(1, 2))].tolist():
            yield from self.forms(lines, tuple(form))

    def matrix(self, form: Form) -> Matrix:
        lines = self._vectors.doubled[list(form)]
        columns = (lines if self.rows < self.columns else lines.T).tolist()
        sparse = ({i: x for i, x in enumerate(column) if x} for column in columns)
        return lowest_terms(self.rows, sparse, 2)

    def count(self) -> int:
        """The number of classes by Burnside's lemma, which does not use `forms`.

        >>> Shape("unit", 7, 5).count()
        136758
        """
        base, fixed = len(ENTRIES[self.entries]), 0
        for (down, many), (across, more) in product(*map(_cycle_types, (self.rows, self.columns))):
            fixed += many * more * base ** sum(gcd(a, b) for a in down for b in across)
        return fixed // (factorial(self.rows) * factorial(self.columns))


@cache
def _cycle_types(n: int) -> list[tuple[tuple[int, ...], int]]:
    """The cycle lengths of the permutations of n things, with how many have them."""
    counts: Counter[tuple[int, ...]] = Counter({(): 1} if n == 0 else {})
    for length in range(1, n + 1):
        # The cycle through the first thing, then the rest.
        ways = factorial(n - 1) // factorial(n - length)
        for rest, many in _cycle_types(n - length):
            counts[tuple(sorted((length, *rest)))] += ways * many
    return list(counts.items())
