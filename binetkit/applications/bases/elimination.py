"""Exact Gauss-Jordan elimination on sparse rows."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import gcd, lcm
from typing import TypeVar

from binetkit.model.matrix import Entry, Matrix, quotient, rational
from binetkit.support.deadline import checkpoint
from binetkit.support.errors import InputError
from binetkit.support.limits import check_digits
from binetkit.support.progress import report

Row = Mapping[int, Entry]
_Key = TypeVar("_Key")


def combine(terms: Iterable[tuple[Entry, Mapping[_Key, Entry]]]) -> dict[_Key, Entry]:
    """The sum of the rows times their factors, without zeros."""
    total: dict[_Key, Entry] = {}
    for factor, row in terms:
        checkpoint()
        for j, value in row.items():
            total[j] = total.get(j, 0) + factor * value
    return {j: value for j, value in total.items() if value}


def reduce_rows(rows: Sequence[Row], preferred: Iterable[int]) -> list[tuple[int | None, Row]]:
    """For each row, its pivot column and the reduced row, which has 1 there.

    A row pivots on the first `preferred` column it still has, or on None if it has none of them.
    """
    rank = {j: k for k, j in enumerate(preferred)}
    # Coprime integers are several times faster than fractions.
    work = []
    for row in rows:
        checkpoint()
        scale = lcm(*(value.denominator for value in row.values()))
        work.append({j: int(value * scale) for j, value in row.items()})
    pivots: list[int | None] = []
    for i, current in enumerate(work):
        report(f"eliminating, row {i + 1} of {len(work)}")
        column = min((j for j in current if j in rank), key=rank.__getitem__, default=None)
        pivots.append(column)
        for k, other in enumerate(work):
            if column is not None and k != i and column in other:
                work[k] = _cancel(other, current, column)
    return [(column, _unit_at(row, column)) for column, row in zip(pivots, work, strict=True)]


def _unit_at(row: dict[int, int], column: int | None) -> Row:
    checkpoint()
    return row if column is None else {j: quotient(value, row[column]) for j, value in row.items()}


def _cancel(row: dict[int, int], pivot_row: dict[int, int], column: int) -> dict[int, int]:
    checkpoint()
    common = gcd(row[column], pivot_row[column])
    keep, take = pivot_row[column] // common, row[column] // common
    total = {j: keep * value for j, value in row.items()}
    for j, value in pivot_row.items():
        total[j] = total.get(j, 0) - take * value
    common = gcd(*total.values())
    reduced = {j: value // common for j, value in total.items() if value}
    check_digits(*reduced.values())
    return reduced


@dataclass(frozen=True)
class StandardForm:
    """`matrix` is B⁻¹N. Its rows stand for the columns `basis` and its columns for `nonbasis`."""

    basis: tuple[int, ...]
    nonbasis: tuple[int, ...]
    matrix: Matrix


def standard_form(matrix: object, basis: Sequence[int] | None = None) -> StandardForm:
    """Express the other columns in the columns `basis`, by default the first independent ones.

    >>> standard_form([[1, 1, 2], [1, -1, 1]])
    StandardForm(basis=(0, 1), nonbasis=(2,), matrix=<Matrix 2×1 [3/2; 1/2]>)
    """
    full = rational(matrix)
    columns = range(full.shape[1])
    if basis is not None and (stray := [j for j in basis if j not in columns]):
        raise InputError(f"the basis has {stray[0]!r}, but columns are 0 to {len(columns) - 1}")
    reduced = reduce_rows(full.transpose().numerators, columns if basis is None else basis)
    rows = {j: row for j, row in reduced if j is not None}
    chosen = tuple(sorted(rows) if basis is None else basis)
    for k, j in enumerate(chosen):
        if j not in rows or j in chosen[:k]:
            raise InputError(f"not a basis: {full.column_name(j)} depends on the others given")
    if outside := [min(row) for j, row in reduced if j is None and row]:
        raise InputError(f"not a basis: the columns do not span {full.column_name(outside[0])}")
    others = tuple(j for j in columns if j not in rows)
    entries = ((i, j, value) for i, b in enumerate(chosen) for j, value in rows[b].items())
    tableau = Matrix.from_entries((len(chosen), len(columns)), entries)
    part = tableau.submatrix(range(len(chosen)), others)
    names = (tuple(map(full.column_name, side)) for side in (chosen, others))
    return StandardForm(chosen, others, part.with_labels(*names))
