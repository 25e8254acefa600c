import gzip
from dataclasses import replace
from fractions import Fraction as F
from itertools import chain, count, starmap

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from binetkit import InputError
from binetkit.applications import read_program, write_program
from binetkit.formats.programs.lp import read_lp
from binetkit.formats.programs.mps import read_mps
from binetkit.formats.streams import Line
from binetkit.model.program import Constraint, Program, Variable


def mps(head="", rows="", columns="", rhs="", tail=""):
    return (
        f"NAME demo\n{head}ROWS\n N cost\n L r\n{rows}COLUMNS\n x cost 1 r 0.1\n{columns}"
        f"RHS\n b r 0.3\n{rhs}{tail}ENDATA\n"
    )


def lp(rows, rest="", objective="x"):
    return f"\\ a comment\nmax\n gain: {objective}\nst\n {rows}\n{rest}\nend\n"


@pytest.fixture
def read(tmp_path):
    def from_text(text):
        (tmp_path / "model").write_text(text)
        return read_program(tmp_path / "model")

    return from_text


@pytest.mark.parametrize(
    "word", ["0.1", "1e-31", "3e25", "9007199254740993", "0.12345678901234567890123"]
)
def test_numbers_are_as_written(read, word):
    for text in lp(f"r: x - {word}y <= 1"), mps(columns=f" y r -{word}\n"):
        assert read(text).constraints[0].coefficients[1] == -F(word)


def test_a_printed_double_is_its_short_decimal(read):
    program = read(lp("r: 0.10000000000000001 x + 0.1 y <= 1"))
    assert program.constraints[0].coefficients == {0: F("0.1"), 1: F("0.1")}
    assert "0.10000000000000001 as 0.1" in program.notes[0]


def test_repeated_terms_add_up_exactly(read):
    program = read(lp("r: 0.1 x + 0.2 x <= 1", objective="0.1 x + 0.7 x + 0.1 + 0.2"))
    assert program.constraints[0].coefficients == {0: F("0.3")}
    assert (program.variables[0].cost, program.offset) == (F("0.8"), F("0.3"))


def test_a_sum_does_not_depend_on_other_numbers(read):
    program = read(lp("r: x + x + 1e-17 y + y >= 3", objective="0.3333333333 x"))
    assert program.constraints == (Constraint("r", {0: 2, 1: 1 + F("1e-17")}, 3, None),)


def test_ranges_are_exact(read):
    program = read(
        mps(
            rows=" G g\n E up\n E down\n",
            columns=" y g 1 up 1\n y down 1 cost 0.123456789012345\n",
            rhs=" b g 0.1 up 0.1\n b down 0.3\n",
            tail="RANGES\n w r 0.1 g -0.2\n w up 0.2 down -0.1\n",
        )
    )
    tenths = [(10 * row.lower, 10 * row.upper) for row in program.constraints]
    assert tenths == [(2, 3), (1, 3), (1, 3), (2, 3)]


@pytest.mark.parametrize("head", ["OBJSENSE\n MAX\n", "OBJSENSE MAX\n", "OBJSENSE MAXIMIZE\n"])
def test_sense_offset_and_names(read, head):
    program = read(mps(head, rhs=" b cost -2.5\n"))
    assert (program.maximize, program.offset) == (True, F("2.5"))
    assert (program.name, program.objective, program.notes) == ("demo", "cost", ())


def test_compressed_lp(tmp_path):
    (tmp_path / "plan.LP.gz").write_bytes(gzip.compress(lp("r: x <= 1").encode()))
    program = read_program(tmp_path / "plan.LP.gz")
    assert (program.name, program.objective, program.maximize) == ("plan", "gain", True)


FIXED = "NAME\nROWS\n N  c\n L  r 1\nCOLUMNS\n    x 1       r 1       2\nRHS\nENDATA\n"


def test_fixed_format_has_every_bound_and_range(read):
    program = read(
        "NAME\nROWS\n N  c\n G  r 1\nCOLUMNS\n"
        "    x 1       c         0.1234567891   r 1                 1.\n"
        "    y         r 1                1D1   $ a comment\n"
        f"{'    z         r 1                  1':72}CARD0003\n"
        "RHS\n    RHS 1     r 1                10.\nRANGES\n              r 1                20.\n"
        "BOUNDS\n BV B 1       x 1\n UI B 1       y                  7.0\n"
        " LI B 1       z                  2.0\nENDATA\n"
    )
    assert program.constraints == (Constraint("r_1", {0: 1, 1: 10, 2: 1}, 10, 30),)
    assert program.variables == (
        Variable("x_1", F("0.1234567891"), 0, 1, True),
        Variable("y", 0, 0, 7, True),
        Variable("z", 0, 2, None, True),
    )


