"""The studies, asked whether matrices over GF(3) are signed-graphic."""

import json
import shlex
import sys
from itertools import islice
from random import Random

import pytest

from binetkit import Matrix
from experiments import generate, run_crosscheck
from experiments.faults.lifting import LIFT_FAULTS
from experiments.harness.procedures import SIGNED
from experiments.hunt import lifts
from experiments.hunt.judging import Found, Terms
from experiments.hunt.running import guided
from experiments.instances.questions.question import Question

ASKED = "--question", "signed-graphic"
ALWAYS_YES = "tests.experiments.faulty:always_yes"
ONE_JOB = "--jobs", 1


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_campaign_agrees_and_keeps_its_question(run):
    options = {"rows": 8, "count": 6, "workers": 1, "out": "c", "question": "signed-graphic"}
    summary = run_crosscheck("ring,random/dual", **options)
    assert summary.statuses["agreed"] == 6
    assert "question was" in run("crosscheck", "--count", 6, "-o", "c").stderr


def test_a_users_fault_is_shrunk_saved_and_replayed(run):
    cases = "--family", "random/dual", "--rows", 8, "--count", 1, "-o", "c", *ONE_JOB
    outcome = run("crosscheck", *ASKED, *cases, "--method", f"recognizer,{ALWAYS_YES}")
    with open("c/failures/case-0.json") as file:
        saved = json.load(file)
    assert outcome.exit_code == 1 and saved["field"] == "GF(3)" and sum(saved["shape"]) < 16
    assert "Status: disagreement" in run(*shlex.split(saved["replay"])[1:]).stdout
    assert "--question" in run("crosscheck", "--replay", "c/failures/case-0.json").stderr


def test_files_are_read_modulo_3(run, tmp_path):
    (tmp_path / "a.txt").write_text("4 1\n1 5\n")
    (case,) = generate(files=["a.txt"], question="signed-graphic")
    assert case.matrix.tolist() == [[1, 1], [1, 2]] and "signed_graphic" in case.record()
    (tmp_path / "b.txt").write_text("1/3 1\n1 1\n")
    assert "b.txt" in run("crosscheck", "b.txt", *ASKED, "-o", "c").stderr.splitlines()[-1]


def test_a_programs_graph_is_checked(run, tmp_path):
    graph = {"basic": [[[0, 1]]], "nonbasic": [[[0, -1]]]}
    reply = json.dumps({"signed_graphic": True, "orientation": graph})
    code = f"import sys\nfor line in sys.stdin: print(line.split()[0], {reply!r}, flush=True)"
    (tmp_path / "mine.py").write_text(code)
    method = "--method", f"exec:{shlex.quote(sys.executable)} mine.py"
    for entry, answer in (2, "Status: uncompared"), (1, "Status: bad certificate"):
        case = json.dumps({"format": 1, "matrix": [[entry]], "signed_graphic": None})
        assert answer in run("crosscheck", *ASKED, "--replay", case, *method).stdout


def test_a_sweep_has_the_verdicts_of_the_atlas(run):
    methods = "--method", f"recognizer,{ALWAYS_YES}"
    outcome = run("sweep", *ASKED, "--elements", 8, "--reduced", *methods, *ONE_JOB, "--json")
    record = json.loads(outcome.stdout)
    ours, theirs = record["counts"].values()
    assert outcome.exit_code == 1 and ours.keys() == {"yes", "no"}
    assert theirs == {"yes": ours["yes"], "accepted": ours["no"]}
    assert record["examples"][0]["field"] == "GF(3)"


def test_a_hunt_finds_a_users_fault_and_replays_it(run):
    outcome = run("hunt", *ASKED, "--method", ALWAYS_YES, "--seconds", 600, *ONE_JOB)
    again = shlex.split(outcome.stdout.partition("run it again: binetkit")[2])
    assert outcome.exit_code == 1 and "disagreement" in run(*again).stdout


def hunt(steps):
    with guided(Terms(0, 0, 60, question="signed-graphic"), "0 0") as search:
        return list(islice(iter(search.step, None), steps))


def test_the_hunt_meets_both_verdicts_and_no_fault():
    assert {bool(question.graph) for question in hunt(30)} == {True, False}


def test_the_hunt_can_vary_a_matrix_without_rows():
    empty, rng = Question(SIGNED, Matrix.from_entries((0, 2), [], "GF(3)")), Random(0)
    assert {lifts._varied(rng, empty)[0].field for _ in range(50)} == {"GF(3)"}


@pytest.mark.parametrize("name", LIFT_FAULTS)
def test_the_hunt_finds_each_fault_in_the_lift(name):
    with LIFT_FAULTS[name].applied(), pytest.raises(Found):
        hunt(400)


def test_the_benchmark_compares_with_sat(run):
    cases = "--family", "wheel,cubic/dual", "--rows", 12, "--count", 1, "--time-limit", 60
    outcome = run("bench", *ASKED, *cases, "--json")
    runs = [(r["method"], r["expected"]) for r in map(json.loads, outcome.stdout.splitlines())]
    assert outcome.exit_code == 0
    assert runs == [(m, planted) for planted in (True, None) for m in ("recognizer", "sat")]


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("crosscheck --method mip", "no method 'mip'"),
        ("crosscheck --family bicyclic", "no family 'bicyclic'"),
        ("generate --columns 5", "number of columns"),
        ("sweep 3x3", "goes with --elements"),
        ("hunt --slow 20", "--question binet"),
        ("bench --task calls", "--question"),
    ],
)
def test_what_belongs_to_the_other_question_is_refused(run, command, cause):
    outcome = run(*command.split(), *ASKED)
    assert outcome.exit_code == 2 and cause in outcome.stderr
