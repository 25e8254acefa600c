"""Read the Python objects that users hold for a matrix, without rounding."""

from collections.abc import Generator, Iterable, Iterator, Mapping, Sequence, Set
from fractions import Fraction
from itertools import chain, islice
from math import lcm
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from binetkit.model import sage
from binetkit.model.entries import exact_entry
from binetkit.model.fields import Q
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.integers import integer
from binetkit.support.limits import MAX_LINES, check_digits, check_shape
from binetkit.support.text import counted, quoted

Labels = tuple[str, ...] | None

# Numerators of the usual entries, by denominator. For short input a look-up beats NumPy's overhead.
_USUAL: dict[int, dict[float, int]] = {
    1: {1: 1, -1: -1, 2: 2, -2: -2},
    2: {0.5: 1, -0.5: -1, 1: 2, -1: -2, 2: 4, -2: -4},
}
_SHORT, _LONG = 600, 1_000_000
_GRAPH_HINT = (
    "for a graph, pass its matrix, such as networkx.incidence_matrix(G, oriented=True), or call "
    "binetkit.applications.check_projective_planarity(G)"
)


class Contents(NamedTuple):
    """What a `Matrix` holds."""

    shape: tuple[int, int]
    numerators: tuple[dict[int, int], ...]
    denominator: int = 1
    row_labels: Labels = None
    column_labels: Labels = None
    field: str = Q


def contents_of(data: Any, field: str | None = None) -> Contents:
    """Of nested lists, or an object of NumPy, SciPy, SymPy, pandas or SageMath.

    The `field` only chooses among the matrices of a matroid.
    """
    if isinstance(data, np.ndarray):
        return _from_array(data)
    if type(data) in (list, tuple):
        return _from_rows(data)
    _refuse_other_objects(data)
    # Other libraries are known by their methods, so that none of them is imported.
    if hasattr(data, "columns") and hasattr(data, "iloc"):
        return _from_frame(data)
    if hasattr(data, "tocoo"):
        _check_dimensions(data.shape)
        coo = data.tocoo(copy=True)
        coo.sum_duplicates()
        return from_coordinates(coo.shape, coo.row, coo.col, coo.data)
    if hasattr(data, "todok"):
        return from_cells(data.shape, ((i, j, v) for (i, j), v in data.todok().items()))
    if sage.is_matroid(data):
        matrix, *sides = sage.representation(data, field)
        rows, columns = (tuple(map(str, elements)) or None for elements in sides)
        return contents_of(matrix)._replace(row_labels=rows, column_labels=columns)
    if hasattr(data, "base_ring") and hasattr(data, "nrows"):  # Sage's arrays round fractions
        own = sage.field_of(data)
        cells = ((i, j, v if own == Q else int(v)) for (i, j), v in data.dict().items())
        return from_cells((data.nrows(), data.ncols()), cells)._replace(field=own)
    if hasattr(data, "__array__"):
        return _from_array(np.asarray(data))
    return _from_rows(data)


def _refuse_other_objects(data: Any) -> None:
    """Graphs and their like can be iterated, and would pass for the matrix of their names."""
    modules = {kind.__module__.partition(".")[0] for kind in type(data).__mro__}
    methods = ("get_edgelist", "edge_list", "edge_iterator", "iter_edges")
    if "networkx" in modules or any(hasattr(type(data), name) for name in methods):
        hint = _GRAPH_HINT
    elif isinstance(data, Mapping) and not hasattr(data, "tocoo"):
        hint = "Matrix.from_entries(shape, triples) builds one from its nonzeros"
    elif isinstance(data, Set):
        hint = "a set has no order, so list the rows"
    else:
        return
    raise InputError(f"a matrix is a list of rows or an array, not {type(data).__name__}; {hint}")


def _check_dimensions(shape: tuple[int, ...]) -> None:
    if len(shape) != 2:
        raise InputError(f"a matrix has 2 dimensions, this array has {len(shape)}")
    check_shape(*shape)


