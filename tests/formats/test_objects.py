import io
import re
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import sympy
from scipy import sparse

from binetkit import InputError, Matrix, read_matrix, recognize, verify
from binetkit.model.matrix import as_matrix
from tests.formats.helpers import HALF, SAMPLE

ARRAY = np.array(SAMPLE, dtype=float)
EXPECTED = Matrix((2, 3), ({0: 2}, {0: -1, 1: 1}, {1: 4}), 2)


@pytest.mark.parametrize(
    "data",
    [
        SAMPLE,
        ((True, "−1/2", np.False_), (0j, Decimal("0.5"), np.int8(2))),
        list(ARRAY),
        np.array(SAMPLE),
        *(ARRAY.astype(kind) for kind in (np.float16, np.longdouble, complex, str)),
        np.asfortranarray(ARRAY),
        np.ma.array(ARRAY),
        sparse.csr_matrix(ARRAY).todense(),
        *(sparse.coo_array(ARRAY).asformat(kind) for kind in ("csr", "csc", "dok", "lil", "dia")),
        sparse.coo_array(
            ([1, -0.5, 0.5, 1, 1, 1, -1], ([0, 0, 1, 1, 1, 0, 0], [0, 1, 1, 2, 2, 2, 2]))
        ),
        sympy.Matrix(SAMPLE),
        sympy.SparseMatrix(ARRAY),
        pd.DataFrame(ARRAY),
        pd.DataFrame(ARRAY).convert_dtypes(),
        pd.DataFrame(ARRAY).astype(pd.SparseDtype(float, 0)),
    ],
)
def test_objects(data):
    matrix = read_matrix(data)
    assert matrix == EXPECTED
    assert matrix.row_labels is None
    assert {type(v) for column in matrix.numerators for v in (*column, *column.values())} == {int}


def test_frames_keep_their_labels():
    matrix = as_matrix(pd.DataFrame(ARRAY, ["x", "y"], [5, 6, 7]))
    assert (matrix.row_labels, matrix.column_labels) == (("x", "y"), ("5", "6", "7"))


@pytest.mark.parametrize("value", [0.1, 0.49999999, 5e-324, 1e308, 2.0**14, 2**63, 3])
@pytest.mark.parametrize("wrap", [list, np.array, sparse.csr_array, sympy.Matrix])
def test_values_are_taken_exactly(value, wrap):
    assert read_matrix(wrap([[value]]))[0, 0] == Fraction(value)


def test_tolerance_on_request():
    assert read_matrix([[0.49999999]], tolerance=1e-6)[0, 0] == HALF


@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (3, 0)])
@pytest.mark.parametrize("wrap", [np.array, sparse.csr_array, pd.DataFrame])
def test_empty_shapes(shape, wrap):
    assert as_matrix(wrap(np.zeros(shape))) == Matrix(shape, ({},) * shape[1])