def test_a_file_that_reads_in_two_ways_is_refused(read):
    text = "ROWS\n N  c\n L  r\nCOLUMNS\n    x r 1     c         2\nENDATA\n"
    with pytest.raises(InputError, match="differently"):
        read(text)


def test_keywords_can_be_names(read):
    program = read(mps("OBJNAME RHS\n", " N RHS\n", "NAME RHS 2\nOBJSENSE r 1\n"))
    assert [(x.name, x.cost) for x in program.variables] == [("x", 0), ("NAME", 2), ("OBJSENSE", 0)]
    program = read(lp("end: st + bin + x[1,-2] <= 1", "bounds\n bin <= 4\n st free"))
    assert program.variables[1:] == (
        Variable("st", lower=None),
        Variable("bin", upper=4),
        Variable("x[1,-2]"),
    )


def test_gurobi_writes_names_as_they_are(read):
    text = lp("r-1: - 3 3rd + x-y - x+y + 2 -z + 2e >= -1e-07", "Bounds\n -infinity <= x-y <= 4")
    program = read(f"\\ Model m\n\\ LP format - for model browsing. Use MPS format.\n{text}")
    assert [x.name for x in program.variables] == ["x", "3rd", "x-y", "x+y", "-z", "2e"]
    terms = {1: -3, 2: 1, 3: -1, 4: 2, 5: 1}
    assert program.constraints == (Constraint("r-1", terms, F("-1e-7"), None),)
    assert program.variables[2].lower is None and "3rd, x-y" in program.notes[0]


def test_a_model_on_one_line(read):
    text = (
        "Maximize\nx + 2\nSubject To\nc: x + st = 1\nd: x >= -1\nLazy Constraints 3\ne: 2 bin <= 1"
    )
    text += "\nBounds\nx <= 4\nbin free\nGenerals\nx st\nEnd"
    assert read(text.replace("\n", " ")) == read(text) and len(read(text).constraints) == 3


def test_blank_names_and_levels_of_laziness(read):
    program = read(
        "NAME\nROWS\n N  obj\nLAZYCONS\n E  c\nLAZYCONS 3\n L  d\nCOLUMNS\n"
        "    x         obj                  1\n              c                    2   d         3\n"
        "RHS\n    rhs       c                    4\n              d                    5\nENDATA\n"
    )
    assert program.constraints == (Constraint("c", {0: 2}, 4, 4), Constraint("d", {0: 3}, None, 5))


def test_rows_of_every_shape(read):
    rows = read(lp("-1 <= x + y <= 3\n 2 >= - - 3 * x\n 0 >= -1\n - x\n + y\n =>\n 2")).constraints
    assert [(dict(row.coefficients), row.lower, row.upper) for row in rows] == [
        ({0: 1, 1: 1}, -1, 3),
        ({0: 3}, None, 2),
        ({}, -1, None),
        ({0: -1, 1: 1}, 2, None),
    ]


@pytest.mark.parametrize("text", [lp("é: x <= 1"), mps(rows=" G é\n")])
def test_encodings_and_line_ends(read, tmp_path, text):
    clean, file = read(text), tmp_path / "model"
    for encoding in "utf-8-sig", "utf-16":
        file.write_text(text.replace(" ", "\t"), encoding, newline="\r\n")
        assert read_program(file) == clean
    file.write_text(text, "cp1252")
    assert read_program(file, "cp1252") == clean
    with pytest.raises(InputError, match="--encoding"):
        read_program(file)


