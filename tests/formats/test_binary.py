import gzip
import re
import tracemalloc
from datetime import datetime

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from binetkit.support import limits
from tests.formats.helpers import SAMPLE, read, read_all, refusal, repacked, saved, workbook

ARRAY = np.array(SAMPLE, dtype=float)


@pytest.mark.parametrize(
    "array", [ARRAY, np.asfortranarray(ARRAY), ARRAY.astype(">f4"), ARRAY.astype(str)]
)
def test_npy(array):
    assert read(saved(np.save, array)).matrix.tolist() == SAMPLE


@pytest.mark.parametrize("kind", ["csr", "csc", "coo", "dia", "bsr"])
def test_scipy_npz(kind):
    dense = np.kron([[1, 0, 1], [0, -1, 1]], ARRAY)
    matrix = sparse.bsr_array(dense, blocksize=(2, 3)).asformat(kind)
    assert read(saved(sparse.save_npz, matrix)).matrix.tolist() == dense.tolist()


def test_several_arrays():
    data = saved(np.savez, A=ARRAY, b=np.ones(2))
    assert "array 'b' (--select picks one): a matrix has 2 dimensions" in refusal(data)
    assert read(data, select="A").matrix.tolist() == SAMPLE
    stack = read_all(saved(np.save, np.stack([ARRAY, -ARRAY])))
    assert [found.matrix[1, 2] for found in stack] == [2, -2]


def test_floats_in_a_file_follow_the_tolerance():
    data = saved(np.save, ARRAY + 1e-12)
    assert "row 1, column 1: 1.000000000001 is nearly 1" in refusal(data)
    assert read(data, tolerance=1e-9).matrix.tolist() == SAMPLE


def test_sheets():
    rows = [["Title"], [], [None, None, "a", "b", "c"], [None, "x", 1, "-1/2", 0]]
    data = workbook(Notes=[["Read me"]], A=[*rows, [None, "y", 0, 0.5, 2]], B=[[1]])
    first, second = read_all(data)
    assert (first.name, first.matrix.tolist()) == ("A", SAMPLE)
    assert (first.matrix.row_labels, first.matrix.column_labels) == (("x", "y"), ("a", "b", "c"))
    assert read(data, select="B") == second
    assert "--select" in refusal(data)


def test_a_formula_gives_its_stored_value_and_the_declared_range_is_ignored():
    def calculate(xml):
        return re.sub(rb"<v ?/>|<v></v>", b"<v>0.5</v>", xml).replace(b"A1:B2", b"A1:A1")

    data = repacked(workbook(A=[[1, "=1/2"], [0, 2]]), "sheet1.xml", calculate)
    assert read(data).matrix.tolist() == [[1, 0.5], [0, 2]]


def test_xml_entities_are_not_expanded():
    def declare(xml):
        return b'<!DOCTYPE x [<!ENTITY two "2">]>' + xml.replace(b"<v>2</v>", b"<v>&two;</v>")

    assert "declares entities" in refusal(repacked(workbook(A=[[2]]), "sheet1.xml", declare))


def test_what_pandas_writes_to_a_workbook():
    assert read(saved(pd.DataFrame(ARRAY).to_excel)).matrix.tolist() == SAMPLE
    assert "may number the columns" in refusal(saved(pd.DataFrame(ARRAY).to_excel, index=False))


def coo(shape, rows, columns):
    return saved(np.savez, format="coo", shape=shape, row=rows, col=columns, data=[1] * len(rows))


def npy_header(shape):
    header = {"descr": "<f8", "fortran_order": False, "shape": shape}
    return saved(np.lib.format.write_array_header_1_0, header)


FAULTS = {
    "row 1, column 2 (cell B1): '2024-01-02' is a date": workbook(A=[[1, datetime(2024, 1, 2)]]),
    "row 2, column 2 (cell B2): the cell is empty": workbook(A=[[1, 0], [1]]),
    "cell B1: the formula has no stored value": workbook(A=[[1, "=1/2"]]),
    "'#DIV/0!' is not a number": workbook(A=[["#DIV/0!", 1]]),
    "there is no matrix": workbook(A=[]),
    "pickled": saved(np.save, np.array(SAMPLE)),
    "row 1, column 2: nan is not a finite number": saved(np.save, [[1, np.nan]]),
    "too few entries": saved(np.save, ARRAY)[:-8],
    "too many entries": saved(np.save, ARRAY) * 2,
    "row 1, column 2 is repeated": coo((2, 2), [0, 0], [1, 1]),
    "outside the 2×2 shape": coo((2, 2), [-1], [1]),
    "not a readable xlsx or npz file": workbook(A=[[1]])[:-30],
    "gzip data is damaged": gzip.compress(b"1 0\n0 1\n")[:-6],
    "old .xls": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
}


@pytest.mark.parametrize("cause", FAULTS)
def test_faults_are_named(cause):
    assert cause in refusal(FAULTS[cause])


HUGE = {
    "cmr dense": "1000000000 1000000000\n1 0\n",
    "cmr header": "1000000000 1000000000\n",
    "cmr sparse": "1000000000 1000000000 1\n1 1 1\n",
    "cmr count": "1000 1000 1000000000000\n1 1 1\n",
    "cmr within the limit": "1000000 1000000\n1 0 1\n",
    "coordinate": "%%MatrixMarket matrix coordinate real general\n5 1000000000 0\n",
    "array": "%%MatrixMarket matrix array real general\n1000000 1000000\n1\n",
    "json": '{"matrix": [], "shape": [0, 1000000000]}',
    "npy": npy_header((10**6, 10**6)),
    "empty npy": npy_header((0, 10**12)),
    "npz": coo((10**9, 10**9), [0], [0]),
}


@pytest.mark.parametrize("name", HUGE)
def test_a_huge_declared_shape_is_refused_in_little_memory(name):
    tracemalloc.start()
    try:
        message = refusal(HUGE[name])
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert "too large" in message or "too few entries" in message
    assert peak < 4 * 2**20


@pytest.mark.parametrize(
    "data",
    [b"0 " * 2**20, (b"0 " * 2**10 + b"\n") * 2**10, saved(np.save, np.zeros((512, 512)))],
    ids=["line", "lines", "npy"],
)
def test_the_size_limit_counts_unpacked_bytes(data, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 2**20)
    assert "the limit is 1 MiB" in refusal(gzip.compress(data, 1))