def test_sparse_input_stays_sparse():
    n = 200_000  # dense, it would take 320 GB
    matrix = as_matrix(sparse.coo_array(([0.5], ([n - 1], [7])), shape=(n, n)))
    assert list(matrix.entries()) == [(n - 1, 7, HALF)]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ([[1, float("nan")]], "row 1, column 2: nan is not a finite number"),
        (np.array([[1], [-np.inf]]), "row 2, column 1: -inf is not a finite number"),
        (sparse.csr_array([[0, np.nan]]), "row 1, column 2: nan"),
        (pd.DataFrame([[1, None]], dtype="Int64"), "row 1, column 2"),
        (sympy.Matrix([[1, sympy.sqrt(2)]]), "row 1, column 2: 'sqrt(2)'"),
        (sympy.Matrix([[1, sympy.nan]]), "row 1, column 2: 'nan'"),
        (np.ma.array([[1, 0]], mask=[[0, 1]]), "row 1, column 2: the entry is masked"),
        ([[1, "x"]], "row 1, column 2: 'x' is not a number"),
        ([[1, ""]], "row 1, column 2"),
        ([[None]], "row 1, column 1: 'None'"),
        ([[1j]], "row 1, column 1"),
        ([[1, 0], [1]], "row 2 has 1 entry, but row 1 has 2"),
        ([1, 0], "row 1 is '1', not a list"),
        (["10", "01"], "row 1 is '10', not a list"),
        ([{0, 1}], "not a list"),
        ({(0, 0): 1}, "not dict"),
        (None, "not NoneType"),
        ("1 0", "read_matrix reads files"),
        (np.zeros(3), "this array has 1"),
        (sparse.coo_array((10**9, 10**9)), "too large"),
    ],
)
def test_faults_are_named(data, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        as_matrix(data)


def test_paths_files_and_text(tmp_path):
    text = "1 -½ 0\n0 ½ 2\n"
    (path := tmp_path / "a [1].txt").write_text(text, encoding="utf-8")
    for source in path, str(path), text, io.StringIO(text), io.BytesIO(text.encode()):
        assert read_matrix(source) == EXPECTED
    with pytest.raises(FileNotFoundError):
        read_matrix(str(tmp_path / "missing.txt"))


def test_a_doubt_is_a_warning():
    with pytest.warns(UserWarning, match="was read as entries"):
        read_matrix("0,1\n1,1")


def test_reading_imports_no_heavy_library():
    code = "import sys, binetkit; binetkit.read_matrix('[1 0]'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"scipy", "sympy", "pandas", "openpyxl", "click"} & set(loaded)


GRID, PATH = nx.grid_2d_graph(2, 2), nx.path_graph(3)


@pytest.mark.parametrize(
    ("data", "hint"),
    [
        *((view, "incidence_matrix") for view in (GRID, GRID.nodes, PATH.edges, PATH.adj)),
        *((view, "incidence_matrix") for view in (PATH.degree, PATH.edges(data="w", default=1))),
        (type("Mine", (nx.DiGraph,), {})(GRID), "incidence_matrix"),
        (nx.bfs_edges(PATH, 0), "graph's edges"),
        (combinations(range(5), 2), "graph's edges"),
        (nx.to_pandas_edgelist(PATH), "graph's edges"),
        ({(0, 0): 1}, "from_entries"),
        ({(0, 1), (1, 1)}, "no order"),
        ({0: 1}.items(), "no order"),
    ],
)
def test_other_objects_are_refused_with_a_hint(data, hint):
    with pytest.raises(InputError, match=hint):
        recognize(data)


def test_matrices_that_resemble_them_are_read():
    assert as_matrix(zip(*[[0, 1, 2], [1, 2, 0]], strict=True)).shape == (3, 2)
    assert as_matrix(row for row in SAMPLE) == as_matrix(sparse.dok_array(ARRAY)) == EXPECTED
    assert as_matrix(list(PATH.edges)).tolist() == [[0, 1], [1, 2]]


@pytest.mark.parametrize(
    "key",
    [
        0,
        -1,
        np.int64(1),
        (1, 2),
        (0, slice(None)),
        (slice(None), -2),
        slice(1, None),
        [1, 0],
        (slice(None), slice(None, None, -2)),
        (slice(None), [2, 0]),
        ([1], 1),
        slice(0),
    ],
)
def test_indexing_is_numpys(key):
    assert np.array_equal(np.array(EXPECTED[key], float), ARRAY[key])


def test_indexing_says_what_to_do():
    assert list(EXPECTED) == SAMPLE and len(EXPECTED) == 2 and EXPECTED[:0]
    assert EXPECTED[1:, 1:].column_labels == ("f2", "f3")
    with pytest.raises(IndexError, match="column 3 is out of range"):
        EXPECTED[0, 3]
    for key in "e1", 0.5, [0, 0], [True, False], (0, 0, 0):
        with pytest.raises(TypeError, match="by its index"):
            EXPECTED[key]
    with pytest.raises(TypeError, match="submatrix"):
        EXPECTED[[0, 1], [0, 1]]


def test_verify_takes_a_result():
    result = recognize([[1, HALF]])
    assert verify([[1, HALF]], result) and not verify([[1, 1]], result)
    with pytest.raises(InputError, match='only a "yes"'):
        verify([[3]], recognize([[3]]))
    with pytest.raises(InputError, match="not dict"):
        verify([[1]], {"binet": True})
