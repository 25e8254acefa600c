"""Only a verdict counts as one, wherever a user's function gives it."""

from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest
import sympy

import binetkit
from binetkit import InputError, Matrix, UndecidedError, algebra, applications
from binetkit.network import recognize_network
from binetkit.results.result import Result
from experiments import find_counterexample, smallest_counterexample
from experiments.benchmark.measuring import _Stopwatch
from experiments.harness.panel import Panel
from experiments.harness.verdicts import NoVerdictError, verdict
from oracles import decide_signed_graphic

A = Matrix([[1, 1], [1, -1]])


async def later(matrix):
    return False


class Mine:
    def __bool__(self):
        return True


ACCIDENTS = {
    "(False, 'why')": lambda a: (False, "why"),
    "'False'": lambda a: "False",
    "bound method": lambda a: a.det,
    "async def": later,
    "generator": lambda a: (False for _ in a),
    "[False]": lambda a: [False],
    "[]": lambda a: [],
    "returned 2": lambda a: 2,
    "returned -1": lambda a: -1,
    "nan": lambda a: float("nan"),
    "Fraction": lambda a: Fraction(1, 2),
    "array": lambda a: np.array([[True]]),
    "returned <Matrix": lambda a: a,
    "Parts": algebra.three_connected_parts,
    "Mine": lambda a: Mine(),
    "x > 0": lambda a: sympy.Symbol("x") > 0,
    "class": lambda a: Result,
}


@pytest.mark.parametrize("shown", ACCIDENTS)
def test_an_accident_is_refused_and_shown_everywhere(shown, monkeypatch):
    function = ACCIDENTS[shown]
    for search in (
        lambda: smallest_counterexample(function, [A]),
        lambda: smallest_counterexample(lambda a: True, [A], given=function),
        lambda: find_counterexample(function, "network"),
    ):
        with pytest.raises(InputError, match="not True or False") as caught:
            search()
        assert shown in str(caught.value)
    for module in "harness.panel", "benchmark.measuring":
        monkeypatch.setattr(f"experiments.{module}.decider", lambda *_: function)
    for panel in Panel((), 60), _Stopwatch((), 60):
        outcome = panel.ask("mine:decide", A, None)
        assert outcome.answer == "crash" and "not True or False" in outcome.detail


@pytest.mark.parametrize("truth", [True, False])
@pytest.mark.parametrize("kind", [bool, int, np.bool_, np.int8, sympy.sympify])
def test_booleans_and_bits_are_verdicts(kind, truth):
    assert verdict(kind(truth)) is truth


def test_sages_bits_are_verdicts_and_its_unknown_is_none():
    ring = pytest.importorskip("sage.all__sagemath_modules").ZZ
    assert [verdict(x) for x in (ring(1), ring(0), ring(2) > 3)] == [True, False, False]
    with pytest.raises(NoVerdictError, match="Unknown"):
        verdict(pytest.importorskip("sage.misc.unknown").Unknown)


@pytest.mark.parametrize(
    "ask",
    [
        binetkit.recognize,
        recognize_network,
        applications.find_scaling,
        applications.check_regularity,
        applications.check_camion,
        lambda a: binetkit.check_certificate(a, {"format": 1, "binet": True}),
    ],
)
def test_our_results_are_verdicts(ask):
    assert verdict(ask([[1]])) is True and verdict(ask([[1, 1], [1, -2]])) is False


def test_an_undecided_result_is_no_verdict():
    with pytest.raises(UndecidedError):
        verdict(decide_signed_graphic(A, time_limit=0))


def test_what_a_search_finds_is_true_and_its_none_is_refused():
    assert verdict(algebra.find_minor(A, [[2]])) and verdict(algebra.find_separation(A.T, 3, 2))
    with pytest.raises(NoVerdictError, match="is not None"):
        verdict(algebra.find_minor(A, [[3]]))


def test_the_verdict_inside_a_deciders_own_result_is_held_to_the_same(monkeypatch):
    result = SimpleNamespace(is_binet="no")
    monkeypatch.setattr("experiments.harness.panel.decider", lambda *_: lambda a: result)
    assert "returned 'no'" in Panel((), 60).ask("mine:decide", A, None).detail
