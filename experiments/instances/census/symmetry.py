"""Matrices as sets of lines, and their exact canonical forms under permuting and signing."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import permutations, product

import numpy as np
from numpy.typing import NDArray

from binetkit.model.matrix import Matrix, lowest_terms

# Twice the entries, in the order in which canonical forms prefer them.
ENTRIES = {"unit": (2, -2, 0), "all": (2, -2, 4, -4, 1, -1, 0)}
# The longest lines whose table of symmetries stays under 50 MB.
LONGEST = {"unit": 6, "all": 5}

Form = tuple[int, ...]


class Lines:
    """The vectors of one length, numbered up to sign, and the signed permutations of places."""

    def __init__(self, entries: str, length: int) -> None:
        self.length = length
        every = list(product(ENTRIES[entries], repeat=length))
        # Full vectors come first: they have the fewest representations, which shortens searches.
        leading = (v for v in every if next(filter(None, v), 1) > 0)
        self.vectors = sorted(leading, key=lambda v: v.count(0))
        self.number = {
            tuple(sign * x for x in v): k for k, v in enumerate(self.vectors) for sign in (1, -1)
        }
        shifted = np.zeros((9,) * length, dtype=np.int16)
        for vector, k in self.number.items():
            shifted[tuple(x + 4 for x in vector)] = k
        places = np.array(self.vectors, dtype=np.int64).T
        images = [
            shifted[tuple(sign * places[i] + 4 for i, sign in zip(order, signs, strict=True))]
            for order in permutations(range(length))
            for signs in product((1, -1), repeat=length)
            if signs[:1] != (-1,)
        ]
        # images[k, g] is the number of vector k after symmetry g.
        self.images: NDArray[np.int16] = np.array(images).reshape(len(images), -1).T.copy()

    def canonical(self, numbers: Iterable[int]) -> Form:
        """The lexicographically least sorted image of these lines, over all symmetries."""
        images = self.images[list(numbers)]
        if not len(images):
            return ()
        least = images.min(axis=0)
        images = np.sort(images[:, least == least.min()], axis=0)
        return tuple(images[:, np.lexsort(images[::-1])[0]].tolist())

    def matrix(self, numbers: Sequence[int]) -> Matrix:
        """The matrix with these columns."""
        columns = ({i: x for i, x in enumerate(self.vectors[k]) if x} for k in numbers)
        return lowest_terms(self.length, columns, 2)


@cache
def lines_of(entries: str, length: int) -> Lines:
    return Lines(entries, length)


def representative(entries: str, matrix: Matrix) -> Matrix | None:
    """The one chosen matrix of this one's class, or None if it has an entry outside the set."""
    tall = matrix.shape[0] > LONGEST[entries]
    wide = matrix.transpose() if tall else matrix
    lines, unit = lines_of(entries, wide.shape[0]), matrix.denominator
    doubled = (tuple(2 * c.get(i, 0) // unit for i in range(lines.length)) for c in wide.numerators)
    numbers = [lines.number.get(vector, -1) for vector in doubled]
    if unit > 2 or -1 in numbers:
        return None
    least = lines.matrix(lines.canonical(numbers))
    return least.transpose() if tall else least
