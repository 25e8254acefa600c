"""A matrix knows its field, and keeps it."""

import json
import pickle
import warnings
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import binetkit
import experiments
import oracles
from binetkit import InputError, Matrix, algebra, applications, atlas, network, procedures
from binetkit.catalog import example

U = Matrix([[1, 1], [1, -1]], field="GF(3)")
# A network matrix with 2 for −1.
TRIANGLE = Matrix([[1, 1, 0], [1, 0, 1], [0, 1, 2]], field="GF(3)")


def tables(n, m, entries=(0, 0, 1, -1, 2, Fraction(1, 2))):
    row = st.lists(st.sampled_from(entries), min_size=m, max_size=m)
    return st.lists(row, min_size=n, max_size=n)


@given(st.integers(1, 5).flatmap(lambda n: st.tuples(tables(n, n), tables(n, 3))))
def test_arithmetic_agrees_with_sympy(pair):
    (a, b), (x, y) = map(Matrix, pair), map(sympy.Matrix, pair)
    assert (a.det(), a.rank(), b.rank()) == (x.det(), x.rank(), y.rank())
    assert (a @ b, a @ pair[1], b.T) == (Matrix(x * y), Matrix(x * y), Matrix(y.T))
    a, b = (Matrix(rows, field="GF(3)") for rows in pair)
    x, y = a.to_sympy(), b.to_sympy()
    assert a.det() == x.det() % 3 and a @ b == a @ pair[1] == Matrix(x * y % 3)
    assert b.rank() == y.to_DM().convert_to(sympy.GF(3)).rank()


