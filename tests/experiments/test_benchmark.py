"""The benchmark's bookkeeping. Nothing here asserts a time."""

import json
from dataclasses import replace

import pytest

from binetkit import recognize
from binetkit.network import is_network
from binetkit.support.worker import WorkerKilled
from experiments import check_certificate
from experiments.benchmark import algebra, calls, checker, measuring, running, summary
from experiments.benchmark.running import Measurement, run_benchmark
from experiments.harness.panel import Outcome
from experiments.instances.scalable import FAMILIES, case

BASE = Measurement("path", 10, 0, 10, 30, 90, True, "recognizer", True, 0.001, 10**7)


@pytest.mark.parametrize("name", FAMILIES)
def test_each_family_has_its_stated_verdict(name):
    matrix = case(name, 10, 0, 0)
    assert matrix == case(name, 10, 0, 0) != case(name, 10, 0, 1)
    result = recognize(matrix)
    # A graph, or a minor that SAT refutes: on the whole of some families, SAT takes minutes.
    assert result.is_binet is FAMILIES[name].binet and check_certificate(matrix, result)
    assert is_network(matrix) or not FAMILIES[name].network


def test_ratios_and_exponents():
    runs = [replace(BASE, size=n, rows=n, seconds=n**2 / 1e5) for n in (10, 20, 40)]
    slow = [replace(run, method="sat", seconds=run.rows**3 / 1e5) for run in runs[:2]]
    slow.append(replace(runs[2], method="sat", verdict=None, seconds=0.32))
    ratios = [row[6] for row in summary.time_table(runs + slow)[1:]]
    assert ratios == ["1", "10", "1", "20", "1", ">20"]
    assert summary.growth_table(runs + slow)[1] == ["path", "2.0", "3.0"]


def test_a_method_that_times_out_skips_larger_sizes(monkeypatch):
    def measure(method, matrices, *_):
        return [Outcome("undecided" if method == "sat" else "yes", 1.0)] * len(matrices)

    monkeypatch.setattr(running, "measure", measure)
    runs = run_benchmark("path", [20, 10], ["sat", "recognizer"], count=1)
    assert [(r.size, r.method) for r in runs] == [
        (10, "sat"),
        (10, "recognizer"),
        (20, "recognizer"),
    ]


def test_a_wrong_verdict_fails_the_run(run, monkeypatch):
    monkeypatch.setattr(running, "measure", lambda *_: [Outcome("yes", 1.0)])
    outcome = run("bench", "--family", "torus-grid", "--method", "sat", "--count", 1)
    assert outcome.exit_code == 1 and "wrong verdict" in outcome.stderr


def test_ctrl_c_prints_what_was_measured(run, monkeypatch):
    def measure(method, *_):
        if method == "mip":
            raise KeyboardInterrupt
        return [Outcome("yes", 1.0)]

    monkeypatch.setattr(running, "measure", measure)
    outcome = run("bench", "--family", "path", "--method", "sat,mip", "--count", 1)
    assert outcome.exit_code == 130 and " sat " in outcome.stdout


def test_a_killed_solver_is_no_crash_of_the_method(monkeypatch):
    def killed():
        raise WorkerKilled

    monkeypatch.setattr(measuring, "_prepared", lambda *_: killed)
    with pytest.raises(WorkerKilled):
        measuring._Stopwatch(("sat",), 60).ask("sat", case("path", 10, 0, 0), None)


def test_a_real_run(run, tmp_path):
    options = "--family spoiled-central --rows 10 --method recognizer,sat --count 1 --time-limit 99"
    outcome = run("bench", *options.split(), "--json", "--plot", tmp_path / "times.png")
    records = list(map(json.loads, outcome.stdout.splitlines()))
    assert [(r["method"], r["verdict"]) for r in records] == [("recognizer", False), ("sat", False)]
    assert all(r["peak_bytes"] > 10**7 for r in records)
    assert (tmp_path / "times.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--family tree", "no family 'tree'"),
        ("--method guess", "no method 'guess'"),
        ("--rows 1:5", "--rows"),
        ("--rows 3", "10 or more rows"),
        ("--plot times.bmp", ".png"),
    ],
)
def test_bad_options(run, options, message):
    outcome = run("bench", *options.split())
    assert outcome.exit_code == 2 and message in outcome.stderr


@pytest.mark.parametrize(
    ("family", "rows", "fitted"),
    # Both sizes give the smallest grid.
    [("path", "10", False), ("path", "10,20", True), ("projective-grid", "10,11", False)],
)
def test_growth_is_printed_only_for_several_sizes(run, monkeypatch, family, rows, fitted):
    monkeypatch.setattr(running, "measure", lambda *_: [Outcome("yes", 1.0)])
    outcome = run("bench", "--family", family, "--method", "sat", "--count", 1, "--rows", rows)
    assert outcome.exit_code == 0 and ("growth exponent" in outcome.stdout) == fitted


def test_the_algebra_has_its_own_entries(run, monkeypatch):
    monkeypatch.setattr(algebra, "TASKS", (algebra.TASKS[0], algebra.TASKS[5]))
    done = run("bench", "--task", "algebra", "--count", 1, "--time-limit", 1e-9, "--json")
    first, second = map(json.loads, done.stdout.splitlines())
    assert (first["cases"], first["target"], second["seconds"]) == (18, 0.002, None)
    monkeypatch.setattr(algebra, "TASKS", algebra.TASKS[:1])
    assert (
        "s, the slowest of 18 (target 0.002 s)"
        in run("bench", "--task", "algebra", "--count", 1).stdout
    )
    assert run("bench", "--task", "algebra", "--rows", 30).exit_code == 2


def test_small_calls_have_their_own_entries(run, monkeypatch):
    monkeypatch.setattr(calls, "TASKS", calls.TASKS[2:4])
    done = run("bench", "--task", "calls", "--count", 1, "--time-limit", 1e-9, "--json")
    small, ring = map(json.loads, done.stdout.splitlines())
    assert "5×5" in small["task"] and (ring["target"], ring["seconds"]) == (1, None)


def test_the_checker_has_its_own_entries(run, monkeypatch):
    table = dict(list(checker.named("minor").items())[:2])
    monkeypatch.setattr(checker, "named", lambda _: table)
    monkeypatch.setattr(checker, "TASKS", checker.TASKS[:2])
    done = run("bench", "--task", "checker", "--count", 1, "--json")
    no, yes = map(json.loads, done.stdout.splitlines())
    assert (no["cases"], no["target"], yes["cases"]) == (2, 1, 1) and yes["seconds"] > 0
    ((matrix, _),) = checker.TASKS[1].cases(0, 0)
    assert len(list(matrix.entries())) == 10**4
