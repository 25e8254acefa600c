"""`binetkit claims E1` to `E18`, against docs/background/errata.md."""

import json
import re
from fractions import Fraction
from functools import cache
from itertools import islice
from pathlib import Path
from random import Random

import pytest

from binetkit import InternalError
from binetkit.catalog import example
from experiments.claims.chapters.ch11_central.central_theorems import PAIRS, instances
from experiments.claims.chapters.ch11_central.instances import Repairs
from experiments.claims.chapters.ch11_central.sides import Frame
from experiments.claims.checking import all_claims, check_claims, errata_claims
from experiments.claims.errata import matrices
from experiments.instances.matrices import parsed
from experiments.instances.representations import BasicGraph

ERRATA = (Path(__file__).parents[2] / "docs/background/errata.md").read_text(encoding="utf-8")
ENTRIES = {
    int(k): text for k, text in re.findall(r"^### E(\d+)\. (.*?)(?=^##)", ERRATA, re.S | re.M)
}
KINDS = (
    dict.fromkeys(ENTRIES, "error") | dict.fromkeys((8, 9, 10, 18), "misprint") | {15: "withdrawn"}
)
# The whole procedure fails as printed on each instance, but for these. None: it is not affected.
WHOLE = {2: [None], 5: [False], 9: [False, True], 15: [False], 18: [None]}


@cache
def findings(number):
    return tuple(check_claims(f"E{number}"))


def test_the_errata_are_numbered_through_and_sorted_by_kind():
    assert sorted(ENTRIES) == list(range(1, 19))
    assert [c.statement for c in errata_claims()[::2]] == [f"Erratum {k}" for k in range(1, 19)]
    for title, kind in ("Errors", "error"), ("Misprints", "misprint"), ("Withdrawn", "withdrawn"):
        section = ERRATA.split(f"\n## {title}\n")[1].split("\n## ")[0]
        numbers = map(int, re.findall(r"^### E(\d+)", section, re.M))
        assert sorted(numbers) == sorted(k for k in KINDS if KINDS[k] == kind)
    assert "13 [errors](#errors) and 4 [misprints]" in ERRATA


@pytest.mark.parametrize("number", ENTRIES)
def test_each_instance_fails_as_printed_and_holds_repaired(number):
    printed, repaired = findings(number)
    assert printed.met == printed.cases == repaired.met and repaired.status == "held"
    assert printed.kind == KINDS[number] and f"`binetkit claims E{number}`" in ENTRIES[number]
    assert printed.status == ("held" if number == 15 else "refuted")
    outcomes = {(each.statement_fails, each.procedure_fails) for each in printed.evidence}
    assert outcomes == {(number != 15, whole) for whole in WHOLE.get(number, [True])}
    shown = {parsed(text) for text in re.findall(r"`\[(.*?)\]`", ENTRIES[number])}
    assert {each.matrix for each in printed.evidence} == (shown or {example("cyclic")})


@pytest.mark.parametrize(
    ("number", "line"),
    [
        (9, "E_{i,½} is empty, but should be {e4}.N(Σ) is {n_I,n_II} ½-binet without these rows"),
        (10, "ω.4 forbids {e5, e6} on the left.  ω.0 forbids {e5, e6} on the right."),
        (11, "With the repair:  ω.8 forbids {e6} on the left."),
        (12, "With the repair:  φ.5 forbids {e4} on the left with {e6, e7} on the left."),
        (12, "With the repair:  δ.4 forbids {e3} on the left with {e4, e6} on the left."),
        (13, "With the repair:  δ.1 forbids {e4} on the right with {e5} on the right."),
        (14, "With the repair:  U is not right-compatible"),
        (17, "With the repair:  G fails: f2 has the paths {e3}, {e4}"),
    ],
)
def test_the_condition_at_fault_is_named(number, line):
    assert any(line in "".join(each.steps) for each in findings(number)[0].evidence)


