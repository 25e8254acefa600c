import numpy as np
import pytest
from scipy import io, sparse

from binetkit import read_matrix
from tests.formats.helpers import SAMPLE, read, refusal, saved

BANNER = "%%MatrixMarket matrix coordinate real general\n"


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("2 3\n\n1 -0.5 0\n0 0.5 2\n", "CMR dense"),
        ("2 3 1 -0.5 0\n0 0.5 2", "CMR dense"),
        ("A title\n2 3\n1\n-0.5\n0\n0\n0.5\n2", "CMR dense"),
        ("2 3 4\n\n1 1 1\n1 2 -0.5\n2 2 0.5\n2 3 2\n", "CMR sparse"),
        ("# c\n2\t3\t4\n2\t3\t2\n1\t1\t1\n1\t2\t-1/2\n2\t2\t1/2\n", "CMR sparse"),
    ],
)
def test_cmr_is_detected(text, format):
    found = read(text)
    assert (found.matrix.tolist(), found.format) == (SAMPLE, format)


@pytest.mark.parametrize(
    ("text", "shapes"),
    [
        ("2 2\n1 0\n0 1", {"cmr-dense": (2, 2), "text": (3, 2)}),
        ("3 2\n1 0\n0 1\n1 1", {"cmr-dense": (3, 2), "text": (4, 2)}),
        ("2 2 2\n1 1 1\n2 2 1", {"cmr-sparse": (2, 2), "text": (3, 3)}),
        ("2 5 3\n1 1 1\n1 2 1\n2 2 1", {"cmr-dense": (2, 5), "cmr-sparse": (2, 5), "text": (4, 3)}),
        ("2 5 3\n1 1 1 1 2 1 2 2 1", {"cmr-dense": (2, 5), "cmr-sparse": (2, 5)}),
    ],
)
def test_two_readings_need_a_format(text, shapes):
    message = refusal(text)
    for format, (n, m) in shapes.items():
        assert f"--format {format} ({n}×{m})" in message
        assert read(text, format=format).matrix.shape == (n, m)
    assert len({read(text, format=format).matrix for format in shapes}) == len(shapes)


def test_a_suffix_settles_it(tmp_path):
    (path := tmp_path / "a.DENSE").write_text("2 2\n1 0\n0 1")
    assert read_matrix(path).tolist() == [[1, 0], [0, 1]]


@pytest.mark.parametrize(
    "text",
    ["1 0", "0 0 0", "1 1\n1 1", "2 1\n1 2", "1 2 3\n4 5 6\n7 8 9", "3 1\n0 1", "1 1 3\n0 1 1"],
)
def test_tables_that_begin_like_a_header(text):
    assert read(text).matrix.tolist() == [list(map(int, r.split())) for r in text.split("\n")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2 3\n1 0 1\n0 1", "too few entries"),
        ("2 3\n1 0 1\n0 1 1\n1 1 1", "too many entries"),
        ("4 2\n1 0\n0 1\n1 1", "too few entries"),
        ("3 4\n1 0 1\n0 1 1\n1 1 1\n0 0 1", "4 lines of 3 entries"),
        ("3 3 4\n1 1 1\n2 2 1\n3 3 1", "too few entries"),
        ("3 3 2\n1 1 1\n2 2 1\n3 3 1", "too many entries"),
        ("2 5 4\n1 1 1\n1 2 1\n2 2 1", "too few entries"),
        ("3 3 3\n1 1 1\n2 2 1\n1 1 1", "line 4 repeats the position row 1, column 1 of line 2"),
        ("2 2 2\n1 1 1\n1 1 -1", "repeats the position"),
        ("3 3 3\n0 0 1\n1 1 1\n2 2 1", "line 2: row '0' is not between 1 and 3"),
        ("3 3 3\n1 1 1\n2 2 1\n3 4 1", "line 4: column '4' is not between 1 and 3"),
        ("1 2 1\n0", "row 2 (line 2) has 1 entry"),
        (BANNER + "2 2 2\n1 1 1\n", "too few entries"),
        (BANNER + "2 2 1\n1 1 1\n2 2 1\n", "too many entries"),
        (BANNER + "2 2 2\n1 1 1\n1 1 1\n", "repeats the position"),
        (BANNER + "2 2 1\n2 1 nan\n", "row 2, column 1 (line 3)"),
        (BANNER.replace("general", "symmetric") + "2 2 2\n2 1 1\n1 2 1\n", "repeats the position"),
        (BANNER.replace("general", "symmetric") + "2 3 0\n", "square"),
        (BANNER.replace("general", "skew-symmetric") + "2 2 1\n1 1 1\n", "diagonal"),
        (BANNER.replace("real", "complex") + "2 2 1\n1 1 1 1\n", "not real"),
        (BANNER.replace("matrix", "vector") + "2 1\n1 1\n", "unknown Matrix Market type"),
    ],
)
def test_faults_are_named(text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize("layout", [np.array, sparse.coo_array])
@pytest.mark.parametrize(
    ("rows", "keywords"),
    [
        ([[1, -0.5, 0], [0, 0.5, 2]], {}),
        ([[1, 2, 0], [2, 0, -1], [0, -1, 1]], {"symmetry": "symmetric"}),
        ([[0, 2, 1], [-2, 0, -1], [-1, 1, 0]], {"symmetry": "skew-symmetric"}),
        ([[1 + 0j, 0], [2, 1]], {}),
    ],
)
def test_what_scipy_writes(rows, keywords, layout):
    assert read(saved(io.mmwrite, layout(rows), **keywords)).matrix.tolist() == rows


def test_pattern():
    text = BANNER.replace("real", "pattern") + "% note\n2 3 2\n1 3\n2 1\n"
    assert read(text).matrix.tolist() == [[0, 0, 1], [1, 0, 0]]


def test_empty_shapes():
    assert read("0 3", format="cmr-dense").matrix.shape == (0, 3)
    assert read(BANNER + "3 0 0").matrix.shape == (3, 0)
