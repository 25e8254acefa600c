import csv
import json
import shlex

import pytest

from binetkit import InputError, is_binet, read_matrix
from binetkit.catalog import example
from binetkit.model.matrix import as_matrix
from experiments import generate, run_crosscheck
from experiments.crosscheck.folder import opened
from experiments.harness import panel as panels
from experiments.harness.panel import Outcome, Panel
from experiments.harness.trials import Trial, make_panel, run_trials
from experiments.instances.families import FAMILIES

FAULTY = "tests.experiments.faulty"
NON_BINET = [[1, 1, 0], [1, -2, 1]]


def results(folder):
    with (folder / "results.csv").open(encoding="utf-8") as file:
        return sorted(csv.DictReader(file), key=lambda row: int(row["case"]))


def failure(folder, number=0):
    return json.loads((folder / "failures" / f"case-{number}.json").read_text())


@pytest.fixture
def check(run, tmp_path, monkeypatch):
    """Run a campaign in tmp_path/out, on the given matrices if there are any."""
    # Fresh processes and the plot take most of a tiny campaign's time, and are tested once.
    monkeypatch.setattr("experiments.harness.trials.token_hex", lambda: "tests")
    monkeypatch.setattr("experiments.crosscheck.folder.plot", lambda summary, path: None)

    def invoke(*options, matrices=()):
        if matrices:
            file = tmp_path / "cases.jsonl"
            file.write_text("".join(json.dumps({"matrix": m}) + "\n" for m in matrices))
            options = (file, *options)
        return run("crosscheck", "--output", tmp_path / "out", "--jobs", 1, *options)

    return invoke


def test_all_families_agree_and_are_reported(tmp_path):
    seen = []
    count = 2 * len(FAMILIES)
    summary = run_crosscheck(
        rows=(2, 5),
        count=count,
        workers=2,
        out=tmp_path,
        progress=lambda summary, total: seen.append((summary.cases, total)),
    )
    assert summary.statuses == {"agreed": count}
    assert (seen[0], seen[-1]) == ((0, count), (count, count))
    # Whichever worker ran it, case k is the one that `generate` gives.
    for row, case in zip(results(tmp_path), generate(rows=(2, 5), count=count), strict=True):
        verdict = "yes" if is_binet(case.matrix) else "no"
        assert (row["family"], row["recognizer"], row["sat"]) == (case.family, verdict, verdict)
        assert (int(row["rows"]), int(row["columns"])) == case.matrix.shape
    total = (tmp_path / "summary.csv").read_text().splitlines()[-1].split(",")
    assert total[:2] == ["total", str(count)] and int(total[3]) + int(total[4]) == count
    assert "Network" in (tmp_path / "routes.csv").read_text()
    assert "\nsat,5," in (tmp_path / "times.csv").read_text()
    assert (tmp_path / "times.png").read_bytes().startswith(b"\x89PNG")


def test_a_wrong_no_is_caught_by_planted_truth_shrunk_and_replayed(check, run, tmp_path):
    done = check("--family", "bicyclic", "--count", 2, "--method", f"{FAULTY}:denies_halves")
    assert done.exit_code == 1
    saved = failure(tmp_path / "out", 1)
    assert (saved["failure"], saved["matrix"], saved["binet"]) == ("disagreement", [["1/2"]], True)
    assert as_matrix(saved["original"]["matrix"]) == list(generate("bicyclic", count=2))[1].matrix
    assert saved["replay"] in done.stdout
    assert str(tmp_path) not in json.dumps(saved)
    moved = (tmp_path / "out").rename(tmp_path / "moved")
    replay = shlex.split(saved["replay"])[1:]
    assert run(*replay).exit_code == 1
    assert run(*replay, "--replay", moved / "failures/case-1.json").exit_code == 1
    assert run(*replay, "--method", "recognizer").exit_code == 0


