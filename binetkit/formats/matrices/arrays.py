"""NumPy's .npy and .npz, and SciPy's sparse .npz, read without SciPy and without pickle."""

import io
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from binetkit.formats.archives import damaged
from binetkit.formats.matrices.builder import from_floats
from binetkit.formats.options import Found, Options, located
from binetkit.model.matrix import as_matrix, assembled
from binetkit.model.objects import from_coordinates
from binetkit.support.errors import InputError
from binetkit.support.limits import check_shape
from binetkit.support.text import quoted

Array = NDArray[Any]


def _load(data: bytes) -> Array:
    """Compare the header with the data before any memory is set aside for it."""
    file, npy = io.BytesIO(data), np.lib.format
    with damaged("npy"):
        old = npy.read_magic(file) == (1, 0)
        shape, _, dtype = (npy.read_array_header_1_0 if old else npy.read_array_header_2_0)(file)
        if dtype.hasobject:
            raise InputError("the array holds pickled objects; save it with a numeric dtype")
        if len(shape) > 1:
            check_shape(max(shape[:-1]), shape[-1])
        needed, found = prod(shape) * dtype.itemsize, len(data) - file.tell()
        if needed != found or not dtype.itemsize:
            raise InputError(
                f"too {'many' if found > needed else 'few'} entries: the header declares the "
                f"shape {shape} in {needed} bytes, but {found} follow"
            )
        file.seek(0)
        return npy.read_array(file, allow_pickle=False)


def read_npy(data: bytes, options: Options, format: str = "NumPy .npy") -> Iterator[Found]:
    array = _load(data)
    if array.ndim != 3:
        yield from_floats(as_matrix(array), format, options)
        return
    for k, layer in enumerate(array, 1):
        with located(f"matrix {k}: "):
            yield replace(from_floats(as_matrix(layer), format, options), source=f"matrix {k}")


def read_npz(archive: zipfile.ZipFile, options: Options) -> Iterator[Found]:
    with damaged("npz"):
        names = [name for name in archive.namelist() if name.endswith(".npy")]
        members = {name.removesuffix(".npy"): archive.read(name) for name in names}
    if not members:
        raise InputError("this zip archive is neither an xlsx nor an npz file; unpack or export it")
    if members.keys() >= {"format", "shape", "data"}:
        yield _sparse({name: _load(data) for name, data in members.items()}, options)
        return
    for name, data in members.items():
        if options.wants(name):
            with located(f"array {quoted(name)} (--select picks one): "):
                yield from (replace(x, name=name) for x in read_npy(data, options, "NumPy .npz"))


def _sparse(parts: dict[str, Array], options: Options) -> Found:
    with damaged("SciPy npz"):
        kind = str(parts["format"].astype(str).item())
        if len(parts["shape"]) != 2:
            raise InputError(f"a matrix has 2 dimensions, this array has {len(parts['shape'])}")
        n, m = _indices(parts["shape"]).tolist()
        check_shape(n, m)
        rows, columns, values = _triples(kind, parts, n, m)
        if not rows.shape == columns.shape == values.shape == (values.size,):
            raise InputError("the positions and the values differ in number")
    outside = (rows < 0) | (rows >= n) | (columns < 0) | (columns >= m)
    for k in np.flatnonzero(outside)[:1]:
        raise InputError(f"row {rows[k] + 1}, column {columns[k] + 1} is outside the {n}×{m} shape")
    places, counts = np.unique(rows * m + columns, return_counts=True)
    for place in places[counts > 1][:1]:
        raise InputError(
            f"the position row {place // m + 1}, column {place % m + 1} is repeated; "
            "call sum_duplicates() before saving if the values are to be added"
        )
    matrix = assembled(*from_coordinates((n, m), rows, columns, values))
    return from_floats(matrix, f"SciPy .npz ({kind})", options)


def _indices(array: Array) -> Array:
    return array.astype(np.int64, casting="same_kind")


def _triples(kind: str, parts: dict[str, Array], n: int, m: int) -> tuple[Array, Array, Array]:
    values = parts["data"]
    if kind == "coo":
        rows, columns = parts["coords"] if "coords" in parts else (parts["row"], parts["col"])
        return _indices(rows), _indices(columns), values
    if kind == "dia":
        diagonals, columns = np.nonzero(values)
        rows = columns - _indices(parts["offsets"])[diagonals]
        inside = (rows >= 0) & (rows < n) & (columns < m)
        return rows[inside], columns[inside], values[diagonals, columns][inside]
    if kind not in ("csr", "csc", "bsr"):
        raise InputError(f"unknown sparse format {quoted(kind)}")
    starts, minor = _indices(parts["indptr"]), _indices(parts["indices"])
    height, width = values.shape[1:] if kind == "bsr" else (1, 1)
    if (
        (len(starts) - 1) * height != (m if kind == "csc" else n)
        or (starts[0], starts[-1], len(values)) != (0, len(minor), len(minor))
        or (starts[1:] < starts[:-1]).any()
    ):
        raise InputError("the index pointers do not fit the shape and the entries")
    major = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
    if kind == "bsr":
        block, i, j = np.nonzero(values)
        return major[block] * height + i, minor[block] * width + j, values[block, i, j]
    return (major, minor, values) if kind == "csr" else (minor, major, values)
