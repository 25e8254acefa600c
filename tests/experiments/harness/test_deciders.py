"""Users' programs and functions, in each study that takes them."""

import json
import shlex
import sys

import pytest

from binetkit import InputError
from binetkit.model.matrix import as_matrix
from experiments.harness import trials
from experiments.harness.cases import Case
from experiments.harness.deciders import decider, split_names, users_function
from experiments.harness.panel import Panel

STUDIES = {
    "crosscheck": "crosscheck --family bicyclic --rows 2 --count 1 --time-limit 60 --jobs 1",
    "hunt": "hunt --seconds 0.01 --time-limit 60 --jobs 1",
    "sweep": "sweep 1x2 --jobs 1",
    "bench": "bench --family path --rows 10 --count 1 --time-limit 60",
}


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("experiments.crosscheck.folder.plot", lambda summary, path: None)
    monkeypatch.setattr(trials, "token_hex", lambda: "tests")  # Workers are slow to start.


def program(body):
    """`body` runs for each question, with its number as k."""
    code = f"import sys, time\nfor line in sys.stdin: k = line.split()[0]; {body}"
    return "exec:" + shlex.join([sys.executable, "-ISuc", f"exec({code!r})"])


@pytest.fixture
def asked():
    """Ask a program from this process, where no worker's end would stop it."""
    names = set()

    def ask(body, matrix=((1, "-1/2"),)):
        names.add(name := program(body))
        return Panel((), 60, obstructions=True).ask(name, as_matrix(matrix), None)

    yield ask
    for name in names:
        decider(name).stop()


@pytest.mark.parametrize("answer", ["yes", "no", "undecided"])
def test_a_question_and_its_reply(asked, answer):
    assert asked(f"print(k, {answer!r} * (line == '1 1 2 1 -1/2\\n'))").answer == answer


@pytest.mark.parametrize(
    ("body", "detail"),
    [
        ("sys.exit(7)", "exit status 7"),
        ("import os; os.kill(os.getpid(), 9) if os.fork() else os.read(0, 1); break", "signal 9"),
        ("print('no')", 'expected "1 yes"'),
        ("print(k, 'No!')", "1 No!"),
        ("print(int(k) + 1, 'no')", "2 no"),
        ("print(k, 'false')", "UnreadableReply"),
        ("print(k, '{\"binet\": 0}')", "UnreadableReply"),
        ("print(k, '[' * 10**5)", "UnreadableReply"),
        ("sys.stdout.buffer.write(bytes([49, 32, 255, 10]))", "UnreadableReply"),
    ],
)
def test_a_crash_or_an_unreadable_reply_is_never_no(asked, body, detail):
    for _ in range(2):
        outcome = asked(body)
        assert outcome.answer == "crash" and detail in outcome.detail


def test_a_stray_line_answers_no_later_question(asked):
    body = "print(k, 'yes'); print(k, 'no')"
    assert [asked(body).answer for _ in range(3)] == ["yes", "crash", "yes"]


@pytest.mark.parametrize("matrix", [[[1, 1], [1, -1]], [[3]]])
def test_a_programs_evidence_is_checked(asked, run, matrix):
    record = json.loads(run("recognize", "-", "--json", input=str(matrix)).stdout)
    record.pop("obstruction", None)
    body = f"print(k, {json.dumps(record)!r})"
    assert asked(body, matrix).answer == ("yes" if record["binet"] else "no")
    assert asked(body, [[1, 0], [0, 1]]).answer == "bad certificate"


@pytest.mark.parametrize("study", STUDIES)
@pytest.mark.parametrize(
    ("body", "status", "words"),
    [
        ("print(k, 'undecided')", 3, ("undecided", "othing was decided")),
        ("exit(1)", 1, ("crash", "error on")),
    ],
    ids=["undecided", "crash"],
)
def test_each_study_takes_a_program(run, study, body, status, words):
    done = run(*STUDIES[study].split(), "--method", program(body.replace("exit", "sys.exit")))
    assert done.exit_code == status and any(word in done.output for word in words)


