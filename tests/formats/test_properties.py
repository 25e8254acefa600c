import gzip
import json
from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import io, sparse

from binetkit import InputError
from binetkit.formats.options import FORMATS
from binetkit.model.matrix import as_matrix
from tests.formats.helpers import SAMPLE, read, read_all, repacked, saved, workbook

entries = st.sampled_from([0, 0, 1, -1, 2, -2, Fraction(1, 2), Fraction(-1, 2)])
matrices = st.integers(1, 5).flatmap(
    lambda m: st.lists(st.lists(entries, min_size=m, max_size=m), min_size=1, max_size=5)
)


def lines(rows, separator=" ", end="\n"):
    return end.join(separator.join(map(str, row)) for row in rows)


def floats(rows):
    return np.array(rows, dtype=float)


def cmr_sparse(rows):
    triples = [(i + 1, j + 1, v) for i, row in enumerate(rows) for j, v in enumerate(row) if v]
    return lines([(len(rows), len(rows[0]), len(triples)), *triples])


WRITERS = {
    "text": lines,
    "csv": lambda rows: lines(rows, ",", "\r\n"),
    "tsv": lambda rows: lines(floats(rows), "\t").replace(".0", "").replace(".", ","),
    "xlsx": lambda rows: workbook(A=floats(rows).tolist()),
    "json": lambda rows: json.dumps(floats(rows).tolist(), indent=1),
    "jsonl": lambda rows: json.dumps({"name": "a", "matrix": rows}, default=str),
    "mtx": lambda rows: saved(io.mmwrite, sparse.coo_array(floats(rows))),
    "npy": lambda rows: saved(np.save, floats(rows)),
    "npz": lambda rows: saved(sparse.save_npz, sparse.csr_array(floats(rows))),
    "digits": lambda rows: lines(np.sign(floats(rows)).astype(int), ""),
    "cmr-dense": lambda rows: lines([(len(rows), len(rows[0])), *rows]),
    "cmr-sparse": cmr_sparse,
    "latex": lambda rows: sympy.latex(sympy.Matrix(rows)),
    "matlab": lambda rows: f"A = [{lines(rows, ' ', '; ')}];",
    "numpy": lambda rows: str(floats(rows)),
    "sage": lambda rows: "[" + lines(rows, " ", "]\n[") + "]",
}


def written(format, rows):
    data = WRITERS[format](rows)
    return data.encode() if isinstance(data, str) else data


@pytest.mark.parametrize("format", [format for format in FORMATS if format != "digits"])
@settings(max_examples=20)
@given(rows=matrices, pack=st.sampled_from([bytes, gzip.compress]))
def test_round_trip(format, rows, pack):
    """With options the matrix comes back; without, it does or an option is asked for."""
    data = pack(written(format, rows))
    assert read(data, format=format, labels="none").matrix.tolist() == rows
    try:
        found = read(data)
    except InputError as error:
        assert "--format" in str(error) or "--labels" in str(error)
    else:
        assert found.matrix.tolist() == rows or found.doubts


@settings(max_examples=30)
@given(rows=matrices, kind=st.sampled_from([float, np.float32, object]))
def test_arrays_agree_with_lists(rows, kind):
    assert as_matrix(np.array(rows, dtype=kind)) == as_matrix(rows)
    tiled = np.tile(np.array(rows, dtype=kind), (25, 25))  # long enough for the vectorised path
    assert as_matrix(tiled) == as_matrix(tiled.tolist())
    assert as_matrix(sparse.csr_array(floats(rows))).tolist() == rows


def read_or_refuse(data, **options):
    """Any exception but InputError fails the test, and so does a malformed matrix."""
    try:
        readings = read_all(data, **options)
    except InputError as error:
        assert str(error).startswith("bytes: ")
        return
    for found in readings:
        matrix = found.matrix
        n, m = matrix.shape
        assert len(matrix.numerators) == m
        assert all(0 <= i < n and value for i, _, value in matrix.entries())
        assert matrix.row_labels is None or len(matrix.row_labels) == n
        assert matrix.column_labels is None or len(matrix.column_labels) == m


choices = st.fixed_dictionaries(
    {},
    optional={
        "format": st.sampled_from(FORMATS),
        "labels": st.sampled_from(["none", "rows", "columns", "both"]),
        "blank_zero": st.booleans(),
    },
)
PIECES = [
    *'0123-./,;\t\n\n  "[]{}&|#%½x',
    *("\\\\", "\\begin{array}", "\\end{array}", "A =", "Column 1", "sep=", '{"matrix":', "Notes"),
]


@settings(max_examples=400)
@given(st.binary() | st.lists(st.sampled_from(PIECES), max_size=25).map("".join), choices)
def test_no_bytes_crash_a_reader(data, options):
    read_or_refuse(data, **options)


@pytest.mark.parametrize("format", FORMATS)
@settings(max_examples=20)
@given(where=st.floats(0, 1), cut=st.integers(0, 8), patch=st.binary(max_size=4))
def test_no_damage_crashes_a_reader(format, where, cut, patch):
    def damage(data):
        start = int(where * len(data))
        return data[:start] + patch + data[start + cut :]

    data = written(format, SAMPLE)
    read_or_refuse(damage(data))
    # Checksums stop most damage to an archive before it reaches the readers of its members.
    for member in {"xlsx": ["sheet1"], "npz": ["data", "indices", "indptr"]}.get(format, []):
        read_or_refuse(repacked(data, member, damage))