def test_the_graph_for_a_right_feasible_forest_has_every_bonsai_on_the_right():
    assert "Basic cycles: {e1, e2}." in findings(6)[0].evidence[1].checked


def test_a_contradiction_is_found_just_where_there_is_no_assignment():
    seen = set()
    for case in islice(PAIRS.make(Random(1)), 60):
        for instance, *_ in instances(Frame(case.matrix, case.rows), Repairs.NONE):
            clauses, every = instance.clauses(), list(instance._all_sides())
            free = [s for s in every if not any(clause.forbids(s) for clause in clauses)]
            assert len(free) == len(list(instance.assignments()))
            if not free:
                core = instance.contradiction()
                alone = [[c for c in core if c.forbids(sides)] for sides in every]
                assert all(alone) and all([clause] in alone for clause in core)
            seen.add(bool(free))
    assert seen == {True, False}


def test_the_graph_in_the_json_represents_the_matrix_and_is_central(run):
    printed, repaired = map(json.loads, run("claims", "E10", "--json").stdout.splitlines())
    assert (printed["status"], printed["kind"], repaired["evidence"]) == ("refuted", "misprint", [])
    (evidence,) = printed["evidence"]
    assert evidence["matrix"] == printed["counterexample"]["matrix"]
    basic, nonbasic = (evidence["representation"][side] for side in ("basic", "nonbasic"))
    for j, edge in enumerate(nonbasic):
        for node in range(len(basic)):
            at = [sum(sign for v, sign in e if v == node) for e in (*basic, edge)]
            assert (
                sum(x * Fraction(r[j]) for x, r in zip(at, evidence["matrix"], strict=False))
                == at[-1]
            )
    epsilon, rho = (set(map(tuple, basic[i])) for i in evidence["rows"])
    assert len(epsilon & rho) == 1 and BasicGraph(basic).cycles[0] >= {0, 1}


def test_a_graph_that_does_not_fit_is_never_shown(monkeypatch):
    monkeypatch.setattr(matrices, "representations", lambda _: [BasicGraph([((0, 1), (0, 1))])])
    with pytest.raises(InternalError, match="does not represent"):
        list(check_claims("E1"))


def test_the_text_never_calls_an_erratum_refuted(run):
    result = run("claims", "E2", "E10", "E15")
    assert result.exit_code == 0 and "refuted" not in result.stdout
    assert "E10 is confirmed: a misprint in the thesis\n" in result.stdout
    assert "E15 is withdrawn: the thesis is right\n" in result.stdout
    assert result.stdout.endswith(
        "Errors confirmed: 1. Misprints confirmed: 1. Entries withdrawn: 1.\n"
    )


def test_an_erratum_that_its_instance_does_not_bear_out_is_a_failed_check(run, monkeypatch):
    monkeypatch.setattr(
        "experiments.claims.chapters.ch04_binet.operations.column_bound", lambda rows: 4
    )
    monkeypatch.setattr("experiments.claims.report.judged", lambda *_: check_claims("E1"))
    result = run("claims", "E1")
    assert result.exit_code == 1 and result.stdout.startswith("E1 is NOT confirmed")
    assert "Errors confirmed: 0." in result.stdout


def test_a_refuted_statement_points_to_its_evidence(run):
    assert "Evidence: binetkit claims E1\n" in run("claims", "4.10").stdout


def test_the_list_runs_nothing_and_its_names_can_be_given(run, monkeypatch):
    monkeypatch.setattr("experiments.claims.claim.Claim.judge", None)
    records = [json.loads(line) for line in run("claims", "--list", "--json").stdout.splitlines()]
    assert len(records) == len(all_claims()) + len(ENTRIES)
    names = dict.fromkeys(record["name"] for record in records)
    again = run("claims", "--list", *names)
    assert again.stdout == run("claims", "--list").stdout
    assert run("claims", "--list", "E10").stdout.startswith("E10 (misprint)  ")
    assert run("claims", "--list", "E99").exit_code == 2