def test_a_long_failure_replays_from_its_file_in_any_folder(check, run, tmp_path, monkeypatch):
    monkeypatch.setattr("experiments.crosscheck.failures._LONGEST_IN_COMMAND", 0)
    check("--family", "bicyclic", "--count", 1, "--method", f"{FAULTY}:denies_halves")
    moved = (tmp_path / "out").rename(tmp_path / "moved")
    replay = shlex.split(failure(moved)["replay"].replace("FOLDER", shlex.quote(str(moved))))
    assert run(*replay[1:]).exit_code == 1


def test_a_wrong_yes_is_shrunk_to_a_minimal_matrix(check, tmp_path):
    done = check("--method", f"recognizer,{FAULTY}:always_yes", matrices=[NON_BINET, [[1]]])
    assert done.exit_code == 1
    assert [row["status"] for row in results(tmp_path / "out")] == ["disagreement", "agreed"]
    smallest = read_matrix(tmp_path / "out" / "failures" / "case-0.json")
    assert smallest.shape == (2, 2) and not is_binet(smallest)


def test_a_wrong_yes_against_a_planted_no_is_shrunk_with_an_oracle(check, tmp_path):
    options = "--family", "minimal-pivoted", "--rows", 2, "--count", 1
    assert check(*options, "--method", f"{FAULTY}:always_yes").exit_code == 1
    saved = failure(tmp_path / "out")
    assert saved["answers"] == {f"{FAULTY}:always_yes": "yes", "sat": "no"}


@pytest.mark.parametrize(
    ("method", "status", "detail"),
    [("raises", "crash", "KeyError"), ("bad_graph", "bad certificate", "differs")],
)
def test_crashes_and_bad_graphs_are_shrunk(check, tmp_path, method, status, detail):
    done = check("--method", f"{FAULTY}:{method}", matrices=[[[1, "1/2", 1], [0, "1/2", 1]]])
    saved = failure(tmp_path / "out")
    assert (done.exit_code, saved["failure"], saved["matrix"]) == (1, status, [["1/2"]])
    assert detail in saved["answers"][f"{FAULTY}:{method}"]


@pytest.mark.parametrize(
    ("method", "detail"),
    [
        ("whole_obstruction", "not minimal"),
        ("corner_obstruction", "is binet"),
        ("outside_obstruction", "outside the matrix"),
        ("sound_minor_corner_obstruction", "the obstruction is binet"),
        ("corner_minor", "the minor is binet"),
        ("zero_pivot_minor", "not on a nonzero"),
    ],
)
def test_bad_evidence_for_a_no(method, detail):
    name = f"{FAULTY}:{method}"
    outcome = Panel((name,), 60, "all", True).ask(name, as_matrix(NON_BINET), None)
    assert outcome.answer == "bad certificate" and detail in outcome.detail
    assert Panel((name,), 60, "all", False).ask(name, as_matrix(NON_BINET), None).answer == "no"


def test_a_death_costs_one_answer(check, tmp_path):
    names = f"{FAULTY}:dies,recognizer"
    assert check("--method", names, matrices=[[[1]], [[0, 0]], [[2]]]).exit_code == 1
    rows = results(tmp_path / "out")
    assert [row["status"] for row in rows] == ["agreed", "crash", "agreed"]
    assert rows[1]["recognizer"] == "yes"
    assert "died" in failure(tmp_path / "out", 1)["answers"][f"{FAULTY}:dies"]


def test_a_hang_is_undecided_even_if_the_others_agree(check, tmp_path):
    options = "--method", f"recognizer,{FAULTY}:hangs,{FAULTY}:plain", "--time-limit", 1
    assert check(*options, matrices=[[[1]], [["1/2"]], [[2]]]).exit_code == 3
    rows = results(tmp_path / "out")
    assert [row["status"] for row in rows] == ["agreed", "undecided", "agreed"]
    assert rows[1]["recognizer"] == rows[1][f"{FAULTY}:plain"] == "yes"