def _from_array(array: NDArray[Any]) -> Contents:
    _check_dimensions(array.shape)
    n, m = array.shape
    if type(array) is not np.ndarray:
        for i, j in np.argwhere(np.ma.getmaskarray(array))[:1]:
            raise InputError(f"row {i + 1}, column {j + 1}: the entry is masked")
        array = np.asarray(array)
    if not array.size:
        return from_cells((n, m), [])
    if array.dtype.kind not in "biuf":
        return _from_rows(array)
    if array.size <= _SHORT and (matrix := _from_usual(n, array.T.tolist())):
        return matrix
    columns, rows = np.divmod(np.flatnonzero((array != 0).T), n)
    return _from_columns((n, m), rows, columns, array[rows, columns])


def _from_usual(rows: int, columns: Sequence[Sequence[Any]]) -> Contents | None:
    for denominator, table in _USUAL.items():
        try:
            numerators = [{i: table[v] for i, v in enumerate(column) if v} for column in columns]
        except KeyError:
            continue
        return Contents((rows, len(columns)), tuple(numerators), denominator)
    return None


def from_coordinates(
    shape: tuple[int, int], rows: NDArray[Any], columns: NDArray[Any], values: NDArray[Any]
) -> Contents:
    """Values at distinct positions, in any order and with zeros among them."""
    order = np.lexsort((rows, columns))
    if values.dtype.kind not in "biuf":
        return from_cells(shape, zip(rows.tolist(), columns.tolist(), values, strict=True))
    order = order[values[order] != 0]
    return _from_columns((int(shape[0]), int(shape[1])), rows[order], columns[order], values[order])


def _from_columns(
    shape: tuple[int, int], rows: NDArray[Any], columns: NDArray[Any], values: NDArray[Any]
) -> Contents:
    """Nonzeros sorted by column. Integers and halves need no Python arithmetic."""
    denominator = 1
    if values.dtype.kind == "f":
        # The test fails for NaN and infinity too. Below the bound, doubling is exact.
        bounded = float(np.abs(values).max(initial=0)) < 2**14
        if not bounded or ((doubled := 2 * values) != (whole := doubled.astype(np.int64))).any():
            return from_cells(shape, zip(rows.tolist(), columns.tolist(), values, strict=True))
        values, denominator = (whole, 2) if (whole & 1).any() else (whole >> 1, 1)
    elif values.dtype.kind == "b":
        values = values.astype(np.int64)
    pairs = _pairs(rows, values)
    counts = np.bincount(columns, minlength=shape[1]).tolist()
    return Contents(shape, tuple([dict(islice(pairs, count)) for count in counts]), denominator)


def _pairs(rows: NDArray[Any], values: NDArray[Any]) -> Iterator[tuple[int, int]]:
    if len(rows) <= _LONG:
        return zip(rows.tolist(), values.tolist(), strict=True)
    count = len(rows) // _SHORT
    parts = zip(np.array_split(rows, count), np.array_split(values, count), strict=True)
    return chain.from_iterable(_pairs(*part) for part in watched(parts))


def _from_frame(frame: Any) -> Contents:
    if list(frame.columns[:2]) == ["source", "target"]:
        raise InputError(f"the columns source and target list a graph's edges; {_GRAPH_HINT}")
    types = set(frame.dtypes)
    if types and all(getattr(kind, "fill_value", None) == 0 for kind in types):
        matrix = contents_of(frame.sparse.to_coo())
    else:
        # Columns of different types would be rounded to a common one.
        matrix = _from_array(frame.to_numpy(dtype=object if len(types) > 1 else None))
    rows, columns = (
        None if list(names) == list(range(len(names))) else tuple(map(str, names))
        for names in (frame.index, frame.columns)
    )
    return matrix._replace(row_labels=rows, column_labels=columns)


