from itertools import product

from hypothesis import given
from hypothesis import strategies as st
from pysat.solvers import Minisat22

from binetkit.recognizer.twosat import TwoSat


def test_the_solver_leaves_ctrl_c_to_python(monkeypatch):
    calls, limited = [], Minisat22.solve_limited

    def noted(solver, **options):
        calls.append(options)
        return limited(solver, **options)

    monkeypatch.setattr(Minisat22, "solve_limited", noted)
    formula = TwoSat(2)
    formula.require("given", 1)
    formula.same("alike", 1, 2)
    assert formula.solve() == [True, True]
    formula.require("denied", -2)
    assert formula.solve() is None
    assert calls == [{"expect_interrupt": True}] * 2


@given(st.lists(st.lists(st.sampled_from([1, -1, 2, -2, 3, -3]), min_size=1, max_size=2)))
def test_a_formula_is_solved_exactly_when_some_assignment_satisfies_it(clauses):
    def satisfies(values):
        return all(any(values[abs(x) - 1] == (x > 0) for x in clause) for clause in clauses)

    formula = TwoSat(3)
    for clause in clauses:
        formula.require("given", *clause)
    values = formula.solve()
    assert satisfies(values) if values else not any(map(satisfies, product((0, 1), repeat=3)))
