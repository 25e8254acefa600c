"""What the driver and the group do for every command."""

import json
import os
import re
import subprocess
import sys
import time

import click
import pytest

from binetkit.cli import main
from binetkit.support.deadline import Overdue, enforced, paused

CONTEXT = click.Context(main)
COMMANDS = {name: main.get_command(CONTEXT, name) for name in main.list_commands(CONTEXT)}


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def unread(arguments, **settings):
    """Run the command with an output that has no reader."""
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as output:
        command = [sys.executable, "-m", "binetkit", *arguments.split()]
        return subprocess.run(command, stdout=output, stderr=subprocess.PIPE, **settings)


def test_a_closed_pipe_is_quiet_and_files_are_still_written(tmp_path):
    done = unread("recognize --example k4 --latex a.tex")
    assert (done.returncode, done.stderr) == (0, b"")
    assert r"\begin{array}" in (tmp_path / "a.tex").read_text("utf-8")


def test_a_closed_pipe_keeps_the_status_of_a_later_check(run, tmp_path):
    (tmp_path / "a.jsonl").write_text("[[1]]\n[[2]]\n")
    first = run("recognize", "a.jsonl", "--json").stdout.splitlines()[0]
    done = unread("verify a.jsonl -", input=f"{first}\n{first}".encode())
    assert (done.returncode, done.stderr) == (1, b"")


def test_answers_end_with_their_reader():
    done = unread("network -", input=b"[[1]]\n" * 20_000 + b"no matrix\n")
    assert (done.returncode, done.stderr) == (0, b"")


def endless(*_, **__):
    """It has no checkpoint, and takes every error for its own."""
    for _ in range(6000):
        try:
            time.sleep(0.01)
        except Exception:
            continue
    pytest.fail("the time limit did not stop this")


@pytest.mark.parametrize(
    ("stage", "arguments"),
    [
        ("formats.matrices.detection.find_matrices", "network -"),
        ("reports.network.table", "network -"),
        ("results.latex.latex", "recognize - --latex a.tex"),
    ],
)
def test_the_limit_stops_reading_wording_and_writing(run, monkeypatch, tmp_path, stage, arguments):
    slow = (lambda *_: map(endless, [0])) if "find" in stage else endless
    monkeypatch.setattr(f"binetkit.{stage}", slow)
    done = run(*arguments.split(), "--time-limit", 0.1, input="1 1")
    assert done.exit_code == 3 and "time limit ran out" in done.output
    assert not list(tmp_path.iterdir())


def test_waiting_for_another_program_is_not_stopped():
    waited = []
    with pytest.raises(Overdue), enforced(0.05):
        with paused():
            time.sleep(0.5)
            waited.append(True)
        endless()
    assert waited


def test_a_time_out_keeps_the_stats(run):
    done = run("recognize", "--example", "k4", "--time-limit", 0, "--stats", "--json")
    assert done.exit_code == 3 and {"stats", "input", "method"} <= json.loads(done.stdout).keys()


def test_the_help_puts_every_command_under_one_task(run):
    sections = run("--help").stdout.split("\n\n")[-4:]
    listed = [line.split()[0] for text in sections for line in text.splitlines() if line[2] != " "]
    assert sorted(name for name in listed if name.islower()) == sorted(COMMANDS)
    assert "Other commands" not in sections[-1]


def test_released_spellings_work_and_are_hidden(run):
    arguments = "recognize", "--example", "central", "--route", "central"
    assert (
        run(*arguments, "--rows", "e1,e2").stdout == run(*arguments, "--route-rows", "e1,e2").stdout
    )
    shown = run("recognize", "--help").stdout.split()
    assert "--route-rows" in shown and not {"--rows", "--columns", "--obstructions"} & set(shown)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a full device")
def test_a_full_disk_is_one_error():
    with open("/dev/full", "wb") as full:
        command = [sys.executable, "-m", "binetkit", "network", "-"]
        done = subprocess.run(command, input=b"1", stdout=full, stderr=subprocess.PIPE)
    message = b"binetkit: error: standard output: No space left on device\n"
    assert (done.returncode, done.stderr) == (2, message)


def test_the_input_is_never_replaced(run, tmp_path):
    (tmp_path / "a.tex").write_text("1 0")
    done = run("recognize", "a.tex", "--latex", "./a.tex", "--force")
    assert done.exit_code == 2 and (tmp_path / "a.tex").read_text() == "1 0"


def test_a_misspelt_command_gets_a_hint(run):
    assert "Did you mean 'recognize'" in run("recognise").stderr


def test_a_plain_answer_loads_no_drawing():
    code = "from binetkit.cli import main; import sys\n"
    code += "main(['recognize', '-'], standalone_mode=False); sys.exit('matplotlib' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], input=b"1 2\n2 1", check=True)


@pytest.mark.parametrize("name", COMMANDS)
def test_a_thing_has_one_flag(run, name):
    shown = set(re.findall(r"--[\w-]+", run(name, "--help").stdout))
    assert not shown & {"--workers", "--methods", "--out", "--no-obstructions"}
    makes_matrices = name in ("crosscheck", "generate", "bench", "counterexample")
    assert makes_matrices or not shown & {"--rows", "--columns"}