def test_a_product_with_an_array_is_an_array_as_before():
    assert (Matrix([[1, 2]]) @ np.array([1, 1])).tolist() == [3]
    assert (np.eye(2, dtype=int) @ U).tolist() == U.tolist()
    assert (U @ np.array([1, 1])).tolist() == [2, 0]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: U @ Matrix([[1], [1]]), "over Q and over GF"),
        (lambda: U @ [[1]], "cannot multiply"),
        (lambda: U[:1].det(), "square"),
        (lambda: U.scaled([1, 3], [1, 1]), "nonzero"),
        (lambda: Matrix([[1]], field="GF(2)"), "field must be"),
        (lambda: Matrix([["1/3"]], field="GF(3)"), "row e1, column f1"),
        (lambda: binetkit.read_matrix('{"matrix": [[1]], "field": "GF(5)"}\n'), "field must be"),
        (lambda: Matrix.from_entries((2, 2), [(5, 0, 1)]), "outside"),
        (lambda: Matrix.from_entries((2, 2), [(0, -1, 1)]), "outside"),
        (lambda: Matrix.from_entries((2, 2), [(0, 0, 0), (0, 0, 1)]), "twice"),
        (lambda: Matrix.from_entries((2, 2), [(0.5, 0, 1)]), "must be an integer"),
        (lambda: Matrix.from_entries((2, 2), [(0, 0, float("nan"))]), "finite"),
        (lambda: Matrix.from_entries((2, 2), [(0, 0)]), "triples"),
        (lambda: Matrix.from_entries((-1, 2), []), "negative"),
        (lambda: Matrix.from_entries((2,), []), "shape"),
        (lambda: Matrix((1, 1), ({3: 1},)), "outside"),
        (lambda: U.submatrix([0], [2]), "columns"),
    ],
)
def test_what_makes_no_sense_is_refused(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_numpys_integers_do_not_stay_inside():
    array = np.array([[2**40, 1, 0], [3, 2**40, 100], [0, 7, 2**41]])
    r, c = array.nonzero()
    made = [
        Matrix.from_entries(np.array(array.shape), zip(r, c, array[r, c], strict=True)),
        Matrix((3, 3), tuple({i: array[i, j] for i in r[c == j]} for j in range(3))),
        Matrix(array).scaled(np.ones(3, np.int8), np.ones(3, np.int8)),
    ]
    for matrix in made:
        assert {type(x) for entry in (*matrix.entries(), matrix.shape) for x in entry} == {int}
        assert algebra.canonical_form(matrix) == algebra.canonical_form(array)
        assert not binetkit.is_binet(matrix)


def test_numpys_integers_count_as_arguments(tmp_path):
    def cases(**options):
        return [case.matrix for case in experiments.generate("mixed", **options)]

    two = np.int8(2)
    assert cases(seed=two, count=two, rows=two) == cases(seed=2, count=2, rows=2)
    assert list(atlas.classes("binet", two, rank=two - 1)) == list(atlas.classes("binet", 2))
    assert algebra.find_separation(np.eye(3), two, np.int8(100)) is None
    options = {"seed": two, "count": two, "workers": two - 1, "methods": "recognizer"}
    assert experiments.run_crosscheck("network", out=tmp_path, **options).cases == 2


def test_the_field_survives(run):
    one = Matrix([[1]], field="GF(3)")
    left, right = [[2, 1, 1], [1, 0, 1]], Matrix([[1, 0, 2], [1, 1, 1]], field="GF(3)")
    made = [
        *(Matrix(U), replace(U), pickle.loads(pickle.dumps(U)), U.T, U @ U, U[:1]),
        *(algebra.pivot(U, 1, 1), algebra.dual(U), algebra.with_basis(U, [2, 3])),
        *(algebra.delete(U, 0), algebra.contract(U, 2), algebra.canonical_form(TRIANGLE)),
        *(algebra.one_sum(U, [[-1]]), algebra.two_sum(U, U), algebra.three_sum(left, right)),
        *(*algebra.bases(U), *algebra.components(U), algebra.canonical_form(U[:0][:, :0])),
        *(parts := algebra.three_connected_parts(TRIANGLE)),
        *(
            parts.sum(),
            algebra.find_minor(U, one).apply(U),
            algebra.find_equivalence(U, U.T).apply(U),
        ),
        *(*atlas.classes("ternary", 3, connected=False), *atlas.classes("signed-graphic", 1)),
        *(*atlas.excluded_minors("signed-graphic", 8), example("ternary-minor-3x5-1")),
        *binetkit.read_matrices(
            run("census", "--kind", "ternary", "--elements", 4, "--json").stdout
        ),
        binetkit.read_matrix("[1 -1]", field="GF(3)"),
        applications.ternary_matrix(binetkit.recognize([[0.5]])),
        oracles.decide_signed_graphic(example("ternary-minor-3x5-1")).minor.submatrix,
    ]
    assert [a for a in made if a.field != "GF(3)" or {x for *_, x in a.entries()} - {1, 2}] == []
    assert "over GF(3)" in repr(U) and "over GF(3)" in U._repr_latex_()


def test_the_released_argument_reads_the_matrix_in_that_field():
    assert algebra.pivot(U, 1, 1, field="Q") == Matrix([["1/2", "-1/2"], ["1/2", "1/2"]])
    assert algebra.pivot(U.signed(), 1, 1, field="GF(3)") == Matrix([[2, 1], [2, 2]])


@pytest.mark.parametrize(
    "ask",
    [
        binetkit.is_binet,
        oracles.decide,
        network.is_network,
        procedures.bicyclic,
        applications.check_regularity,
        applications.check_camion,
        applications.find_scaling,
        experiments.shrink,
        lambda a: binetkit.certify(a).certificate["binet"],
        lambda a: algebra.find_equivalence(a, Matrix(TRIANGLE.tolist())),
    ],
)
def test_a_rational_question_gets_the_released_answer_and_one_warning(ask):
    with pytest.warns(UserWarning, match='field="Q"') as caught:
        answer = ask(TRIANGLE)
    assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings(action="error"):
        assert repr(answer) == repr(ask(Matrix(TRIANGLE, field="Q")))


def test_the_commands_warn_too(run):
    outcome = run("recognize", "--example", "ternary-minor-3x5-1", "--json")
    record = json.loads(outcome.stdout)
    assert outcome.stderr.count("over GF(3), but") == 1 and record["input"]["warnings"]
    outcome = run("signed-graphic", "--example", "ternary-minor-3x5-1")
    assert "matrix over GF(3)" in outcome.stdout and not outcome.stderr


def test_a_counterexample_over_gf3_says_so(run, tmp_path):
    (path := tmp_path / "mine.py").write_text("holds = lambda A: sum(A.shape) < 3")
    asked = "counterexample", f"{path}:holds", "--among", "signed-graphic", "--jobs", 1
    assert "A smallest counterexample, 1×2 over GF(3):" in run(*asked).stdout
    assert json.loads(run(*asked, "--json").stdout)["field"] == "GF(3)"
    with pytest.warns(UserWarning, match="A.signed"):
        found = experiments.smallest_counterexample(binetkit.is_binet, "signed-graphic")
    assert found.matrix.field == "GF(3)" and binetkit.is_binet(found.matrix.signed())


def test_a_notebook_shows_latex_unless_there_are_labels_of_the_users():
    plain = Matrix([[1, "-1/2"]])
    assert plain._repr_html_() is None and r"e_{1} & 1 & -\frac{1}{2}" in plain._repr_latex_()
    labelled = Matrix(plain, row_labels=["$\\evil"])
    assert "evil" in labelled._repr_html_() and "evil" not in labelled._repr_latex_()
    assert Matrix(np.ones((500, 3)))._repr_latex_() is None
