"""What worked with the releases 70cdd5d, 45c8454 and 15d82ff keeps working.

The first wrote the files in released/, and the others those in the folders of their names, apart
from the small inputs. interface.py and seeds.py print the snapshots. Only the folder in a failure's
"replay" was made relative, a campaign's plot was left out, and a proof's folder was zipped. Never
write them anew to pass a test.
"""

import csv
import json
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import binetkit
import experiments
from binetkit.checking import checker
from tests import interface, seeds

RELEASED = Path(__file__).with_name("released")
SECOND, THIRD = RELEASED / "45c8454", RELEASED / "15d82ff"
FAULTY = "tests.experiments.faulty:denies_halves"


def records(name):
    return list(map(json.loads, (RELEASED / name).read_text(encoding="utf-8").splitlines()))


@pytest.fixture
def first(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(RELEASED, tmp_path / "released"))


@pytest.fixture
def second(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(SECOND, tmp_path / "released"))


@pytest.fixture
def third(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(THIRD, tmp_path / "released"))


def printed(outcome):
    return list(map(json.loads, outcome.stdout.splitlines()))


def results(folder):
    with open(f"{folder}/results.csv", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def accepts_every_call(new, old):
    def positional(parameters):
        return parameters[: parameters.index("*")] if "*" in parameters else parameters

    def kept(parameter):
        # The default is now the matrix's own field, which is "Q" unless it was made over GF(3).
        parameter = {"field='Q'": "field=None"}.get(parameter, parameter)
        return parameter in new or any(other.startswith(f"{parameter}=") for other in new)

    order, new_order = ([p.partition("=")[0] for p in positional(ps)] for ps in (old, new))
    order = [name for name in order if not name.startswith("**")]
    return (
        new_order[: len(order)] == order
        and all(kept(p) for p in old if p != "*")
        and all(p in old or "=" in p or p.startswith("*") for p in new)
    )


@pytest.mark.parametrize(
    ("new", "accepted"),
    [
        ("a b=1 * c=2", True),
        ("a=0 b=1 c=2 d=3", True),
        ("x b=1 * c=2", False),
        ("a d=0 b=1 * c=2", False),
        ("a * b=1 c=2", False),
        ("a b=0 * c=2", False),
        ("a b=1", False),
        ("a b=1 * c=2 d", False),
    ],
)
def test_only_additions_to_a_signature_pass(new, accepted):
    assert accepts_every_call(new.split(), ["a", "b=1", "*", "c=2"]) == accepted


@pytest.mark.parametrize("release", [RELEASED, SECOND, THIRD], ids=lambda path: path.name)
def test_names_signatures_and_flags(release):
    released = dict(records(release / "interface.jsonl"))
    today = interface.names() | interface.flags()
    assert [key for key in released if key not in today] == []

    def holds(key, old, new):
        if isinstance(old, list) and ":" in key:
            return new is not None and accepts_every_call(new, old)
        if isinstance(old, list):
            return new is True or set(old) <= set(new or ())
        return old is None or old == bool(new)

    assert {k: today[k] for k, old in released.items() if not holds(k, old, today[k])} == {}


SEEDS = records("seeds.jsonl")
for later in SECOND, THIRD:
    SEEDS += [seed for seed in records(later / "seeds.jsonl") if seed not in SEEDS]


@pytest.mark.parametrize(("choice", "digest"), SEEDS, ids=str)
def test_a_seed_gives_the_same_cases(choice, digest):
    assert seeds.of(choice) == digest


@pytest.mark.parametrize(
    "arguments",
    ["yes.csv yes.json", "half.txt half.json", "no.txt no.json", "--example k4 k4.json"],
)
def test_a_certificate_verifies(run, first, arguments):
    outcome = run("verify", *arguments.split())
    assert outcome.exit_code == 0 and "Valid" in outcome.stdout


@pytest.mark.parametrize("certificate", ["yes.json", "no.json"])
def test_a_certificate_keeps_its_keys(run, first, certificate):
    (old,) = records(certificate)
    new = json.loads(run("recognize", old["input"]["source"], "--json", "--explain").stdout)
    assert set(old) <= set(new) and (old["format"], old["binet"]) == (new["format"], new["binet"])


def test_a_census_file_opens_and_its_names_stand(run, first):
    old = records("census.jsonl")
    read = [
        [list(map(str, row)) for row in m.tolist()] for m in binetkit.read_matrices("census.jsonl")
    ]
    assert read == [[list(map(str, row)) for row in record["matrix"]] for record in old]
    lines = run("census", "--entries", "all", "--rows", 2, "--columns", 3, "--json").stdout
    for record, line in zip(old, lines.splitlines(), strict=True):
        assert record.items() <= json.loads(line).items()


def test_a_saved_failure_opens_and_replays(run, first):
    assert binetkit.read_matrix("failure.json").tolist() == [[0.5]]
    methods = "recognizer,tests.experiments.faulty:denies_halves"
    outcome = run("crosscheck", "--replay", "failure.json", "--methods", methods)
    assert outcome.exit_code == 1 and "Status: disagreement." in outcome.stdout


@pytest.mark.parametrize(
    ("folder", "count", "options"),
    [
        ("crosscheck-23f40417", 40, {"count": 40, "seed": 3}),
        ("of-files", 26, {"files": "census.jsonl", "methods": "recognizer,exhaustive"}),
    ],
)
def test_an_interrupted_campaign_resumes(first, folder, count, options):
    before, out = results(folder), folder if "files" in options else None
    summary = experiments.run_crosscheck(workers=1, out=out, **options)
    after = results(folder)
    assert summary.folder == Path(folder) and summary.statuses == {"agreed": count}
    assert 0 < len(before) < count == len({row["case"] for row in after}) == len(after)
    assert all(old.items() <= new.items() for old, new in zip(before, after, strict=False))


COMMANDS = records(SECOND / "commands.jsonl")
# Other evidence may be as good, and times and wording change. All other values stay as they were.
FREE = {
    "representation", "routes", "minor", "obstruction", "steps", "stats", "scaling", "cycle",
    "digraph", "odd_cycle", "inverse", "alternating", "nonalternating", "blocks", "embedding",
    "forbidden_minor", "signed_graph", "orientation", "input", "seconds", "peak_bytes", "says",
    "tried", "note", "versions",
}  # fmt: skip
LATER_COMMANDS = records(THIRD / "commands.jsonl")


@pytest.mark.parametrize(
    ("release", "old"),
    [
        pytest.param(release, old, id=f"{release} {old['command']}")
        for release, commands in (("second", COMMANDS), ("third", LATER_COMMANDS))
        for old in commands
    ],
)
def test_a_command_line_gives_the_same_answers(run, request, release, old):
    request.getfixturevalue(release)
    outcome = run(*old["command"].split())
    assert outcome.exit_code == old["status"]
    for was, now in zip(old["records"], printed(outcome) if old["records"] else [], strict=True):
        assert was.keys() - now.keys() == set()
        assert {k: now[k] for k in was.keys() - FREE} == {k: was[k] for k in was.keys() - FREE}


@pytest.mark.parametrize(
    "command",
    [
        "recognize plain.jsonl --json --explain --stats",
        "recognize labelled.csv --json --labels both --format csv",
        "recognize --example k4 --json",
        "recognize scaled.jsonl --rescale --json",
        "recognize --example central --route central --rows e1,e2 --json",
        "oracle plain.jsonl --json",
        "network plain.jsonl --json",
        "camion labelled.csv --basis a,b,c --json",
        "camion arcs.txt --digraph --json",
        "projective graphs.g6 --json",
        "signed-graphic ternary.jsonl --json",
        "convert plan.mps --json",
        "convert grams.lp --json",
        "convert grams.lp --rescale --json",
        "convert clash.lp --json",
        "shrink plain.jsonl --pivots --json",
    ],
)
def test_a_stored_record_verifies(run, second, command):
    (old,) = (old["records"] for old in COMMANDS if old["command"] == command)
    source = command.split()[1 : 3 if "--example" in command else 2]
    outcome = run("verify", *source, "-", input="\n".join(map(json.dumps, old)))
    assert outcome.exit_code == 0 and outcome.stdout.count("Valid") == len(old)


def test_a_proof_folder_verifies(run, second):
    assert run("verify", "--example", "k4", "proof/certificate.json").exit_code == 0
    assert binetkit.is_binet(binetkit.read_matrix("proof/minor.txt")) is False


def test_the_table_of_minors_opens_and_only_grows(run, second):
    old, now = records(SECOND / "minors.jsonl"), printed(run("census", "--minors", "--json"))
    assert len(list(binetkit.read_matrices("minors.jsonl"))) == len(old) == 78
    by_name = {record["name"]: record for record in now}
    assert [r["name"] for r in old if not r.items() <= by_name[r["name"]].items()] == []


def test_a_slow_case_of_a_hunt_opens(run):
    (path,) = SECOND.glob("hunt/slow-*")
    assert printed(run("recognize", path, "--json", "--no-obstruction"))[0]["shape"] == [10, 16]


@pytest.mark.parametrize("path", sorted(SECOND.glob("hunt/fault-*")), ids=lambda path: path.name)
def test_a_fault_of_a_hunt_opens_and_replays(run, path):
    (old,) = records(path)
    assert list(binetkit.read_matrix(path).shape) == old["shape"]
    # The faults in our own procedures were made up, so they do not show.
    is_users = old["question"]["procedure"] == FAULTY
    outcome = run("hunt", "--replay", path, *["--method", FAULTY] * is_users)
    assert outcome.exit_code == is_users and ("no fault" in outcome.stdout) != is_users


@pytest.mark.parametrize(
    ("arguments", "classes", "status"),
    [
        ("4x3", 87, 0),
        ("3x2 --entries all", 430, 0),
        ("5x4 --procedure CentralII --printed right-compatible --reduced", 1053, 1),
    ],
)
def test_an_interrupted_sweep_resumes(run, second, arguments, classes, status):
    head, *parts = records(SECOND / "sweep.jsonl")
    del parts[3]
    # A time that no part takes shows that the journal was used.
    kept = "".join(json.dumps(r) + "\n" for r in [head, *(p | {"seconds": 1e4} for p in parts)])
    Path("sweep.jsonl").write_text(kept + '{"entries": "un')
    outcome = run("sweep", *arguments.split(), "--journal", "sweep.jsonl", "--jobs", 1, "--json")
    (record,) = printed(outcome)
    assert (outcome.exit_code, record["matrices"]) == (status, classes)
    assert record["seconds"] >= 1e4 and bool(record["examples"]) == status
    assert Path("sweep.jsonl").read_text().startswith(kept)


def test_a_campaign_with_failures_grows_and_replays(run, second):
    before = results("campaign")
    cases = "--family reduced-mixed,half-binet,near-miss --rows 3:5 --count 8 --seed 4"
    options = f"--methods recognizer,{FAULTY} --workers 1 --out campaign"
    assert run("crosscheck", *cases.split(), *options.split()).exit_code == 1
    after = results("campaign")
    assert len(before) == 6 and len(after) == 8
    assert all(old.items() <= new.items() for old, new in zip(before, after, strict=False))
    (failure,) = records(SECOND / "campaign/failures/case-3.json")
    outcome = run(*failure["replay"].split()[1:])
    assert outcome.exit_code == 1 and "disagreement" in outcome.stdout


@pytest.mark.parametrize(
    "old",
    [old for old in LATER_COMMANDS if not old["command"].startswith(("c", "sweep", "regular"))],
    ids=lambda old: old["command"],
)
def test_a_record_of_the_third_release_verifies(run, third, old):
    source = old["command"].split()[1 : 3 if "--example" in old["command"] else 2]
    outcome = run("verify", *source, "-", input="\n".join(map(json.dumps, old["records"])))
    assert outcome.exit_code == 0 and outcome.stdout.count("Valid") == len(old["records"])


def test_a_proof_folder_runs_and_todays_checker_accepts_it(run, third):
    shutil.unpack_archive("proof.zip")
    assert "not binet" in subprocess.check_output([sys.executable, "-S", "proof"], text=True)
    for name, file in [
        ("minor-2x3-1", "proof/certificate.json"),
        ("ternary-minor-3x5-1", "ternary-certificate.json"),
    ]:
        assert run("verify", "--example", name, file).exit_code == 0
        assert checker.main(Path(file)) == 0


@pytest.mark.parametrize(
    ("file", "kind"), [("minors.jsonl", "binet"), ("ternary-minors.jsonl", "signed-graphic")]
)
def test_both_tables_of_minors_only_grow(run, third, file, kind):
    now = {r["name"]: r for r in printed(run("census", "--minors", "--kind", kind, "--json"))}
    assert [r for r in records(THIRD / file) if not r.items() <= now[r["name"]].items()] == []


@pytest.mark.parametrize(
    "file", ["minors.jsonl", "ternary-minors.jsonl", "classes.jsonl", "counterexample.jsonl"]
)
def test_a_stored_list_of_matrices_opens(third, file):
    def texts(rows):
        return [list(map(str, row)) for row in rows]

    read = [texts(matrix) for matrix in binetkit.read_matrices(file)]
    assert read and read == [texts(record["matrix"]) for record in records(THIRD / file)]


@pytest.mark.parametrize(
    ("command", "journal"),
    [
        ("census --rebuild --elements 5 -o fresh.npz", "tables.jsonl"),
        ("census --minors --rebuild --elements 5:6", "minors-journal.jsonl"),
        ("sweep --elements 2:4", "sweep-journal.jsonl"),
    ],
)
def test_an_interrupted_atlas_journal_resumes(run, third, command, journal):
    *kept, lost = Path(journal).read_text().splitlines(keepends=True)
    Path(journal).write_text("".join(kept) + lost[:50])
    assert run(*command.split(), "--journal", journal, "--jobs", 1).exit_code == 0
    # Only the lost piece is done again.
    *same, redone = Path(journal).read_text().splitlines(keepends=True)
    assert same == kept and json.loads(redone)["piece"] == json.loads(lost)["piece"]
    if "-o" in command:
        with np.load("tables.npz") as old, np.load("fresh.npz") as new:
            assert [name for name in old if not np.array_equal(old[name], new[name])] == []


def test_a_program_is_asked_the_same_questions(run, third):
    method = f"exec:{shlex.quote(sys.executable)} decider.py"
    sweep = ["sweep", "1x2", "--entries", "0,1/2,1,2", "--jobs", 1, "--json"]
    (now,), (old,) = printed(run(*sweep, "--method", method)), records(THIRD / "exec.json")
    assert list(now["counts"].values()) == list(old["counts"].values())
    assert Path("asked.txt").read_text() == Path("questions.txt").read_text()
