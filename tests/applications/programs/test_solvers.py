"""What we write has the same optimum in HiGHS, CBC and GLPK. SOLVER_SEEDS=2000 makes a long run."""

import os
import re
import subprocess
import warnings
from fractions import Fraction as F
from random import Random

import highspy
import pytest

from binetkit.applications import read_program, write_program
from binetkit.model.program import Constraint, Program, Variable
from tests.applications.programs.solvers import cbc, glpk, highs, needs_solvers

pytestmark = needs_solvers

NAMES = [
    *("x", "y1", "e1", "E", "e", "abcdefgh", "abcdefghi", "flow[a,-1]", "3rd", "x-y", "x+y", "a/b"),
    *("é", "$a", "*a", "a$", "-", "+", "1", "1e5", ".5", "a:b", "a\\b", "a b", "a\nb", "x;", "a|b"),
    *(
        "inf",
        "inflow",
        "nan",
        "free",
        "st",
        "s.t.",
        "end",
        "bounds",
        "bin",
        "gen",
        "max",
        "subject",
    ),
    *("NAME", "RHS", "OBJSENSE", "ENDATA", "RANGES", "'MARKER'", "MARKER", "RHS1", "BND1", "FREE"),
    *(
        "S1",
        "constant",
        "obj",
        "w" * 300,
        "ü" * 80,
        "#1",
        "%",
        '"q"',
        "{a}",
        "int",
        "to",
        "UP",
        "N",
    ),
]


def planted(rng):
    """A program with one optimal solution: each pair x, y with x + y = b has a cheaper end."""
    pairs = rng.randint(0, 3)
    names, rows = rng.sample(NAMES, 2 * pairs + 1), rng.sample(NAMES, pairs + 1)
    maximize, offset = rng.random() < 0.5, rng.choice([0, 10, F("-2.5"), F(1, 3)])
    variables, constraints, best = [], [], []
    for k in range(pairs + 1):
        integer, value = rng.random() < 0.5, rng.randint(-4, 4)
        cost, loose = rng.choice([1, -1, F("0.125"), F(-2, 3)]), F(1, 2) * integer
        far = rng.choice([None, 7])
        if (cost > 0) == maximize:
            bounds = far and value - far, value + loose
        else:
            bounds = value - loose, far and value + far
        variables.append(Variable(names[2 * k], cost, *bounds, integer))
        best.append(value)
        if k < pairs:
            side = rng.randint(-3, 3)
            variables.append(Variable(names[2 * k + 1], 0, None, None, integer))
            constraints.append(Constraint(rows[k], {2 * k: 1, 2 * k + 1: 1}, side, side))
            best.append(side - value)
    name = rng.choice(["", "my\nmodel", "é"])
    program = Program(tuple(variables), tuple(constraints), maximize, offset, name, rows[-1])
    return program, best, offset + sum(x.cost * v for x, v in zip(variables, best, strict=True))


@pytest.mark.parametrize("suffix", [".mps", ".lp"])
@pytest.mark.parametrize("seed", range(int(os.environ.get("SOLVER_SEEDS", "25"))))
def test_all_three_find_the_planted_optimum(tmp_path, seed, suffix):
    (program, best, value), file = planted(Random(seed)), tmp_path / f"out{suffix}"
    with warnings.catch_warnings(record=True, action="always") as told:
        write_program(program, file)
    said = " ".join(str(warning.message) for warning in told)
    assert ("fixed at 1" in said) == bool(program.offset)
    assert len(read_program(file).variables) == len(best) + bool(program.offset)
    for solver in highs, cbc, glpk:
        found, solution = solver(file)
        assert found == pytest.approx(-value if "negated" in said else value, abs=1e-6)
        assert solution == pytest.approx(best + [1] * bool(program.offset))


@pytest.mark.parametrize(
    ("model", "suffix", "value", "said"),
    [
        ("max 4 x st c: x + y = 3 end", ".mps", -12, "negated"),
        ("max 4 x st c: x + y = 3 end", ".lp", 12, ""),
        ("min x + 10 st c: x = 3 end", ".mps", 13, "fixed at 1"),
        ("min x + 10 st c: x = 3 end", ".lp", 13, "fixed at 1"),
        ("min - x st c: x + y <= 3.5 general x y end", ".lp", -3, "c_slack"),
    ],
)
def test_the_command_says_what_differs(run, tmp_path, model, suffix, value, said):
    (source := tmp_path / "two\nlines.lp").write_text(model)
    result = run("convert", source, "-o", out := tmp_path / f"out{suffix}")
    assert said in result.stdout and not result.stderr
    for solver in highs, cbc, glpk:
        found, solution = solver(out)
        assert (found, solution[0]) == (value, 3)


@pytest.mark.parametrize("name", ["e", "E", "e1", "E9", "eels"])
def test_no_lp_name_starts_like_an_exponent(tmp_path, name):
    variables = Variable(name, -2), Variable("y", 3)
    program = Program(variables, (Constraint(name, {0: 1, 1: 1}, 4, 4),))
    with pytest.warns(UserWarning, match=f"{name} is _"):
        write_program(program, file := tmp_path / "out.lp")
    assert not re.search(r"\d e", file.read_text().partition("Minimize")[2], re.IGNORECASE)
    assert [solver(file)[0] for solver in (highs, cbc, glpk)] == [-8] * 3


@pytest.mark.parametrize("suffix", [".mps", ".lp"])
@pytest.mark.parametrize("bounds", [(0, -1, False), (3, 2, True), (F(1, 4), F(3, 4), True)])
def test_crossed_bounds_give_a_model_that_all_three_call_infeasible(tmp_path, bounds, suffix):
    variables = Variable("p", 1, *bounds), Variable("q", 0, None)
    program = Program(variables, (Constraint("c", {0: 1, 1: 1}, 2, 2),))
    with pytest.warns(UserWarning, match="No value of p"):
        write_program(program, file := tmp_path / f"out{suffix}")
    (solver := highspy.Highs()).silent()
    assert solver.readModel(str(file)) == highspy.HighsStatus.kOk
    solver.run()
    assert solver.getModelStatus() == highspy.HighsModelStatus.kInfeasible
    assert "infeasible" in subprocess.check_output(["cbc", file, "solve"], text=True).lower()
    command = ["glpsol", "--lp" if suffix == ".lp" else "--freemps", file]
    assert "NO PRIMAL FEASIBLE" in subprocess.check_output(command, text=True)
