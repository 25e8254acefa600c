import json
import os

import pandas as pd
import pytest

from binetkit import InputError, read_matrices
from tests.formats.helpers import SAMPLE, read, read_all, refusal

ROWS = [[1, -0.5, 0], [0, "1/2", 2.0]]


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(ROWS),
        json.dumps(ROWS, indent=2),
        "// note\n" + json.dumps({"binet": True, "matrix": ROWS, "shape": [2, 3]}, indent=1),
        pd.DataFrame(SAMPLE, dtype=float).to_json(orient="split"),
    ],
)
def test_one_matrix(text):
    found = read(text)
    assert (found.matrix.tolist(), found.format) == (SAMPLE, "JSON")


@pytest.mark.parametrize(
    "text",
    [
        '[[1]]\n\n{"matrix": [[0, 2]], "name": "b"}\n',
        "[[[1]], [[0, 2]]]",
        '[{"matrix": [[1]]},\n {"matrix": [[0, 2]]}]',
        '{\n"matrix": [[1]]\n}\n{\n"matrix": [[0, 2]]\n}',
    ],
)
def test_many_matrices(text):
    assert [found.matrix.tolist() for found in read_all(text)] == [[[1]], [[0, 2]]]


def test_names_and_labels():
    text = '{"name": "a", "matrix": [[null]]}\n{"name": "b", "matrix": [[1]], "row_labels": ["x"]}'
    found = read(text, select="b")
    assert (found.name, found.source, found.matrix.row_labels) == ("b", "bytes, line 2", ("x",))
    assert "no matrix named 'c'" in refusal(text, select="c")


@pytest.mark.parametrize(
    ("text", "shape"),
    [("[]", (0, 0)), ("[[], []]", (2, 0)), ('{"matrix": [], "shape": [0, 4]}', (0, 4))],
)
def test_empty_shapes(text, shape):
    assert read(text).matrix.shape == shape


def test_lines_are_read_as_they_arrive():
    outlet, inlet = os.pipe()
    os.set_blocking(outlet, False)  # reading ahead would see the end of the input
    with open(outlet, "rb") as source, open(inlet, "wb", buffering=0) as sink:
        matrices = read_matrices(source)
        sink.write(b"[[1]]\n[[2]]\n")
        assert [next(matrices)[0, 0], next(matrices)[0, 0]] == [1, 2]
        sink.write(b"[[-1]]\n[[1]\n")
        assert next(matrices)[0, 0] == -1
        with pytest.raises(InputError, match="not valid JSON at line 4"):
            next(matrices)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[[1, NaN]]", "row 1, column 2: 'NaN' is not a finite number"),
        ("[[1], [-Infinity]]", "row 2, column 1: '-Infinity' is not a finite number"),
        ("[[1, null]]", "row 1, column 2: 'null'"),
        ("[[1, false]]", "row 1, column 2: 'false'"),
        ("[[1, [0]]]", "row 1, column 2"),
        ("[[1, 0], [1]]", "row 2 has 1 entry, but row 1 has 2"),
        ("[[0.49999999]]", "--tolerance"),
        ('[[1]]\n[["x"]]', "line 2: row 1, column 1"),
        ('{"A": [[1]]}', "no key \"matrix\"; its keys: 'A'"),
        ('{"matrix": [1, 0]}', "row 1 is not a list"),
        ('{"matrix": [[1]], "matrix": [[0]]}', "repeated"),
        ('{"matrix": [[1]], "shape": [2, 1]}', "but the matrix is 1×1"),
        ('{"matrix": [[1]], "row_labels": []}', "list of 1 label"),
        ('{"matrix": [[1]]', "not valid JSON at line 1"),
        pytest.param('{"matrix": ' + "[" * 100_000, "nested too deeply", id="deep"),
    ],
)
def test_faults_are_named(text, cause):
    assert cause in refusal(text)
