"""Turn the Python objects that users hold into an exact `Matrix`."""

from collections.abc import Iterable
from fractions import Fraction
from math import isfinite
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from binetkit.errors import InputError
from binetkit.matrix import Entry, Matrix


def as_matrix(data: Any) -> Matrix:
    """Read nested lists, a NumPy array or a SciPy sparse matrix, without rounding."""
    if isinstance(data, Matrix):
        return data
    if hasattr(data, "tocoo"):
        coo = data.tocoo(copy=True)
        coo.sum_duplicates()
        return _from_coordinates(coo.shape, coo.row, coo.col, coo.data)
    if isinstance(data, np.ndarray):
        if data.ndim != 2:
            raise InputError(f"a matrix has 2 dimensions, this array has {data.ndim}")
        if data.dtype.kind in "biuf":
            data = np.asarray(data)
            rows, columns = np.nonzero(data)
            return _from_coordinates(data.shape, rows, columns, data[rows, columns])
        if not data.size:
            return Matrix.from_entries(data.shape, [])
    return _from_rows(data)


def _from_coordinates(
    shape: tuple[int, ...], rows: NDArray[Any], columns: NDArray[Any], values: NDArray[Any]
) -> Matrix:
    entries = zip(rows.tolist(), columns.tolist(), values.tolist(), strict=True)
    return Matrix.from_entries(
        (shape[0], shape[1]), ((i, j, _entry(v, i, j)) for i, j, v in entries)
    )


def _from_rows(data: Iterable[Iterable[object]]) -> Matrix:
    rows = [list(row) for row in data]
    width = len(rows[0]) if rows else 0
    for i, row in enumerate(rows):
        if len(row) != width:
            raise InputError(f"row {i + 1} has {len(row)} entries, but row 1 has {width}")
    entries = ((i, j, _entry(v, i, j)) for i, row in enumerate(rows) for j, v in enumerate(row))
    return Matrix.from_entries((len(rows), width), entries)


def _entry(value: Any, i: int, j: int) -> Entry:
    if isinstance(value, Integral):
        return int(value)
    try:
        if isinstance(value, str | Fraction) or isfinite(value):
            return Fraction(value)
    except (TypeError, ValueError, ZeroDivisionError):
        pass
    raise InputError(f"row {i + 1}, column {j + 1}: {value!r} is not a finite number")