def test_a_lone_answer_is_no_agreement_but_a_refuted_minor_is(check, tmp_path):
    done = check("--method", "recognizer", matrices=[[[1]]])
    assert done.exit_code == 3 and "0 agreed, 0 undecided, 1 uncompared" in done.stdout
    again = "--method", "recognizer", "--output", tmp_path / "no"
    for _ in range(2):
        done = check(*again, matrices=[NON_BINET])
        assert done.exit_code == 0 and 'In 1 of them, a "no" was confirmed' in done.stdout
    (row,) = results(tmp_path / "no")
    assert [row[key] for key in ("minor", "reduced rows", "reduced columns")] == ["1x1", "2", "2"]


@pytest.mark.parametrize(("name", "answer"), [("k4", "no"), ("r10", "bad certificate")])
def test_a_minor_of_more_rows_goes_to_sat(name, answer):
    method = f"{FAULTY}:whole_minor"
    assert Panel((method,), 60, "all", True).ask(method, example(name), None).answer == answer


@pytest.mark.parametrize(
    ("minor", "late", "status"),
    [("1x1", "sat", "agreed"), ("", "sat", "undecided"), ("1x1", "mine:decide", "undecided")],
)
def test_a_minor_excuses_only_an_oracles_time_out(minor, late, status):
    outcomes = [Outcome("no", minor=minor), Outcome("undecided")]
    assert Trial(0, "files", "", 9, 9, "", None, ("recognizer", late), outcomes).status == status


def test_a_large_obstruction_is_judged_through_its_minor(monkeypatch):
    sound = panels.decider
    monkeypatch.setattr(panels, "_JUDGED_ROWS", 0)
    monkeypatch.setattr(panels, "decider", lambda name, _: None if name == "sat" else sound(name))
    panel, matrix = Panel(("recognizer", "sat"), 60, "all", True), as_matrix(NON_BINET)
    assert panel.ask("recognizer", matrix, False).answer == "no"
    assert "is binet" in panel.ask(f"{FAULTY}:corner_obstruction", matrix, False).detail


def test_the_count_can_be_raised_and_the_release_may_change(check, tmp_path, monkeypatch):
    options = "--family", "reduced-mixed", "--rows", 8, "--method", "recognizer", "--count"
    check(*options, 2)
    before = results(tmp_path / "out")
    monkeypatch.setattr("experiments.crosscheck.campaign.version", lambda _: "9.0")
    monkeypatch.setattr("binetkit.support.versions.__version__", "9.0")
    assert "2 of 5 done" in check(*options, 5).stderr
    settings = json.loads((tmp_path / "out" / "settings.json").read_text())
    assert settings["later_versions"] == [settings["versions"] | {"binetkit": "9.0"}]
    assert settings["versions"]["binetkit"] != "9.0" and "python-sat" in settings["versions"]
    after = results(tmp_path / "out")
    assert after[:2] == before and len(after) == 5
    assert (tmp_path / "out" / "summary.csv").read_text().endswith(",8,8\n")
    refused = check(*options, 4)
    assert refused.exit_code == 2 and "count was 5 and is now 4" in refused.stderr


def test_files_are_read_with_the_usual_options_and_notices(check, tmp_path):
    (file := tmp_path / "a.csv").write_text("1,,1\n,1,1\n1,1,\n")
    options = file, "--method", "recognizer,exhaustive", "--blank-zero"
    assert "--blank-zero" in check(*options[:-1]).stderr
    done = check(*options)
    assert done.exit_code == 0 and done.stderr.count("a.csv: 3×3 matrix, read as CSV") == 1
    assert "reading was" in check(*options, "--tolerance", "0.1").stderr
    assert "reading was" in check(*options, "--no-comments").stderr


