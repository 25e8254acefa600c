"""Minimal submatrices outside a class that is closed under deleting lines."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray

from binetkit.deadline import checkpoint
from binetkit.matrix import Matrix


@dataclass(frozen=True)
class Obstruction:
    """A submatrix outside the class whose proper submatrices are all inside. Indices from 0."""

    rows: tuple[int, ...]
    columns: tuple[int, ...]
    submatrix: Matrix

    @property
    def matrix(self) -> NDArray[Any]:
        """The submatrix as an exact NumPy array."""
        return self.submatrix.to_numpy()


def minimal_subset(items: list[int], fails: Callable[[list[int]], bool]) -> list[int]:
    """A minimal failing subset, where `items` fails and so does every superset of a failing set.

    Blocks are deleted whole and halved when they cannot go, so k items out of n are found with
    O(k log(n/k) + k) calls.
    """
    return sorted(needed_items(items, fails))


def needed_items(items: list[int], fails: Callable[[list[int]], bool]) -> Iterator[int]:
    """The items of `minimal_subset`, each as soon as it is found."""
    needed: list[int] = []
    # A block marked True is known to hold a needed item, which saves its test.
    blocks = [(items, True)] if items else []
    while blocks:
        checkpoint()
        block, known = blocks.pop()
        rest = needed + [item for other, _ in blocks for item in other]
        if not known and fails(sorted(rest)):
            continue
        if len(block) == 1:
            needed += block
            yield block[0]
            continue
        middle = len(block) // 2
        first, second = block[:middle], block[middle:]
        if fails(sorted(rest + first)):
            blocks.append((first, True))
        else:
            blocks += [(first, False), (second, True)]


def minimal_submatrix(matrix: Matrix, in_class: Callable[[Matrix], bool]) -> Obstruction:
    """An obstruction in a matrix outside the class. Matrices with no entries count as inside."""
    rows, columns = list(range(matrix.shape[0])), list(range(matrix.shape[1]))
    columns = minimal_subset(columns, lambda kept: not in_class(matrix.submatrix(rows, kept)))
    rows = sorted({i for j in columns for i in matrix.numerators[j]})
    # Deleting rows cannot free a column: its removal already led into the class.
    rows = minimal_subset(rows, lambda kept: not in_class(matrix.submatrix(kept, columns)))
    return Obstruction(tuple(rows), tuple(columns), matrix.submatrix(rows, columns))
