"""What the user asks of a picture, checked against the matrix."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from math import ceil

from binetkit.model.matrix import Matrix
from binetkit.support.errors import InputError
from binetkit.support.integers import is_integer

ColumnKey = int | str

CM = 72 / 2.54
# In the points of PDF. TeX's own point, in which \the\textwidth answers, is a little smaller.
_UNITS = {"cm": CM, "mm": CM / 10, "in": 72, "pt": 72 / 72.27, "bp": 1}
_NARROWEST, _WIDEST = 2, 200  # In centimetres.


@dataclass(frozen=True)
class Request:
    # The column whose fundamental circuit is marked.
    column: int | None = None
    # The other columns to draw; None for all.
    columns: frozenset[int] | None = None
    # In points; None for the width that suits the picture.
    width: float | None = None
    caption: bool = True

    @staticmethod
    def of(
        matrix: Matrix,
        column: ColumnKey | None = None,
        *,
        columns: Iterable[ColumnKey] | None = None,
        basis_only: bool = False,
        width: str | None = None,
        caption: bool = True,
    ) -> Request:
        """From the arguments of `draw`."""
        if basis_only and columns is not None:
            raise InputError("ask for the basis only or for chosen columns, not for both")
        if columns is not None and (isinstance(columns, str) or not isinstance(columns, Iterable)):
            raise InputError(f"columns must be a list, such as ['f1', 'f3'], not {columns!r}")
        kept = () if basis_only else columns
        return Request(
            None if column is None else _column(matrix, column),
            None if kept is None else frozenset(_column(matrix, j) for j in kept),
            None if width is None else _points(width),
            caption,
        )

    def shows(self, j: int) -> bool:
        return self.columns is None or j in self.columns or j == self.column


def too_narrow(needed: float) -> InputError:
    return InputError(
        f"with readable labels this picture needs a width of {ceil(10 * needed / CM) / 10}cm"
    )


def _points(width: object) -> float:
    found = re.fullmatch(rf"\s*([0-9]*\.?[0-9]+)\s*({'|'.join(_UNITS)})\s*", str(width).lower())
    if not found:
        raise InputError(f"the width {width!r} needs a unit, as in 12cm, 85mm, 4.5in or 345pt")
    points = float(found[1]) * _UNITS[found[2]]
    if not _NARROWEST * CM <= points <= _WIDEST * CM:
        raise InputError(f"the width must be from {_NARROWEST}cm to {_WIDEST}cm, not {width}")
    return points


def _column(matrix: Matrix, column: object) -> int:
    """The index meant. The matrix's own labels go before the names f1, f2, …"""
    m = matrix.shape[1]
    if isinstance(column, str):
        found = [j for j, label in enumerate(matrix.column_labels or ()) if label == column]
        if len(found) > 1:
            first, second, *_ = (f"f{j + 1}" for j in found)
            raise InputError(f"several columns are called {column!r}; say {first} or {second}")
        if found:
            return found[0]
        if re.fullmatch("f[1-9][0-9]{0,9}", column) and int(column[1:]) <= m:
            return int(column[1:]) - 1
        labels = f", or a label such as {matrix.column_name(0)!r}" if matrix.column_labels else ""
        choices = f"use f1 to f{m}{labels}"
    elif is_integer(column) and 0 <= int(column) < m:
        return int(column)
    else:
        choices = f"use an index from 0 to {m - 1}, or a name"
    raise InputError(f"there is no column {column!r}; {choices if m else 'the matrix has none'}")