@pytest.mark.parametrize("study", ["crosscheck", "hunt", "bench"])
def test_a_program_that_hangs_is_undecided(run, study):
    options = "--method", program("time.sleep(600)"), "--time-limit", 0.1
    assert run(*STUDIES[study].split(), *options).exit_code == 3


def test_a_sweep_judges_a_decider_by_all_bases(run):
    methods = "recognizer," + (wrong := program("print(k, 'yes')"))
    done = run("sweep", "2x2", "--entries", "0,1/2,1,2", "--method", methods, "--json", "--jobs", 1)
    ours, theirs = (json.loads(done.stdout)["counts"][name] for name in ("recognizer", wrong))
    assert done.exit_code == 1 and set(ours) == {"yes", "no"}
    assert theirs == {"yes": ours["yes"], "accepted": ours["no"]}


@pytest.mark.parametrize("study", STUDIES)
def test_an_import_that_hangs_is_refused(run, study, tmp_path, monkeypatch):
    monkeypatch.setattr(trials, "_LOADING", 0.3)
    monkeypatch.setattr("experiments.sweep.journal.TIME_LIMIT", 0.3)
    (tmp_path / "stuck.py").write_text("import time; time.sleep(600)")
    limit = () if study == "sweep" else ("--time-limit", 0.3)
    done = run(*STUDIES[study].split(), "--method", f"{tmp_path}/stuck.py:decide", *limit)
    assert done.exit_code == 2 and "the import hangs" in done.stderr


@pytest.mark.parametrize(
    ("end", "answer"),
    [("os.kill(os.getpid(), 9)", "yes"), ("os._exit(1)", "crash"), ("raise SystemExit", "crash")],
)
def test_one_kill_is_no_crash_of_the_method(tmp_path, end, answer):
    hit = repr(str(tmp_path / "hit"))
    code = f"import os\ndef decide(A):\n if os.path.exists({hit}): return True\n os.mkdir({hit}); "
    (tmp_path / "once.py").write_text(code + end)
    panel = Panel((f"{tmp_path}/once.py:decide", "recognizer"), 60, job="tests")
    (trial,) = trials.run_trials(panel, [Case(0, "", as_matrix([[1]]))])
    assert [outcome.answer for outcome in trial.outcomes] == [answer, "yes"]


def test_the_end_of_a_run_is_no_fault_of_the_import(run, tmp_path):
    (tmp_path / "stuck.py").write_text("import time; time.sleep(600)")
    done = run("sweep", "1x1", "--method", f"{tmp_path}/stuck.py:decide", "--time-limit", 0.2)
    assert done.exit_code == 3


def test_no_shell_reads_the_command(run, tmp_path):
    done = run(*STUDIES["crosscheck"].split(), "--method", "exec:true;touch x")
    assert done.exit_code == 2 and "no such executable" in done.stderr
    assert not list(tmp_path.iterdir())


def test_a_function_in_a_file(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", sys.path.copy())
    (tmp_path / "my file.py").write_text("WORD = 'yes'\ndef decide(A): return WORD")
    assert users_function(f"{tmp_path}/my file.py:decide")(None) == "yes"
    with pytest.raises(InputError, match="cannot load"):
        users_function(f"{tmp_path}/my file.py:other")
    assert split_names('a,exec:b "c,d",e') == ["a", 'exec:b "c,d"', "e"]


@pytest.mark.parametrize("study", STUDIES)
def test_each_study_shows_what_is_no_verdict(run, study, tmp_path):
    (tmp_path / "mine.py").write_text("def decide(matrix): return False, 'why'")
    done = run(*STUDIES[study].split(), "--method", f"{tmp_path}/mine.py:decide")
    assert done.exit_code == 1 and "returned (False, 'why')" in done.output
