"""One matrix, as each system spells and prints it. It is not square, so a transpose would show."""

import pytest

from binetkit import read_matrix
from tests.formats.helpers import HALF, read, refusal

A = [[1, 0, 1], [0, 1, -1]]
# ROWS, FLAT and so on are filled in.
PARTS = {
    "ROWS": "[[1, 0, 1], [0, 1, -1]]",
    "BRACES": "{{1, 0, 1}, {0, 1, -1}}",
    "FLAT": "1,0,1, 0,1,-1",
    "DOWN": "1,0, 0,1, 1,-1",
    "PRINTED": "[ 1  0  1]\n[ 0  1 -1]",
    "BARS": "| 1 0 1  |\n     | 0 1 -1 |",
}
SPELLINGS = {
    "Sage": [
        *("matrix(ZZ, 2, 3, [FLAT])", "matrix(2, 3, [FLAT])", "sage: A = matrix(QQ, 2, [FLAT])"),
        *("Matrix(ZZ, 2, [FLAT]);", "sage: Matrix(Integers(), 2, [FLAT])", "matrix(QQ,2,3,ROWS)"),
        *(
            "matrix(ZZ, ROWS, sparse=True)",
            "matrix([FLAT], ncols=3)",
            "matrix(ring=ZZ, nrows=2, entries=[FLAT])",
        ),
        *("MatrixSpace(ZZ, 2, 3)([FLAT])", "column_matrix(ZZ, [[1,0],[0,1],[1,-1]])"),
        "matrix(ZZ, 2, 3, {(0,0): 1, (0,2): 1, (1,1): 1, (1,2): -1})",
        "matrix([vector([1,0,1]), vector(QQ, [0,1,-1])])",
        "matrix(QQ, [(1,0,1), (0,1,-1)])",
        "sage: A = matrix(ZZ, ROWS); A\nPRINTED",
        "sage: A = matrix(ZZ, [[1,0,1],\n....:     [0,1,-1]])\nsage: A\nPRINTED\nsage:",
        "sage: G = graphs.PathGraph(3)\nsage: B.transpose()\nPRINTED",
        "sage: matrix(ZZ, [[2,0,2],[0,2,-2]])/2\nPRINTED",
    ],
    "Macaulay2": [
        *("matrix BRACES", "i1 : A = matrixBRACES", "M = matrix(QQ, BRACES);", "o3 = BARS"),
        *(
            "mutableMatrix BRACES -- a comment",
            "map(ZZ^2,ZZ^3,BRACES)",
            "matrix{{1_QQ,0,1},{0,1/1,-1}}",
        ),
        "i1 : A = matrix BRACES\n\no1 = BARS\n\n              2       3\no1 : Matrix ZZ  <-- ZZ",
        "o2 = BARS\n\no2 : Matrix ZZ^2 <--- ZZ^3\n\ni3 : ",
        "o2 = {0} | 1 0 1  |\n     {0} | 0 1 -1 |\n\n             2       3\no2 : Matrix R  <--- R",
        *("o4 = BRACES\n\no4 : List", "o5 = BARS\n\no5 : MutableMatrix"),
    ],
    "GAP": [
        *("gap> A := ROWS;", "A:=ROWS;;", "gap> A := ROWS;\n[ [ 1, 0, 1 ], [ 0, 1, -1 ] ]"),
        *(
            "gap> A := [[1,0,1],\n> [0,1,-1]];;\ngap> Display(A);\n"
            "[ [ 1, 0, 1 ],\n  [ 0, 1, -1 ] ]",
        ),
        *("Matrix(Integers, ROWS);", "m := ImmutableMatrix(Rationals, ROWS);"),
        *("Matrix(Integers, [FLAT], 3);", "NewMatrix(IsPlistMatrixRep, Integers, 3, ROWS);"),
    ],
    "Magma": [
        *("A := Matrix(Integers(), 2, 3, [FLAT]);", "> A := Matrix(Rationals(), 3, [FLAT]);"),
        *("Matrix(IntegerRing(), 3, [FLAT]);", "> A := Matrix(ROWS);\n> A;\nPRINTED"),
        *(
            "A := RMatrixSpace(Integers(), 2, 3) ! [FLAT];",
            "A := KMatrixSpace(Q,2,3)![FLAT]; // two rows",
        ),
        "A := SparseMatrix(2, 3, [<1,1,1>, <1,3,1>, <2,2,1>, <2,3,-1>]);",
        "Z := Integers();\nA := Matrix(Z, 2, 3, /* by rows */ [\n1,0,1,\n0,1,-1\n]);\nprint A;",
    ],
    "Maple": [
        *(
            "A := <<1,0>|<0,1>|<1,-1>>;",
            "<<1|0|1>,<0|1|-1>>",
            "A := <1,0,1; 0,1,-1>:",
            "<1,0|0,1|1,-1>",
        ),
        *("> A := Matrix(ROWS);", "Matrix(2, 3, [FLAT]):", "Matrix([<1,0>, <0,1>, <1,-1>])"),
        *(
            "with(LinearAlgebra):\nA := Matrix(2, 3, ROWS, datatype=integer);",
            "linalg:-matrix(2,3,[FLAT]);",
        ),
        "Matrix(2, 3, {(1, 1) = 1, (1, 3) = 1, (2, 2) = 1, (2, 3) = -1}, datatype = anything, "
        "storage = rectangular, order = Fortran_order, shape = [])",
        "> A := Matrix(ROWS);\n         [1    0     1]\n"
        "    A := [            ]\n         [0    1    -1]",
    ],
    "Mathematica": [
        *(
            "BRACES // MatrixForm",
            "MatrixForm[BRACES]",
            "In[1]:= A = BRACES;",
            "(* mine *)\nA = BRACES;",
        ),
        *("In[1]:= A = BRACES\n\nOut[1]= BRACES", "Out[2]//MatrixForm=\n1\t0\t1\n0\t1\t-1"),
        *(
            "Partition[{FLAT}, 3]",
            "ArrayReshape[{FLAT}, {2, 3}] // TableForm",
            "A = BRACES; MatrixForm[A]",
        ),
        *(
            "( {\n  {1, 0, 1},\n  {0, 1, -1}\n } )",
            "(A = BRACES) // MatrixForm",
            "{{1., 0.`, 1}, {0, 1, -(2/2)}}",
        ),
        "Normal[SparseArray[{{1, 1} -> 1, {1, 3} -> 1, {2, 2} -> 1, {2, 3} -> -1}, {2, 3}]]",
    ],
    "PARI": [
        *("%1 = [1, 0, 1; 0, 1, -1]", "? A = [1,0,1;0,1,-1]\n%1 =\n[1 0  1]\n\n[0 1 -1]\n"),
        *(
            "(12:30) gp > M = Mat([1,0,1;0,1,-1]);",
            "gp > A = [1,0,1;0,1,-1] \\\\ mine",
            "%12 = \nPRINTED",
        ),
    ],
    "R": [
        *("A <- matrix(c(DOWN), nrow = 2)", "matrix(c(DOWN), 2)", "matrix(c(DOWN), ncol=3)"),
        *(
            "> A = matrix(c(FLAT), 2, 3, byrow = TRUE)",
            "matrix(c(FLAT), 2, 3, T)",
            "A<-matrix(c(DOWN),,3)",
        ),
        *("matrix(byrow=TRUE, nrow=2, data=c(FLAT))", "matrix(c(DOWN), 2, byrow=FALSE) -> A"),
        *(
            "rbind(c(1,0,1), c(0,1,-1))",
            "my.A <- cbind(c(1,0), c(0,1), c(1,-1))",
            "array(c(DOWN), c(2, 3))",
        ),
        *(
            "structure(c(1L, 0L, 0L, 1L, 1L, -1L), dim = 2:3)",
            "structure(c(DOWN), .Dim = c(2L, 3L))",
        ),
        *(
            "as.matrix(data.frame(a=c(1,0), b=c(0,1), c=c(1,-1)))",
            "Matrix(c(DOWN), 2, 3, sparse = TRUE)",
        ),
        "> A <- matrix(c(1, 0, 1,\n+               0, 1, -1), nrow = 2,\n+ byrow = TRUE)\n> A\n"
        "     [,1] [,2] [,3]\n[1,]    1    0    1\n[2,]    0    1   -1",
        '2 x 3 sparse Matrix of class "dgCMatrix"\n           \n[1,] 1 .  1\n[2,] . 1 -1',
    ],
    "Julia": [
        *(
            "julia> A = [1 0 1; 0 1 -1]\n2×3 Matrix{Int64}:\n 1  0   1\n 0  1  -1",
            "Int[1 0 1; 0 1 -1]",
        ),
        *(
            "Rational{Int64}[1//1 0//1 1; 0 1 -1//1]",
            "reshape([DOWN], 2, 3)",
            "reshape([DOWN], (2, :))",
        ),
        *(
            "[1; 0;; 0; 1;; 1; -1]",
            "[[1, 0] [0, 1] [1, -1]]",
            "[[1 0 1]; [0 1 -1]]",
            "ZZ[1 0 1; 0 1 -1]",
        ),
        *("sparse([1, 2, 1, 2], [1, 2, 3, 3], [1, 1, 1, -1], 2, 3)", "matrix(ZZ, [1 0 1; 0 1 -1])"),
        "2×3 SparseMatrixCSC{Int64, Int64} with 4 stored entries:\n 1  ⋅   1\n ⋅  1  -1",
        *(
            "2×3 Array{Float64,2}:\n 1.0  0.0   1.0\n 0.0  1.0  -1.0",
            "const A = Matrix{Int}([1 0 1\n0 1 -1])",
        ),
    ],
    "MATLAB": [
        *(
            "[[1;0], [0;1], [1;-1]]",
            "reshape([1 0 0 1 1 -1], 2, [])",
            "A = sparse([1 0 1; 0 1 -1]);",
        ),
        *(
            "octave:1> A = [1 0 1; 0 1 -1]\nA =\n\n   1   0   1\n   0   1  -1\n",
            "[[1 0; 0 1] [1; -1]]",
        ),
    ],
    "Python": [
        *(
            "np.array([FLAT]).reshape(2, 3)",
            "np.reshape([FLAT], (-1, 3))",
            'np.matrix("1 0 1; 0 1 -1")',
        ),
        *(
            "np.array([DOWN]).reshape((2, 3), order='F')",
            "sympy.Matrix(2, 3, [FLAT])",
            "np.array(ROWS, float)",
        ),
        *(">>> A = np.array([[1, 0, 1],\n...               [0, 1, -1]])\n>>> A\narray(ROWS)",),
        *(
            "In [1]: A\nOut[1]: \narray(ROWS, dtype=int8)",
            "((1, 0, 1), (0, 1, -1))",
            "pd.DataFrame(ROWS)",
        ),
        *("import numpy as np\nA = np.array(ROWS)\nprint(A)", "csr_matrix(np.array(ROWS))"),
        "Matrix([[S(2)/2, 0, Rational(1)], [0, Fraction('1'), - 1]])",
    ],
    "vectors take their direction from the system": [
        *("<<1,0,1>;<0,1,-1>>", "A := `<|>`(`<,>`(1, 0), `<,>`(0, 1), `<,>`(1, -1))"),
        *("`<,>`(`<|>`(1, 0, 1), `<|>`(0, 1, -1))", "[[1,0];; [0,1];; [1,-1]]"),
        *("sparse([[1,0] [0,1] [1,-1]])", "Base.reshape([DOWN], 2, 3)", "{1,0,1}\n{0,1,-1}"),
        "np.array([DOWN]).reshape(2, 3, order='f')",
    ],
    "spaces of matrices": [
        *("MatrixSpace(QQ, 2, 3).matrix([FLAT])", "Mat(ZZ, 2, 3)([FLAT])"),
        "Matrix_cmr_chr_sparse(MatrixSpace(ZZ, 2, 3, sparse=True), ROWS)",
        "map(ZZ^2, ZZ^3, {(0,0) => 1, (0,2) => 1, (1,1) => 1, (1,2) => -1})",
    ],
    "nonzeros without sizes": [
        "sparse([1; 2; 1; 2], [1; 2; 3; 3], [1; 1; 1; -1])",
        "SparseArray[{{1, 1} -> 1, {1, 3} -> 1, {2, 2} -> 1, {2, 3} -> -1}]",
        "matrix(ZZ, {(0,0): 1, (0,2): 1, (1,1): 1, (1,2): -1})",
    ],
    "knitr": [
        "##      [,1] [,2] [,3]\n## [1,]    1    0    1\n## [2,]    0    1   -1",
        "#>   a b  c\n#> 1 1 0  1\n#> 2 0 1 -1\n#>",
        "## 1 1\n## 0 1\n1 0 1\n0 1 -1",
    ],
    "sessions": [
        "sage: M = MatrixSpace(QQ, 2, 3)\nsage: A = M([FLAT])\nsage: A\nPRINTED",
        "sage: A = matrix(ROWS).change_ring(QQ); A  # mine\nPRINTED\nsage: A.rank()\n2",
        "i1 : R = QQ[x]\no1 = R\no1 : PolynomialRing\n"
        "i2 : matrix BRACES;\n 2  3\no2 : Matrix R <-- R",
        "     [,1] [,2]\n[1,]    1    0\n[2,]    0    1\n     [,3]\n[1,]    1\n[2,]   -1\n> ",
    ],
    "wrappings": [
        *("(A <- base::matrix(c(DOWN), 2))", "int A[2][3] = BRACES;", "MatrixForm@BRACES"),
        *("List[List[1,0,1],List[0,1,-1]]", "Matrix(IntegerRing(), 2, 3, \\[FLAT])"),
        *("Matrix(2, 3, [Rationals() | FLAT])", "Mat([[1,0]~, [0,1]~, [1,-1]~])"),
        *("array(1..2, 1..3, ROWS);", "hcat([1,0], [0,1], [1,-1])", "vcat([1 0 1], [0 1 -1])"),
        "sparseMatrix(i=c(1,2,1,2), j=c(1,2,3,3), x=c(1,1,1,-1), dims=c(2,3))",
    ],
    "tables that look like code": [
        *(
            "> 5,1,0,1\n< 5,0,1,-1",
            "<5,1,0,1\n>5,0,1,-1",
            "<b>x</b>,1,0,1\ny,0,1,-1",
            "Matrix [A]\n1 0 1\n0 1 -1",
        ),
        *("mat(1),mat(2),mat(3)\n1,0,1\n0,1,-1", "((0, 0), 1);1;0;1\n((0, 1), 1);0;1;-1"),
        *("> a,1,0,1\nb,0,1,-1", "| 0 | 1 | 2 |\n|--|--|--|\n| 1 | 0 | 1 |\n| 0 | 1 | -1 |"),
    ],
    "others": [
        *("(%i1) A: matrix([1,0,1],[0,1,-1])$", "polytope > $A = new Matrix<Rational>(ROWS);"),
        "|    |   0 |   1 |   2 |\n|---:|----:|----:|----:|\n"
        "|  0 |   1 |   0 |   1 |\n|  1 |   0 |   1 |  -1 |",
        "+---+---+---+---+\n|   | a | b | c |\n+===+===+===+===+\n"
        "| row 1 | 1 | 0 | 1 |\n| row 2 | 0 | 1 | -1 |\n+---+",
        "%%MatrixMarket matrix array real general\n2 3\n1.0D+00\n0d0\n0\n.1D1\n1\n-1.d0",
        " 1.0D+00 0.0D+00 1.0D+00\n 0.0D+00 0.1D+01 -1.0D+00",
    ],
}


