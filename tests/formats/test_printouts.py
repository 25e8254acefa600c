"""Text in two dimensions, the field GF(3), and the rule that every number is accounted for."""

import numpy as np
import pandas as pd
import pytest
import sympy

from binetkit import InputError, Matrix, read_matrix
from binetkit.formats.matrices import accounting
from binetkit.formats.streams import Line
from binetkit.results.text import matrix_text
from tests.formats.helpers import HALF, SAMPLE, read, refusal
from tests.formats.test_languages import SPELLINGS, A, filled

LAYOUTS = {
    "Maxima": """
        [      1    ]
        [ 1  - -  0 ]
        [      2    ]
(%o7)   [           ]
        [     1     ]
        [ 0   -   2 ]
        [     2     ]
""",
    "Maple": """
         [    -1    ]
         [1   --   0]
         [    2     ]
    A := [          ]
         [     1    ]
         [0    -   2]
         [     2    ]
""",
    "Macaulay2's list": """
            1          1
o3 = {{1, - -, 0}, {0, -,
            2          2
     ------------------------
     2}}

o3 : List
""",
    "Macaulay2's matrix": """
o2 = | 1 -1/2
     | 0 1/2
     ------------------------
     0 |
     2 |

              2       3
o2 : Matrix QQ  <-- QQ
""",
    "GAP": "[ [ 1, -1/\\\n2, 0 ],\n  [ 0, 1/2\\\n, 2 ] ]",
    "R": "> A\n   a    b\nx  1 -0.5\ny  0  0.5\n   c\nx  0\ny  2\n> ",
    "Octave's sparse": "S =\n\nCompressed Column Sparse (rows = 2, cols = 3, nnz = 4 [67%])\n\n"
    "  (1, 1) -> 1\n  (1, 2) -> -0.5\n  (2, 2) -> 0.5\n  (2, 3) -> 2\n",
    "MATLAB": "A =\n  2×3 single matrix\n 1 -0.5 0\n 0 0.5 2",
    "tall brackets": "    ⎡1  -1/2  0⎤\nA = ⎢          ⎥\n    ⎣0  1/2   2⎦",
    "tall brackets with labels": "x ⎡1  -1/2  0⎤\ny ⎣0  1/2   2⎦",
}
TERNARY = [
    *("matrix(GF(3), [[1, -1, 0], [0, 1, 2]])", "matrix(ZZ/3, {{1,-1,0},{0,1,-1}})"),
    *("F := GF(3);\nA := Matrix(F, 2, 3, [1,-1,0, 0,1,2]);", "Mod([1,2,0; 0,1,-1], 3)"),
    "sage: F = FiniteField(3)\nsage: A = matrix(F, [[1,-1,0],[0,1,5]]); A\n[1 2 0]\n[0 1 2]",
    *("[[1,2,0],[0,1,-1]] * Z(3)^0", "[[Z(3)^0, Z(3), 0*Z(3)], [0*Z(3), Z(3)^0, Z(3)]]"),
    *("[Mod(1, 3) Mod(2, 3) Mod(0, 3)]\n\n[Mod(0, 3) Mod(1, 3) Mod(2, 3)]", " 1 2 .\n . 1 2"),
    "o1 = | 1 -1 0  |\n     | 0 1  -1 |\n\n"
    "             ZZ 2      ZZ 3\no1 : Matrix (--)  <-- (--)\n              3         3",
    "Result\nGF(3) 5 0 1\n2 1 2 0\n0 0 1 2",
    "GF(3),a,b,c\n2,1,2,0\n0,0,1,2",
    matrix_text(Matrix([[1, 2, 0], [0, 1, 2]], field="GF(3)")),
]
EVERY = [filled(text) for texts in SPELLINGS.values() for text in texts]


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(name):
    assert read(LAYOUTS[name]).matrix.tolist() == SAMPLE


@pytest.mark.parametrize("name", [name for name in LAYOUTS if "tall" not in name and name != "GAP"])
def test_no_line_of_a_layout_can_be_lost_unnoticed(name):
    """Without a line of entries, what is left does not fit together."""
    lines = LAYOUTS[name].split("\n")
    for k, line in enumerate(lines):
        if "2" in accounting.digits(line):
            try:
                assert read("\n".join(lines[:k] + lines[k + 1 :])).matrix.tolist() == SAMPLE, line
            except InputError:
                continue


@pytest.mark.parametrize("width", [23, 40, 61])
def test_wrapped_by_the_libraries(width):
    rows = np.random.default_rng(width).choice([0, 1, -2, HALF, -HALF], (3, 25)).tolist()
    frame = pd.DataFrame(rows, dtype=float)
    texts = [sympy.pretty(sympy.Matrix(rows), use_unicode=u, num_columns=width) for u in (0, 1)]
    texts += [frame.to_string(line_width=width, show_dimensions=True)]
    texts += [frame.add_prefix("c").rename_axis("row").to_string(line_width=width)]
    for text in texts:
        assert read(text).matrix.tolist() == read(f">>> A\n{text}\n>>>").matrix.tolist() == rows


def test_a_long_command_is_no_row_of_a_table():
    for width in range(700, 703):
        rows = [[10] * width]
        assert read(f"gap> A := {rows};;\ngap> A;\n{rows}\ngap> ").matrix.tolist() == rows


def test_small_printouts_are_taken_for_nothing_else():
    assert read("o1 = | 1 2 0 1 |").matrix.shape == (1, 4)
    assert read("1×4 Matrix{Int64}:\n 1 2 0 1").matrix.shape == (1, 4)
    assert read("[(1), (-1)]").matrix.shape == read("[1]\n[-]\n[2]").matrix.shape == (2, 1)