def _from_rows(data: Any) -> Contents:
    if not _is_sequence(data):
        hint = "; read_matrix reads files and text" if isinstance(data, str) else ""
        raise InputError(f"a matrix is a list of rows or an array, not {type(data).__name__}{hint}")
    rows: list[list[object]] = []
    all_pairs = isinstance(data, Iterator)
    for i, row in enumerate(data):
        if not _is_sequence(row):
            raise InputError(f"row {i + 1} is {quoted(str(row))}, not a list of entries")
        all_pairs = all_pairs and type(row) is tuple and len(row) == 2
        rows.append(list(row if type(row) in (list, tuple) else islice(row, MAX_LINES + 1)))
        check_shape(i + 1, len(rows[i]))
        if len(rows[i]) != len(rows[0]):
            found = counted(len(rows[i]), "entry", "entries")
            raise InputError(f"row {i + 1} has {found}, but row 1 has {len(rows[0])}")
    if all_pairs and _are_edges(rows, isinstance(data, Generator)):
        raise InputError(
            f"this {type(data).__name__} of pairs looks like a graph's edges; put it in list() "
            f"if it is a matrix of two columns; {_GRAPH_HINT}"
        )
    plain = set(map(type, chain.from_iterable(rows))) <= {int, float, Fraction}
    if plain and (matrix := _from_usual(len(rows), list(zip(*rows, strict=True)))):
        return matrix
    cells = (
        (i, j, value)
        for i, row in enumerate(rows)
        for j, value in enumerate(row)
        if type(value) not in (int, float) or value
    )
    return from_cells((len(rows), len(rows[0]) if rows else 0), cells)


def _are_edges(pairs: list[list[Any]], generated: bool) -> bool:
    """NetworkX generates edges. `zip` also transposes matrices, so it needs a vertex above 2."""
    if not pairs or not all(type(end) is int and end >= 0 for pair in pairs for end in pair):
        return False
    simple = all(u != v for u, v in pairs) and len(set(map(tuple, pairs))) == len(pairs)
    return max(map(max, pairs)) > 2 or (generated and simple)


def _is_sequence(data: Any) -> bool:
    if isinstance(data, list | tuple):
        return True
    unordered_or_text = isinstance(data, str | bytes | Mapping | Set)
    return isinstance(data, Iterable) and not unordered_or_text and getattr(data, "ndim", 1) != 0


def from_cells(
    shape: Sequence[int], cells: Iterable[tuple[int, int, Any]], any_length: bool = False
) -> Contents:
    """(row, column, value) triples at distinct places. Our own entries may have `any_length`."""
    if not isinstance(shape, Sequence | np.ndarray) or len(shape) != 2:
        raise InputError(f"a shape is the numbers of rows and of columns, not {shape!r}")
    n, m = integer(shape[0], "the number of rows"), integer(shape[1], "the number of columns")
    check_shape(n, m)
    columns: tuple[dict[int, Any], ...] = tuple({} for _ in range(m))
    denominators, is_plain = {1}, True
    for cell in watched(cells):
        try:
            i, j, value = cell
        except (TypeError, ValueError):
            raise InputError(f"entries are (row, column, value) triples, not {cell!r}") from None
        if type(i) is not int or type(j) is not int:
            i, j = integer(i, "an entry's row"), integer(j, "an entry's column")
        if not (0 <= i < n and 0 <= j < m):
            raise InputError(f"the place ({i}, {j}) is outside a {n}×{m} matrix, counted from 0")
        if i in columns[j]:
            raise InputError(f"the place ({i}, {j}) is given twice")
        if type(value) is not int or not 0 < abs(value) < _LONG:
            try:
                value = exact_entry(value)
                if not any_length:
                    check_digits(value.numerator, value.denominator)
            except InputError as error:
                raise InputError(f"row {i + 1}, column {j + 1}: {error}") from None
            denominators.add(value.denominator)
            is_plain = False
        columns[j][i] = value
    common = lcm(*denominators)
    if not is_plain:
        columns = tuple(
            {i: v.numerator * (common // v.denominator) for i, v in column.items() if v}
            for column in watched(columns)
        )
    return Contents((n, m), columns, common)
