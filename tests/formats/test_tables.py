import gzip
from datetime import time, timedelta
from fractions import Fraction

import pandas as pd
import pytest

from tests.formats.helpers import HALF, SAMPLE, read, refusal, workbook


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("1 -1/2 0\n0 1/2 2", "text"),
        ("1.0e+00 -.5 0.\n-0 +0,5 2.0\n", "text"),
        ("1 −½ ０\n0\u00a0 ½ 2\n", "text"),
        ("\t1\t-0.5 0\n\t0\t\t0.5\t2\n", "text"),
        ("# made today\n\n1 -0.5 0  # first\n   \n% more\n0 0.5 2 // second\n", "text"),
        ("```text\n1 -0.5 0\n0 0.5 2\n```\n", "text"),
        ("1 -0.5 | 0\n-------+--\n0 0.5 | 2\n", "text"),
        ("My test matrix\n1 -0.5 0\n0 0.5 2\n", "text"),
        ("Example 4.2, page 61\n1 -0.5 0\n0 0.5 2\n", "text"),
        ("From the thesis\n\n1 -0.5 0\n0 0.5 2\n", "text"),
        ("1,-0.5,0\r\n0,0.5,2\r\n", "CSV"),
        ("1, -1/2, 0,\r0, 1/2, 2,\r,,,\r", "CSV"),
        ('"1","-0,5","0"\n"0","0,5","2"', "CSV"),
        ("Run 3,,\n,,\n1,-0.5,0\n0,0.5,2", "CSV"),
        (",,,\n,1,-0.5,0\n,0,0.5,2", "CSV"),
        ("1;-0,5;0\n0;0,5;2", "CSV with semicolons"),
        ("sep=;\n1,000;-0,500;0,000\n0,000;0,500;2,000", "CSV with semicolons"),
        ("1\t-0,5\t0\n0\t0,5\t2\n", "TSV"),
    ],
)
def test_tables_as_people_type_them(text, format):
    found = read(text)
    assert (found.matrix.tolist(), found.format) == (SAMPLE, format)
    assert found.matrix.row_labels is found.matrix.column_labels is None


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(encoding, pack):
    found = read(pack("1;-½;0\r\n0;½;2\r\n".encode(encoding)))
    assert found.matrix.tolist() == SAMPLE
    assert bool(found.doubts) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("text", "rows", "columns"),
    [
        (",a,b,c\nx,1,-.5,0\ny,0,.5,2", "xy", "abc"),
        ("Title\n\nedge,a,b,c\nx,1,-.5,0\ny,0,.5,2", "xy", "abc"),
        ("a,b,c\nx,1,-.5,0\ny,0,.5,2", "xy", "abc"),
        ("a,b,c,edge\n1,-.5,0,x\n0,.5,2,y", "xy", "abc"),
        ("a,b,c,\n1,-.5,0,x\n0,.5,2,y", "xy", "abc"),
        (",a,b,c,Notes\nx,1,-.5,0,fine\ny,0,.5,2,", "xy", "abc"),
        ("Example 3\n a b c\nx 1 -.5 0\ny 0 .5 2", "xy", "abc"),
        (
            "|   | a | b | c |\n|---|--:|---|---|\n| x | 1 | -.5 | 0 |\n| y | 0 | .5 | 2 |",
            "xy",
            "abc",
        ),
        ("a b c\n1 -.5 0\n0 .5 2", None, "abc"),
        ("x 1 -.5 0\ny 0 .5 2", "xy", None),
        ("x: 1 -.5 0\ny: 0 .5 2", ["x:", "y:"], None),
        ("row 1\t1\t-.5\t0\nrow 2\t0\t.5\t2", ["row 1", "row 2"], None),
        ("1-2,1,-.5,0\n2-3,0,.5,2", ["1-2", "2-3"], None),
        ('"x, #1",1,-.5,0\n"y\nz",0,.5,2', ["x, #1", "y z"], None),
        ("(1,2) 1 -.5 0\n(2,3) 0 .5 2", ["(1,2)", "(2,3)"], None),
        ("edge,0,1,2\n0,1,-.5,0\n1,0,.5,2", "01", "012"),
        (" 0 1 2\n0 1 -.5 0\n1 0 .5 2", "01", "012"),
        ("id,a,b,c\n1,1,-.5,0\n2,0,.5,2", "12", "abc"),
        (",10,20,5\n7,1,-.5,0\n3,0,.5,2", "73", ["10", "20", "5"]),
        ('"a" "b" "c"\n"1" 1 -.5 0\n"2" 0 .5 2', "12", "abc"),
        (
            "     [,1] [,2] [,3]\n[1,] 1 -.5 0\n[2,] 0 .5 2",
            ["[1,]", "[2,]"],
            ["[,1]", "[,2]", "[,3]"],
        ),
    ],
)
def test_labels(text, rows, columns):
    matrix = read(text).matrix
    assert matrix.tolist() == SAMPLE
    assert matrix.row_labels == (rows and tuple(rows))
    assert matrix.column_labels == (columns and tuple(columns))