def test_a_later_option_of_reading_is_stored_only_where_it_is_used(tmp_path):
    (file := tmp_path / "a.csv").write_text("1,,1\n,1,1\n1,1,\n")
    run_crosscheck(
        files=[file], blank_zero=True, methods="recognizer", workers=1, out=tmp_path / "o"
    )
    stored = "".join(each.read_text() for each in (tmp_path / "o").glob("*.json"))
    assert "blank_zero" in stored and "no_comments" not in stored


def test_oracles_can_be_kept_for_unplanted_cases():
    panel, matrix = Panel(("exhaustive",), 60, "unplanted", True), as_matrix([[1]])
    answers = [panel.ask("exhaustive", matrix, truth).answer for truth in (True, False, None)]
    assert answers == ["skipped", "skipped", "yes"]
    assert panel.ask(f"{FAULTY}:gives_up", matrix, None).answer == "undecided"


def test_resuming_a_torn_log_and_refusing_other_settings(check, tmp_path):
    options = "--family", "mixed", "--count", 12, "--method", "recognizer"
    first = check(*options)
    log = tmp_path / "out" / "results.csv"
    lines = log.read_bytes().splitlines(keepends=True)
    kept = b"".join([*lines[:4], lines[9]])
    log.write_bytes(kept + lines[5][:-3])
    second = check(*options)
    assert "4 of 12 done" in second.stderr and log.read_bytes().startswith(kept)
    assert [int(row["case"]) for row in results(tmp_path / "out")] == list(range(12))
    assert second.stdout.split("\n\n")[::2] == first.stdout.split("\n\n")[::2]

    whole = log.read_bytes()
    refused = check(*options, "--seed", 1)
    assert refused.exit_code == 2 and "seed was 0 and is now 1" in refused.stderr
    assert log.read_bytes() == whole
    log.write_bytes(whole + lines[2])
    assert "line 14 is damaged" in check(*options).stderr


def test_changed_files_are_other_settings(check):
    assert check("--method", "recognizer,exhaustive", matrices=[[[1]]]).exit_code == 0
    refused = check("--method", "recognizer,exhaustive", matrices=[[[2]]])
    assert refused.exit_code == 2 and "files was" in refused.stderr


def test_folders_in_use_or_of_other_files_are_refused(tmp_path):
    settings = {"methods": ["recognizer"], "count": 1}
    with (
        opened(tmp_path / "a", settings),
        pytest.raises(InputError, match="another campaign"),
        opened(tmp_path / "a", settings),
    ):
        pass
    with pytest.raises(InputError, match="holds other files"), opened(tmp_path, settings):
        pass


def test_an_edited_method_is_loaded_again(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    for verdict in True, False:
        (tmp_path / "edited.py").write_text(f"def decide(matrix): return {verdict}")
        panel = make_panel("edited:decide", 60, "all", True)
        (trial,) = run_trials(panel, list(generate("mixed", count=1)))
        assert trial.status == ("agreed" if verdict else "disagreement")


def test_file_names_stay_text_in_the_log(check, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "=1,\n.txt").write_text("1 0\n1 1\n")
    for _ in range(2):
        assert check("=1,\n.txt", "--method", "recognizer,exhaustive").exit_code == 0
    assert [row["source"] for row in results(tmp_path / "out")] == ["'=1,\\n.txt"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--method", "guess"), "no method 'guess'"),
        (("--method", "sat,sat"), "named twice"),
        (("--method", "nowhere:f"), "cannot load nowhere:f"),
        (("--time-limit", "nan"), "time limit"),
        (("--blank-zero",), "go with files"),
        (("--jobs", 0), "not in the range"),
        (("--replay", "x.json"), "takes no"),
    ],
)
def test_bad_options_leave_no_folder(check, tmp_path, options, message):
    done = check(*options)
    assert done.exit_code == 2 and message in done.stderr
    assert not (tmp_path / "out").exists()


def test_a_malformed_scheduler_address(run):
    done = run("crosscheck", "--method", "recognizer", "--scheduler", "127.0.0.1")
    assert done.exit_code == 2 and "missing port" in done.stderr
