import ast
import json
import shlex

import pytest

from binetkit import read_matrix
from binetkit.model.matrix import as_matrix
from binetkit.recognizer.central.frame import CentralBonsai
from binetkit.recognizer.central.lambda_ import Lambda
from experiments.faults.code import rewritten, sources
from experiments.faults.printed import PATCHES
from experiments.harness.procedures import CENTRAL
from experiments.hunt import power
from experiments.hunt.failures import fault_record, save
from experiments.hunt.judging import MISS, Fault, Terms, ask
from experiments.instances.questions.question import Question

FAULTY = "tests.experiments.faulty"
QUICK = "--seconds", 0.3, "--jobs", 1


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def saved(tmp_path):
    """The counterexample to the printed ω.4."""
    rows = ["1001", "0100", "0101", "0101", "1010", "0110", "1100"]
    matrix = as_matrix([list(map(int, row)) for row in rows])
    graph = ask(Question(CENTRAL, matrix, (0, 1)), 60)
    fault = Fault(Question(CENTRAL, matrix, (0, 1), graph, 7), MISS, "")
    return save(fault_record(fault), tmp_path, "fault")


def test_a_sound_recognizer_passes_and_nothing_is_saved(run, tmp_path):
    done = run("hunt", "--seconds", 0.3, "--jobs", 2)
    assert done.exit_code == 0 and done.stdout.startswith("No fault found in ")
    assert not list(tmp_path.iterdir())


def test_a_users_fault_is_shrunk_saved_and_replayed(run):
    method = f"{FAULTY}:denies_halves"
    done = run("hunt", "--method", method, "--seconds", 600, "--jobs", 1, "--output", "a b")
    assert done.exit_code == 1 and "disagreement" in done.stdout
    _, *again = shlex.split(done.stdout.partition("again: ")[2])
    assert read_matrix(again[2]).shape == (1, 1) and run(*again).exit_code == 1
    assert run(*again[:-1], f"{FAULTY}:gives_up").exit_code == 3
    unnamed = run(*again[:3])
    assert unnamed.exit_code == 2 and "--method" in unnamed.stderr


def test_a_saved_case_shows_its_fault_until_that_is_mended(run, saved):
    assert run("hunt", "--replay", saved).exit_code == 0
    with PATCHES["omega.4"].applied():
        done = run("hunt", "--replay", saved)
    assert done.exit_code == 1 and "central on the rows e1, e2" in done.stdout


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"question": None}, "not a case saved by a hunt"),
        ({"format": 99}, "format"),
        ({"question": {"procedure": "central", "rows": [0, 70], "choices": 0}}, "do not suit"),
        ({"question": {"procedure": "central", "rows": [0, 4], "choices": 0}}, "do not suit"),
        ({"question": {"procedure": "central", "rows": ["0"], "choices": 0}}, "not a case"),
        ({"representation": {"basic": [], "nonbasic": []}}, "does not represent"),
    ],
)
def test_a_damaged_case_is_refused(run, saved, change, message):
    saved.write_text(json.dumps(json.loads(saved.read_text()) | change))
    done = run("hunt", "--replay", saved)
    assert done.exit_code == 2 and message in done.stderr


@pytest.mark.parametrize(
    "arguments",
    [
        "--seconds 0",
        "--seconds nan",
        "--time-limit inf",
        "--method sat",
        "--power --slow 20",
        "--mutants 3",
        "--power --mutants some",
        "--power --only nothing-so-named",
    ],
)
def test_bad_options_are_refused(run, arguments):
    done = run("hunt", *arguments.split())
    assert done.exit_code == 2 and done.stderr.startswith("binetkit: error: ")


def test_the_slowest_matrices_are_saved_with_their_times(run, tmp_path):
    done = run("hunt", "--slow", 12, *QUICK)
    files = [line.split()[-1] for line in done.stdout.splitlines()[2:]]
    times = [json.loads((tmp_path / file).read_text())["seconds"] for file in files]
    assert done.exit_code == 0 and times and times == sorted(times, reverse=True)
    assert all(read_matrix(file).shape[0] <= 12 for file in files)


def test_the_named_faults_are_the_printed_ones_and_all_22_conditions():
    kinds = [name.split()[0] for name in power.named_faults()]
    assert (kinds.count("printed"), kinds.count("dropped")) == (len(PATCHES), 22)


def test_power_prints_a_time_for_each_fault_and_fails_on_one_unfound(run):
    options = "hunt", "--power", "--jobs", 1, "--only"
    done = run(*options, "dropped mu.3")
    assert done.exit_code == 0 and "Named faults: 1 of 1 found" in done.stdout
    done = run(*options, "printed phi.5", "--seconds", 1e-6)
    assert done.exit_code == 1 and "NOT FOUND" in done.stdout


def test_the_network_test_has_mutants_too():
    files = {mutant.path.name for mutant in power.sampled_mutants(0, None, ("network/",))}
    assert files == {"chains.py", "decomposition.py", "members.py", "realization.py"}


def test_a_sample_of_mutants_is_seeded_and_each_differs_from_the_source():
    sample = power.sampled_mutants(0, 12, ())
    assert set(sample) < set(power.sampled_mutants(0, 30, ()))
    for mutant in sample:
        tree = ast.fix_missing_locations(mutant.tree())
        assert compile(tree, mutant.path, "exec")
        assert ast.dump(tree) != ast.dump(ast.parse(sources()[mutant.path]))


def test_each_mutant_of_a_method_with_a_closure_can_be_put_in():
    line = CentralBonsai.__init__.__code__.co_firstlineno
    near = [m for m in power.sampled_mutants(0, None, ("frame.py",)) if 0 < m.line - line < 5]
    sound = CentralBonsai.__init__.__code__
    assert near
    for mutant in near:
        with rewritten({mutant.path: mutant.tree()}):
            assert CentralBonsai.__init__.__code__ != sound


def test_a_mutant_is_found_and_then_taken_out():
    line = Lambda.mu_3.__code__.co_firstlineno
    in_file = sorted(power.sampled_mutants(0, None, ("lambda_.py",)))
    near = [mutant for mutant in in_file if line < mutant.line < line + 4]
    code, terms = Lambda.mu_3.__code__, Terms(600, 0, 60)
    assert power.detect_mutant(near[0], terms, steps=60).kind
    assert Lambda.mu_3.__code__ is code
