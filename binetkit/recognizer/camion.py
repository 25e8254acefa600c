"""Camion (section 5.3): pivot and sign until the matrix is nonnegative, or is refuted."""

from fractions import Fraction
from itertools import chain, repeat
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from binetkit.model.indices import Column, Element, Row
from binetkit.recognizer.lines import Block, ForbiddenEntry, Lines, Pivot
from binetkit.recognizer.nonnegative import ColumnVector, Nonnegative
from binetkit.support.deadline import checkpoint
from binetkit.support.stats import counted

# A matrix that needs no pivot gets no dense copy if it has this many cells for each nonzero.
# Below that, packing a dense copy into bitsets is quicker than setting the bits one by one.
_SPARSE = 30
# Up to this many cells, lists are quicker than NumPy's arrays.
_SMALL = 100
# Eight times 0, ±½, ±1 and ±2, and a table of these by the low byte.
_EIGHTFOLD = 0, 4, 8, 16, -4, -8, -16
_ALLOWED = np.isin(np.arange(256), np.array(_EIGHTFOLD) % 256)


class CamionBasis(NamedTuple):
    """A nonnegative matrix whose rows and columns are the given elements, times their signs.

    A pivot exchanges a basic edge for a nonbasic one and a signing reverses an edge, so a graph
    for this matrix is one for the input once its edges are relabelled.
    """

    matrix: Nonnegative
    rows: list[Element]
    columns: list[Element]
    signs: dict[Element, int]
    pivots: list[Pivot]


@counted("Camion")
def camion(lines: Lines, block: Block) -> CamionBasis | ForbiddenEntry:
    """A nonnegative matrix that is binet if and only if the block is, or a refutation.

    See Theorem 5.6. Step 1, which counts the columns, is left out (erratum E1).

    >>> from binetkit import Matrix
    >>> from binetkit.recognizer.lines import lines_of
    >>> lines = lines_of(Matrix([[1, 1], [1, -1]]))
    >>> basis = camion(lines, Block([0, 1], [2, 3], dict.fromkeys(range(4), 1)))
    >>> len(basis.pivots), basis.matrix.with_two > 0
    (1, True)
    """
    rows, columns, signs = list(block.rows), list(block.columns), dict(block.signs)
    if len(rows) * len(columns) <= _SMALL:
        return _on_lists(lines, rows, columns, signs)
    place = {row: i for i, row in enumerate(rows)}
    entries = [lines[y] for y in columns]
    counts = list(map(len, entries))
    at_row = np.fromiter(map(place.__getitem__, chain.from_iterable(entries)), np.intp)
    values = np.fromiter(chain.from_iterable(map(dict.values, entries)), np.int8)
    values *= np.array([signs[x] for x in rows], np.int8)[at_row]
    values *= np.array([signs[y] for y in columns], np.int8).repeat(counts)
    signed_already = values.min() > 0
    if signed_already and len(values) * _SPARSE < len(rows) * len(columns):
        numbered = ({place[x]: value for x, value in column.items()} for column in entries)
        return CamionBasis(Nonnegative.from_doubled(len(rows), numbered), rows, columns, signs, [])
    twice = np.zeros((len(rows), len(columns)), dtype=np.int8)
    twice[at_row, np.arange(len(columns)).repeat(counts)] = values
    pivots: list[Pivot] = []
    if not signed_already and (forbidden := _Simp(twice, rows, columns, signs, pivots).run()):
        return forbidden
    return CamionBasis(_packed(twice), rows, columns, signs, pivots)