@pytest.mark.parametrize("index", [None, ["x", "y"], [1, 0]])
@pytest.mark.parametrize("columns", [None, ["a", "b", "c"]])
@pytest.mark.parametrize(
    "write", [pd.DataFrame.to_csv, pd.DataFrame.to_string, lambda f: f.to_csv(sep="\t")]
)
def test_what_pandas_writes(index, columns, write):
    frame = pd.DataFrame(SAMPLE, index, columns, dtype=float)
    matrix = read(write(frame)).matrix
    assert matrix.tolist() == SAMPLE
    assert matrix.row_labels == tuple(map(str, frame.index))
    assert matrix.column_labels == tuple(map(str, frame.columns))


@pytest.mark.parametrize(
    ("labels", "keywords"), [("columns", {"index": False}), ("rows", {"header": False})]
)
def test_numbering_without_a_corner_needs_an_option(labels, keywords):
    rows = [[1, 0, 1], [1, 1, 0], [0, 1, 1]]
    text = pd.DataFrame(rows).to_csv(**keywords)
    assert "'0 1 2', may be entries or may number" in refusal(text)
    assert read(text, labels=labels).matrix.tolist() == rows
    assert sum(read(text, labels="none").matrix.shape) == 7


def test_short_numbering_is_read_as_entries_with_a_warning():
    found = read("0,1\n1,1\n")
    assert found.matrix.tolist() == [[0, 1], [1, 1]]
    assert "'0 1', was read as entries" in found.doubts[0]
    assert "may number the columns" in refusal("0,1\n1.0,0.5\n")


def test_a_title_does_not_turn_the_first_column_into_labels():
    found = read("Two words\n0 1 1\n1 0 1\n")
    assert found.matrix.tolist() == [[0, 1, 1], [1, 0, 1]]
    assert found.notes == ("title 'Two words' skipped",)


def test_entries_outside_the_binet_range_are_no_error():
    assert read("3 1/3\n0.25 -1½").matrix.tolist() == [[3, Fraction(1, 3)], [0.25, -1.5]]
    assert read("1,2,3\n4,5,6\n7,8,9").matrix.shape == (3, 3)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "the input is empty"),
        ("a,b\n", "no row of numbers"),
        ("1 0\n0 x", "row 2, column 2 (line 2): 'x' is not a number"),
        ("x 1\n0 1", "row 1, column 1 (line 1): 'x' is not a number"),
        ("1,O,1\n0,1,1", "row 1, column 2 (line 1): 'O' is not a number"),
        ("nan nan\n0 1", "row 1, column 1 (line 1): 'nan' is not a finite number"),
        ("inf,1\n-inf,1", "row 1, column 1 (line 1): 'inf' is not a finite number"),
        ("1,0\n#DIV/0!,1", "row 2, column 1 (line 2): '#DIV/0!'"),
        ("1 0\n0 1/0", "divides by zero"),
        ("1 0\n0 1e999999999", "exponent"),
        ("1 0\n0 2²", "not a number"),
        ('0,"1,000"', "decimals or thousands"),
        ("1 0 1\n\n0 1", "row 2 (line 3) has 2 entries, but row 1 (line 1) has 3"),
        ("x 1\ny 0 1\nz 1 1", "row 2 (line 2) has 3 entries"),
        ("x 1 0 my first row\ny 0 1", "row 2 (line 2) has 3 entries"),
        ("A = 1 0\n0 1", "row 2 (line 2) has 2 entries"),
        ("1,,0\n0,1,1", "row 1, column 2 (line 1): the cell is empty"),
        ("1\t\t0\n0\t1\t1", "row 1, column 2 (line 1): the cell is empty"),
        (",1,0\n0,1,1\n0,0,1", "row 1, column 1 (line 1): the cell is empty"),
        ("02-Jan,1\n02-Jan,0", "row 1, column 1 (line 1): '02-Jan' is a date"),
        ("1;01. Feb\n0;1", "is a date"),
        ("1,1/2/2024\n0,1", "is a date"),
        ("1,45293\n0,1", "the date 2024-01-02"),
        ("1,0;0,1", "MATLAB's rows or one row"),
        ("id,1,0\nx,1,1", "may be entries or labels"),
        ("x,0,1,2\ny,1,1,0", "may be entries or may number the columns"),
        (str(pd.DataFrame([[1] * 99] * 99)), "left out; give the whole matrix; in pandas, type"),
        ("0,5\n-0,5", "decimal commas"),
        ("x,1,0\ny,1,1\nTotal,2,1", "looks like totals"),
        ("row 1 1 0\nrow 2 0 1", "begins every row"),
        ("row,col,value\n1,1,1\n1,2,1", "list of nonzeros"),
        ("1 0 ... 1\n0 1 ... 1", "left out"),
        ("1 0\n0 1\nB\n1 1", "row 3 (line 3)"),
        ('1,"0\n0,1\n', "quote is not closed"),
        ("1 0\x00\n", "control character"),
    ],
)
def test_faults_are_named(text, cause):
    assert cause in refusal(text)