@pytest.mark.parametrize("text", TERNARY)
def test_over_three(text):
    matrix = read(text).matrix
    assert (matrix.tolist(), matrix.field) == ([[1, 2, 0], [0, 1, 2]], "GF(3)")


def test_dots_do_not_name_the_field():
    with pytest.warns(UserWarning, match="does not name its finite field"):
        read_matrix(" 1 .\n . 1")
    assert read_matrix(" 1 .\n . 1", field="Q").field == "Q"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *((f"[[1,2],[0,1]] {rest}", "follows the matrix") for rest in ("% 2", "%% 3", "% p")),
        *((f"[1,2; 0,1] {rest}", "follows the matrix") for rest in ("% (2) - 1", "// 2", "* Z(3)")),
        ("SparseArray[{{1, 1} -> 2}] // Inverse", "follows the matrix"),
        ("[[3 % 2, 1],\n[0, 1]]", "'%' is not a number"),
        *((text, "rounded down in Python") for text in ("[[3 // 2, 1]]", "Matrix([[-1//2]])")),
        ("[[int(1/2), 1]]", "a further bracket"),
        ("[[1..3, 0]]", "not a number"),
        ("[Mod(1, 3), Mod(1, 5)]", "'Mod(1, 5)' suggests a finite ring"),
        ("F = GF(3)\nF = QQ\nA = matrix(F, [[1]])", "no ring of numbers"),
        ("first [1 1]\n[0 1]\n[1 0]", "line 1: 'first [1 1]' has numbers that are no entries"),
        ("        [ 1  0 ]\n(%o1) 2 [      ]\n        [ 0  1 ]", "'(%o1) 2 [      ]' has numbers"),
        ("\\begin{matrix} 1 & 0 \\end{matrix}\n0 & 1", "line 2: '0 & 1' has numbers"),
        ("\\begin{matrix} 1 & 2 \\end{matrix} \\pmod 2", "beside the matrix"),
        (">>> A = np.array([[1, 0]]) * 2\n>>> B = [[1, 1]]", "line 1"),
        ("A =\n 3×2 int8 matrix\n 1 0\n 0 1", "printed as '3×2'"),
        ("Compressed Column Sparse (rows = 2, cols = 2, nnz = 2)\n (1, 1) -> 1", "but 1 follow"),
        ("     [,1]\n[1,]    1\n     [,3]\n[1,]    1", "block of columns is missing"),
        ("  a b\nx 1 0\ny 0 1\n  c d\nx 1 1\nz 1 1", "row 3 (line 4)"),
        ("0,1,1,\n  1,0,1,\n1,1,0,\n  0,0,1", "in Singular, type"),
        ("        [ 1 ]         [ 0 ]\nCol 1 = [   ] Col 2 = [   ]", "in Maxima, type grind(A)"),
        ("[1 0 1]\n\n[0 1[+++]", "in PARI/GP, type"),
        ("M[1,1]=1\nM[1,2]=0", "in Singular, type"),
        ("[2 2]\n[- -]\n[2 2]", "in Sage, type"),
        ("40 x 40 dense matrix over Integer Ring", "in Sage, type"),
        ("⎡1  0\n⎣0  1\n\n  1  1⎤\n  0  1⎦", "SymPy, type"),
        ("Out[1]//MatrixForm= 1\n -\n 2   0", "in Mathematica, type"),
    ],
)
def test_refusals(text, cause):
    assert cause in refusal(text)


def test_what_is_skipped_is_reported():
    found = read("Example 4\nFrom page 61\n[1 0; % of 2\n0 1 (* or 3 *)]")
    assert found.notes == ("title 'Example 4' and 1 more line skipped", "2 remarks skipped")
    assert read("Example 4\n2 3\n1 0 1\n0 1 1").notes == ("title 'Example 4' skipped",)
    assert read("By 4.2,\n\\begin{matrix} 1 \\end{matrix}").notes == ("title 'By 4.2,' skipped",)


def test_a_reader_that_skips_a_number_is_stopped():
    def careless():
        accounting.claim("1 0")
        return []

    with pytest.raises(InputError, match="line 2: '0 2' has numbers"):
        accounting.accounted([Line(1, "1 0"), Line(2, "0 2")], careless)


def test_no_number_is_claimed_twice(monkeypatch):
    """That could hide one that was skipped."""
    balances, balance = [], accounting._balance
    monkeypatch.setattr(
        accounting, "_balance", lambda *both: balances.append(balance(*both)) or balances[-1]
    )
    for text in *EVERY, *LAYOUTS.values(), *TERNARY:
        read(text)
        assert not any(-counts for counts in balances), text


@pytest.mark.parametrize("row", ["2 1 2 1 2", "[2 1 2 1 2]"])
def test_a_stray_row_is_never_skipped(row):
    for text in EVERY:
        for longer in f"{row}\n{text}", f"{text}\n{row}":
            try:
                assert read(longer).matrix.tolist() != A, longer
            except InputError:
                continue


def test_a_matrix_too_large_to_store_in_full_is_refused(run):
    text = "%%MatrixMarket matrix coordinate integer general\n40000 30000 1\n1 1 1\n"
    outcome = run("signed-graphic", "-", input=text)
    assert outcome.exit_code == 2 and "the limit is 1,000,000,000 entries" in outcome.stderr