@pytest.mark.parametrize(
    ("start", "line", "what"),
    [
        ("ROWS\n", " L r{}\n", "rows"),
        ("ROWS\n N c\nCOLUMNS\n", " x{} c 1\n", "variables"),
        ("min\n", " + x{}\n", "variables"),
        ("min\nst\n", " x <= {}\n", "rows"),
    ],
)
def test_an_endless_model_is_refused_at_the_limit(monkeypatch, start, line, what):
    monkeypatch.setattr("binetkit.support.limits.MAX_LINES", 50)
    texts = chain(start.splitlines(), map(line.rstrip().format, count()))
    with pytest.raises(InputError, match=rf"line 5\d: too large: the limit is 50 {what}"):
        (read_lp if start.startswith("min") else read_mps)(starmap(Line, enumerate(texts, 1)))


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (mps(rows=" N other\n"), "left out: other"),
        (mps(tail="BOUNDS\n UP B x 1e30\n"), "infinite: x"),
        (mps(tail="BOUNDS\n UP B x -1\n"), "no solution exists: x"),
        ("*SENSE:Maximize\n" + mps(), "minimized"),
        (FIXED, "underscores: r 1, x 1"),
        (mps(rows="LAZYCONS\n G s\n"), "ordinary ones: s"),
        (lp("r: x <= 1", "lazy constraints\n s: x >= 0"), "ordinary ones: s"),
        (mps(tail="BOUNDS\n UP B y 1\n"), "only in BOUNDS: y"),
        (mps() + "IMPORTANCES\nx 2\n", "after ENDATA"),
        (lp("r: x <= 1", "general\n X"), "no row and not in the objective: X"),
        (lp("r: x <= 1", objective="x + 2 y;"), "part of a name: y;"),
        (lp("r: x/2 + x/2 <= 1"), "does not divide: x/2"),
        (lp("r: x <= 9", "bounds\n x <= 5\nbinary\n x"), "wider bounds, as in HiGHS: x"),
    ],
)
def test_conventions_are_noted(read, text, note):
    (found,) = read(text).notes
    assert note in found


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (lp("r: x + 1e-400 y <= 1"), "line 5: '1e-400' is outside"),
        (lp("r: x <= 1e99999999999"), "outside the range"),
        (lp(f"r: x <= 0.{'1' * 2000}"), "limit is 1200 characters"),
        (lp("r: 2 x + y <= 3", "general\n x, y"), "line 7: 'x,' would be a variable of its own"),
        (lp("r: 2 x + y <= 3", "general\n x,y"), "'x,y' would be a variable"),
        (lp("r: x + y <= 3", objective="x + 2 y;"), "line 3: 'y;' would be a variable"),
        (lp("r: x y <= 1"), "line 5: .* expected, not 'y'"),
        (lp("r: x <= 3 y\n - z >= 1"), "line 5: a new line"),
        (lp("r: 1/2x <= 1"), "not '/'"),
        (lp("r: 1,5x <= 1"), "not ','"),
        (lp("r: 2(x + y) <= 1"), "stray parenthesis"),
        (lp("r: x−y <= 1"), "not '−'"),
        (lp("r: 1 <= x >= 0"), "two relations"),
        (lp("r: y = 1 -> x <= 1"), "indicator"),
        (lp("r: x + bin <= 1", "general\n x\n bin"), "line 8: bin may be a variable"),
        (lp("r: x <= 1", "max\n x"), "second one"),
        (lp("r: x <= 1", "user cuts\n x <= 1"), "not supported"),
        (lp("r: x <= 1", "bounds\n x >= inf"), "wrong side"),
        (lp("r: x <= 1").removesuffix("end\n"), "End is expected, not the end of the file"),
        (lp("r: x <= 1") + "x >= 2", "nothing after End"),
        ("max: 3 x;\nc: x <= 1;\n", "CPLEX"),
        (lp("r: x + 1 <= 3"), "line 5: a constant"),
        (lp("r: x <= 1", objective="x + [ x^2 ] / 2"), "quadratic"),
        (lp("r: [ x^2 ] <= 1"), "quadratic"),
        (lp("r: x <= 9", "bounds\n 1 <= x <= 2\nsemi\n x"), "x is semi-continuous"),
        (lp("r: x + y <= 9", "sos\n s: S1:: x:1 y:2"), "SOS"),
        (lp("r: x <= 1\n r: x >= 0"), "two rows are called r"),
        (lp("r: x <= y"), "line 5"),
        (mps(columns=" x r 2\n"), "duplicate"),
        (mps(columns=" y r 1\n x r 2\n"), "same name"),
        (mps(columns=" y r 1,5\n"), "line 7: '1,5' is not a finite number"),
        (mps(columns=" y r nan\n"), "not a finite number"),
        (mps(columns=" m 'MARKER' 'SOSORG'\n"), "'INTORG' is expected"),
        (mps(rows=" G s\n", rhs=" other s 1\n"), "line 10: RHS has two sets, 'b' and 'other'"),
        (mps(rows=" G s\n", tail="RANGES\n v r 1\n w s 1\n"), "RANGES has two sets"),
        (mps(tail="BOUNDS\n UP A x 1\n LO B x 1\n"), "BOUNDS has two sets"),
        (mps(tail="BOUNDS\n FR B x\n UP B x 1\n"), "two upper bounds"),
        (mps(tail="BOUNDS\n XX B x 1\n"), "bound type 'XX'"),
        (mps(tail="BOUNDS\n SC B x 7\n"), "x is semi-continuous"),
        (FIXED.replace("ENDATA", "BOUNDS\n SC BND       x 1       7\nENDATA"), "x 1 is semi-cont"),
        (mps(tail="QUADOBJ\n x x 1\n"), "quadratic"),
        (mps(tail="QCMATRIX r\n x x 1\n"), "quadratic"),
        (mps(tail="SOS\n S1 SOS s 1\n"), "SOS"),
        (mps(tail="RHS\n"), "second RHS"),
        (mps(rows="USERCUTS\n L s\n"), "line 5: the section 'USERCUTS' is unknown"),
        (mps("OBJSENS\n MAX\n"), "line 2: .*is it OBJSENSE"),
        (mps("OBJSENS MAX\n"), "line 2: 'OBJSENS MAX' is no section"),
        (mps() + mps(), "one model"),
        (mps(rhs=" b s 1\n"), "not defined"),
        (mps("OBJSENSE\n BEST\n"), "MIN or MAX"),
        (mps("OBJNAME\n other\n"), "no N row"),
        (mps().removesuffix("ENDATA\n"), "cut short"),
        ("min\nst\nend\n", "no variables"),
        ("1 0\n0 1\n", "line 1: an MPS file starts"),
        ("\n", "empty"),
    ],
)
def test_what_would_be_altered_is_refused(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


DECIMALS = st.decimals(-1000, 1000, places=4).map(F)
BOUNDS = st.none() | st.sampled_from([0, 1, -1]) | DECIMALS


@settings(max_examples=40)
@given(
    st.lists(st.tuples(DECIMALS, BOUNDS, BOUNDS, st.booleans()), min_size=1, max_size=4),
    DECIMALS,
    st.sampled_from([".mps", ".lp"]),
)
def test_round_trip(tmp_path_factory, columns, side, suffix):
    names = ["flow[a,b]_with_a_long_name", "BND1", "é", "3D500"] if suffix == ".mps" else "xyzw"
    variables = tuple(
        Variable(name, cost, *(b and int(b) if integer else b for b in bounds), integer)
        for name, (cost, *bounds, integer) in zip(names, columns, strict=False)
    )
    # Crossed bounds are restated, which test_solvers.py covers.
    assume(all(None in (x.lower, x.upper) or x.lower <= x.upper for x in variables))
    rows = (Constraint("RHS1", {0: -2}, side, side),)
    program = Program(variables, rows, suffix == ".lp", 0, "round-trip", "profit")
    file = tmp_path_factory.getbasetemp() / f"round-trip{suffix}"
    assert write_program(program, file, force=True) == {}
    assert read_program(file) == program


def test_writing_is_checked_and_careful(tmp_path):
    third, file = F(1, 3), tmp_path / "out.mps"
    program = Program((Variable("x"),), (Constraint("r", {0: 1}, third, third),))
    with pytest.raises(InputError, match="would not read back"):
        write_program(replace(program, variables=(Variable("x"),) * 2), file)
    with pytest.raises(InputError, match="not an equation"):
        write_program(replace(program, constraints=(Constraint("r", {0: 1}, 0, 1),)), file)
    with pytest.raises(InputError, match="x's upper bound would be infinite"):
        write_program(replace(program, variables=(Variable("x", upper=10**20),)), file)
    assert not file.exists()
    assert write_program(program, file) == {"r": third}
    assert "r is exactly 1/3" in file.read_text()
    with pytest.raises(InputError, match="exists"):
        write_program(program, file)