def test_one_column_with_decimal_commas():
    assert read("1\n-0,5").matrix.tolist() == [[1], [-HALF]]


def test_a_gap_is_reported_since_it_may_part_two_matrices():
    found = read("1 0\n0 1\n\n1 1\n0 1")
    assert found.matrix.shape == (4, 2)
    assert found.notes == ("rows joined across the gap after line 2",)


def test_a_fraction_is_no_corner():
    assert read("1/2,0,1\n0,1,1\n1,0,1").matrix.shape == (3, 3)


def test_a_named_code_page():
    data = "ребро,1,0\n".encode("cp1251")
    assert read(data, encoding="cp1251").matrix.row_labels == ("ребро",)
    assert "another encoding" in refusal(data, encoding="utf-8")
    assert "unknown encoding" in refusal(data, encoding="hex")


def test_blank_cells_on_request():
    found = read("1,-.5,\n,.5,2", blank_zero=True)
    assert (found.matrix.tolist(), found.notes) == (SAMPLE, ("2 empty cells read as 0",))


def test_tolerance():
    text = "0.49999999 1e-17\n0.49999999 0.3"
    assert "row 1, column 1 (line 1): 0.49999999 is nearly 1/2" in refusal(text)
    assert "--tolerance 1e-8 rounds it" in refusal(text, tolerance=1e-12)
    found = read(text, tolerance=1e-8)
    assert found.matrix.tolist() == [[HALF, 0], [HALF, Fraction(3, 10)]]
    assert found.notes == ("3 entries rounded",)
    assert read(text, tolerance=0).matrix[0, 0] == Fraction(49999999, 10**8)
    assert read("4999/10000", tolerance=0.1).matrix[0, 0] == Fraction(4999, 10000)


@pytest.mark.parametrize("tolerance", [-1, 0.25, float("nan"), "much"])
def test_bad_tolerance(tolerance):
    assert "the tolerance" in refusal("1", tolerance=tolerance)


@pytest.mark.parametrize(
    "text", ["101\n110\n011", "10\n11", "x 101\ny 110", "10 01\n11 00", "-101"]
)
def test_rows_of_digits_need_an_option(text):
    assert "--format digits" in refusal(text)


def test_rows_of_digits():
    assert read("K\n101\n1-1 0", format="digits").matrix.tolist() == [[1, 0, 1], [1, -1, 0]]
    assert read("101\n011", format="text").matrix.tolist() == [[101], [11]]
    assert read("1\n10\n2").matrix.shape == (3, 1) and read("10 11\n12 1").matrix.shape == (2, 2)
    assert "--format digits" in refusal(workbook(A=[[101], [110], [11]]))


def test_entries_shown_as_times_are_no_labels():
    for first, second in (timedelta(0.5), timedelta(1)), (timedelta(0.3),) * 2, (time(12), time(0)):
        data = workbook(A=[[first, 1, 0], [second, 0, 2]])
        assert "shows as a time" in refusal(data)
        assert read(data, labels="rows").matrix.shape == (2, 2)
    assert "shows as a time" in refusal("12:00,1,0\n24:00,0,2")
    assert read("8:00,1,0\n12:00,1,1").matrix.row_labels == ("8:00", "12:00")
    assert "graph's edges" in refusal("source,target\n0,1")