def filled(text):
    for name, part in PARTS.items():
        text = text.replace(name, part)
    return text


@pytest.mark.parametrize("text", [text for texts in SPELLINGS.values() for text in texts])
def test_spellings(text):
    text = filled(text)
    for saved in text, f"```\n{text}\n```\n".replace("\n", "\r\n"):
        assert read(saved).matrix.tolist() == A


def test_odd_entries_among_many_plain_ones():
    plain = "0, 1.0, -1, " * 500
    found = read_matrix(f"[[{plain}Fraction(1, 2), {plain}- 1, {plain}1 / 2, (* 1, *) 1L]]")
    run = [0, 1, -1] * 500
    assert found.tolist() == [[*run, HALF, *run, -1, *run, HALF, 1]]
    assert "the cell is empty" in refusal(f"[{plain}, {plain}1]")


def test_fractions_labels_and_single_lines():
    for text in "{{-(1/2), Rational[1, 2]}}", "<-1/2 | 1 / 2>", "Mat([-1/2, 1/2])", "[-1//2 .5]":
        assert read_matrix(text).tolist() == [[-HALF, HALF]]
    assert read_matrix("v := <-1, 2>;").tolist() == [[-1], [2]]
    assert read_matrix("MatrixAlgebra(Rationals(), 2) ! [1, 2, 0, 1];").tolist() == [[1, 2], [0, 1]]
    named = read_matrix('matrix(c(1, 0), 1, dimnames = list(c("x"), c("a", "b")))')
    assert (named.row_labels, named.column_labels) == (("x",), ("a", "b"))
    assert read_matrix("rbind(x = c(1, 0), y = c(0, 1))").row_labels == ("x", "y")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Matrix(Integers(), 3, [FLAT])", "rows in Sage, but the columns in Magma"),
        ("A := Matrix(3, [FLAT]):", "rows in Sage, but the columns in Magma"),
        ("Matrix([Vector([1, 0]), Vector([0, 1])]);", "outside the rows"),  # Maple or Magma
        ("pd.DataFrame({'a': [1, 2], 'b': [2, 1]})", "not a position"),
        ("cvxopt.matrix(ROWS)", "entries alone"),
        ("from cvxopt import matrix\nA = matrix(ROWS)", "entries alone"),
        ("column_matrix(ZZ, 2, 3, {(0, 1): 1})", "rearranges"),
        ("matrix(ZZ, 2, 2, [FLAT])", "do not fit"),
        ("matrix(c(1, 0), 2, 3)", "do not fit"),
        ("Matrix(3, 3, ROWS)", "do not fit"),
        ("matrix(GF(5), ROWS)", "finite ring"),
        ("sage: F = GF(3)\nsage: A\nPRINTED", "GF(3) is named beside"),
        ("ROWS * Z(2)^0", "finite ring"),
        ("matrix(F, ROWS)", "no ring of numbers"),
        ("Matrix(ROWS, scan = columns)", "may change"),
        ("np.array(ROWS, dtype=bool)", "may change"),
        ("np.array([[0.5, 1]], dtype=int)", "may change"),
        ("np.array(ROWS).reshape(3, 2)", "rearranges"),
        ("matrix(2, {(0, 0): 1})", "both sizes"),
        ("SparseArray[{{1, 1} -> 1}, {2, 2}, 1]", "two sizes"),
        ("Matrix(2, 2, {(1, 3) = 1})", "between 1 and 2"),
        ("sage: A = matrix(ROWS)\nsage: A = A.transpose()", "line 2"),
        ("sage: A = matrix(ROWS)\nsage: A[0, 0] = 2", "line 2"),
        ("sage: A = matrix(ROWS)\nsage: -A\n[-1 0 -1]\n[0 -1 1]", "second matrix"),
        ("julia> A = [1 0; 0 1];\njulia> A[1, 1] = 2\n2", "line 2"),
        ("sage: A = matrix(ROWS) / 2\nsage: A.rank()\n2", "follows the matrix"),
        ("matrix([FLAT], 2, 3)", "by rows or by columns"),
        ("Partition[{FLAT}, 2, 3]", "an offset"),
        ("hcat([1 0], [0 1])", "several lists"),
        ("3×3 Matrix{Int64}:\n 1 0 1\n 0 1 -1", "printed as"),
        ("o1 = BARS\n        4      3\no1 : Matrix ZZ  <-- ZZ", "printed as"),
        *(
            (text, "follows the matrix")
            for text in ("BRACES // Transpose", "[1,0;0,1]~", "matrix(ROWS).T")
        ),
        *(
            (text, "follows the matrix")
            for text in ("matrix(c(1), 1) %*% B", "np.array(ROWS) % 2", "<1|0>^%T")
        ),
        *(
            (text, "entries alone")
            for text in ("t(matrix(c(DOWN), 2))", "TransposedMat(ROWS);", "Transpose[BRACES]")
        ),
        *(
            (text, "entries alone")
            for text in ("diagonal_matrix(ROWS)", "transpose matrix BRACES", "-matrix(ROWS)")
        ),
        *(
            (text, "entries alone")
            for text in ("matrix(0, 2, 3)", "matrix(1:6, 2)", "matrix(rep(1, 6), 2)")
        ),
    ],
)
def test_what_would_need_evaluating_is_refused(text, cause):
    assert cause in refusal(filled(text))
