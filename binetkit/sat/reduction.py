"""Shrink a matrix over GF(3) without changing whether it is signed-graphic.

The class is closed under minors. So a step loses nothing if a graph for what it leaves always
gives a graph for what it was given, and `Removal.undo` builds that graph. Pivots keep the matroid,
and graphs of components stand side by side. Other 2-separations than parallel and series pairs are
not split, because a 2-sum of signed-graphic matroids need not be signed-graphic.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from networkx.utils import UnionFind
from numpy.typing import NDArray

from binetkit.model.incidence import Removal
from binetkit.model.indices import Element
from binetkit.model.matrix import Matrix
from binetkit.support.deadline import checkpoint, watched
from binetkit.support.limits import check_dense

Signs = NDArray[np.int8]
# Beyond this, choosing one pivot would overrun a time limit.
_MOST_ENTRIES_TO_PIVOT = 1_000_000


class SignBlock(NamedTuple):
    """A matrix with entries 0 and ±1, and the elements that its rows and columns stand for."""

    signs: Signs
    rows: list[Element]
    columns: list[Element]

    @staticmethod
    def of(residues: Matrix) -> "SignBlock":
        n, m = residues.shape
        check_dense(n, m)
        signs = np.zeros((n, m), np.int8)
        for j, column in enumerate(watched(residues.numerators)):
            signs[list(column), j] = [1 if residue == 1 else -1 for residue in column.values()]
        return SignBlock(signs, list(range(n)), list(range(n, n + m)))

    def part(self, rows: list[int], columns: list[int]) -> "SignBlock":
        names = [self.rows[i] for i in rows], [self.columns[j] for j in columns]
        return SignBlock(self.signs[np.ix_(rows, columns)], *names)

    def transposed(self) -> "SignBlock":
        return SignBlock(self.signs.T, self.columns, self.rows)


def reduced(block: SignBlock) -> tuple[SignBlock, list[Removal]]:
    """Without loops, coloops, and elements that are parallel to another or in series with it."""
    removals: list[Removal] = []
    while True:
        before = len(removals)
        block = _simplified(block, removals, in_series=False)
        block = _simplified(block.transposed(), removals, in_series=True).transposed()
        if len(removals) == before:
            return block, removals


def _simplified(block: SignBlock, removals: list[Removal], in_series: bool) -> SignBlock:
    """Without the columns that are zero, or a multiple of a unit vector or of an earlier one."""
    first: dict[bytes, tuple[Element, int]] = {}
    kept = []
    for j, (element, line) in enumerate(zip(block.columns, block.signs.T, strict=True)):
        checkpoint()
        support = line.nonzero()[0]
        sign = int(line[support[0]]) if len(support) else 1
        if len(support) < 2:
            twin = block.rows[support[0]] if len(support) else None
            removals.append(Removal(element, twin, -sign if in_series else sign, in_series))
            continue
        twin, twin_sign = first.setdefault((sign * line).tobytes(), (element, sign))
        if twin == element:
            kept.append(j)
        else:
            removals.append(Removal(element, twin, sign * twin_sign, in_series))
    return block.part(list(range(len(block.rows))), kept)


def components(block: SignBlock) -> Iterator[SignBlock]:
    """The smallest come first, as they give the cheapest "no"."""
    n = len(block.rows)
    lines: UnionFind[int] = UnionFind()
    for j, column in enumerate(block.signs.T):
        checkpoint()
        lines.union(n + j, *column.nonzero()[0].tolist())
    for part in sorted(map(sorted, lines.to_sets()), key=len):
        yield block.part([k for k in part if k < n], [k - n for k in part if k >= n])


def sparser(block: SignBlock) -> SignBlock:
    """Pivot while that saves nonzeros. The formula grows with the square of a column's number."""
    signs, rows, columns = block.signs, list(block.rows), list(block.columns)
    while signs.size <= _MOST_ENTRIES_TO_PIVOT:
        checkpoint()
        # A pivot changes the rectangle under its row's and its column's nonzeros: zeros there fill
        # in, and entries cancel where they close a cycle of four with the product 1. Floats hold
        # these counts exactly.
        signed = signs.astype(float)
        pattern = np.abs(signed)
        heights, widths = pattern.sum(axis=0), pattern.sum(axis=1, keepdims=True)
        filled = np.linalg.multi_dot([pattern, pattern.T, pattern])
        balance = signed * np.linalg.multi_dot([signed, signed.T, signed])
        cancelled = (filled + balance) / 2 - (heights + widths - 1)
        saved = pattern * (cancelled - (heights * widths - filled))
        i, j = map(int, np.unravel_index(saved.argmax(), saved.shape))
        if saved[i, j] <= 0:
            break
        pivot, row, column = signs[i, j], signs[i], signs[:, j]  # ±1 is its own inverse
        signs = (signs - pivot * np.outer(column, row) + 1) % 3 - 1
        signs[i], signs[:, j], signs[i, j] = pivot * row, -pivot * column, pivot
        rows[i], columns[j] = columns[j], rows[i]
    return SignBlock(signs, rows, columns)