def _on_lists(
    lines: Lines, rows: list[Element], columns: list[Element], signs: dict[Element, int]
) -> CamionBasis | ForbiddenEntry:
    """What `_Simp` does, step for step."""
    twice, place = [], {y: j for j, y in enumerate(columns)}
    for x in rows:
        twice.append(row := [0] * len(columns))
        for y, value in lines[x].items():
            row[place[y]] = value * signs[x] * signs[y]
    pivots: list[Pivot] = []
    while True:
        for i, row in enumerate(twice):
            if sum(row) < 0:
                twice[i] = [-entry for entry in row]
                signs[rows[i]] *= -1
        mixed = []
        for j, column in enumerate(by_column := list(zip(*twice, strict=True))):
            if min(column) >= 0:
                continue
            if max(column) > 0:
                mixed.append(j)
                continue
            for row in twice:
                row[j] *= -1
            signs[columns[j]] *= -1
        if not mixed:
            matrix = Nonnegative.from_doubled(len(rows), map(dict, map(enumerate, by_column)))
            return CamionBasis(matrix, rows, columns, signs, pivots)
        j = mixed[0]
        b = list(by_column[j])
        i = b.index(alpha := max(b) if sum(b) < 2 else min(b))
        pivots.append(Pivot(rows[i], columns[j]))
        rows[i], columns[j] = columns[j], rows[i]
        c = [(h, (v + 2 * (h == j)) * (4 // alpha)) for h, v in enumerate(twice[i]) if v]
        b[i] -= 2
        for x, row, factor in zip(rows, twice, b, strict=True):
            for h, other in c if factor else ():
                if (eightfold := 4 * row[h] - factor * other) not in _EIGHTFOLD:
                    entry = Fraction(eightfold * signs[x] * signs[columns[h]], 8)
                    return ForbiddenEntry(pivots, x, columns[h], entry)
                row[h] = eightfold >> 2


class _Simp:
    """Simp (Theorem 5.5) on twice the matrix. It changes all its arguments in place."""

    def __init__(
        self,
        twice: NDArray[np.int8],
        rows: list[Element],
        columns: list[Element],
        signs: dict[Element, int],
        pivots: list[Pivot],
    ) -> None:
        self.twice, self.rows, self.columns = twice, rows, columns
        self.signs, self.pivots = signs, pivots
        # Kept up to date, so that a round reads only the lines that it changes.
        self.row_sums = twice.sum(axis=1)
        self.positives, self.negatives = (twice > 0).sum(axis=0), (twice < 0).sum(axis=0)

    def run(self) -> ForbiddenEntry | None:
        while True:
            checkpoint()
            self._sign()
            j = int((self.negatives > 0).argmax())
            if not self.negatives[j]:
                return None
            # This choice raises the sum of all entries, at once or after the next signing.
            column = self.twice[:, j].copy()
            i = int(column.argmax() if column.sum() < 2 else column.argmin())
            if forbidden := self._pivot(i, j, column):
                return forbidden

    def _sign(self) -> None:
        """Negate the rows with a negative sum, and then the columns with no positive entry."""
        if (rows := (self.row_sums < 0).nonzero()[0]).size:
            self.twice[rows] = negated = -self.twice[rows]
            self.row_sums[rows] *= -1
            gained = np.sign(negated).sum(axis=0)
            self.positives += gained
            self.negatives -= gained
            for i in rows.tolist():
                self.signs[self.rows[i]] *= -1
        for j in (self.positives == 0).nonzero()[0].tolist():
            self.twice[:, j] = negated = -self.twice[:, j]
            self.row_sums += 2 * negated
            self.positives[j], self.negatives[j] = self.negatives[j], 0
            self.signs[self.columns[j]] *= -1

    def _pivot(self, i: Row, j: Column, column: NDArray[np.int8]) -> ForbiddenEntry | None:
        self.pivots.append(Pivot(self.rows[i], self.columns[j]))
        self.rows[i], self.columns[j] = self.columns[j], self.rows[i]
        alpha, touched = int(column[i]), column.nonzero()[0]
        # One rank-one update also gives the pivot's row and column (proof of Theorem 5.5).
        c, b = self.twice[i].astype(np.int16), column.astype(np.int16)
        c[j] += 2
        b[i] -= 2
        across = self.twice[i].nonzero()[0]
        cells = touched[:, None], across
        before = self.twice[cells]
        eightfold = before * np.int16(4) - b[touched, None] * (c[across] * (4 // alpha))
        if not (allowed := _ALLOWED.take(eightfold & 255)).all():
            k, h = np.argwhere(~allowed)[0]
            x, y = self.rows[touched[k]], self.columns[across[h]]
            entry = Fraction(int(eightfold[k, h]) * self.signs[x] * self.signs[y], 8)
            return ForbiddenEntry(self.pivots, x, y, entry)
        self.twice[cells] = after = eightfold >> 2
        self.row_sums[touched] += (after - before).sum(axis=1)
        self.positives[across] += (after > 0).sum(axis=0) - (before > 0).sum(axis=0)
        self.negatives[across] += (after < 0).sum(axis=0) - (before < 0).sum(axis=0)
        return None


def _packed(twice: NDArray[np.int8]) -> Nonnegative:
    def bitsets(mask: NDArray[np.bool_]) -> list[int]:
        data, size = np.packbits(mask, axis=1, bitorder="little").tobytes(), -(-mask.shape[1] // 8)
        return [int.from_bytes(data[k : k + size], "little") for k in range(0, len(data), size)]

    twos, halves = (bitsets(m) if m.any() else repeat(0) for m in (twice.T == 4, twice.T == 1))
    columns = map(ColumnVector, bitsets(twice.T != 0), twos, halves)
    return Nonnegative((1 << len(twice)) - 1, columns, dict(enumerate(bitsets(twice != 0))))
