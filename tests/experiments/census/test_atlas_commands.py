import json

import numpy as np
import pytest

import binetkit
from binetkit import InputError, InternalError, algebra
from binetkit.atlas import tables
from binetkit.atlas.kinds import KINDS
from binetkit.atlas.stacks import Stack
from binetkit.catalog import example
from binetkit.results.excluded import BINET_MINORS, TERNARY_MINORS, MinorTable, matrix_of
from experiments import check_certificate, classes, excluded_minors
from experiments.census import additions as table
from experiments.census import rebuilding, search
from experiments.harness import pieces
from experiments.harness.runner import Runner


def records(result):
    assert result.exit_code == 0, result.stderr
    return list(map(json.loads, result.stdout.splitlines()))


def shapes(most):
    return [shape for n in range(2, most + 1) for shape in tables.shapes(n)]


def test_the_marks_are_what_they_say(run):
    listed = records(
        run("census", "--kind", "half-integral", "--elements", 6, "--rank", 3, "--json")
    )
    assert len({record["name"] for record in listed}) == 152
    for record in listed[::3]:
        matrix, marks = matrix_of(record), record["marks"]
        assert marks["binet"] == binetkit.is_binet(matrix)
        assert marks["transposed-binet"] == binetkit.is_binet(matrix.transpose())
        sizes = [{abs(x) for _, _, x in a.entries()} for a in algebra.bases(matrix)]
        assert marks["unit"] == ({1} in sizes) and matrix.denominator == 1
        assert marks["3-connected"] == (algebra.find_separation(matrix, 2) is None)


def test_a_filtered_file_is_read_by_other_commands(run, tmp_path):
    path = tmp_path / "some.jsonl"
    asked = [
        "census",
        "--kind",
        "half-integral",
        "--elements",
        "2:5",
        "--where",
        "not-binet",
        "--bases",
        "-o",
    ]
    assert "not-binet): 1." in run(*asked, path).stdout
    answers = records(run("recognize", path, "--json"))
    assert len(answers) == 5 and {a["minor"]["name"] for a in answers} == {"minor-2x3-1"}
    assert run(*asked, path).exit_code == 2
    counts = records(run("census", "--elements", 5, "--count", "--json"))
    assert [record["classes"] for record in counts] == [5, 28, 29, 5]


@pytest.mark.parametrize(
    "words",
    [
        "census --count",
        "census --rebuild",
        "census --elements 11",
        "census --elements 5:4",
        "census --elements 5 --rank 5",
        "census --elements 5 --entries all",
        "census --elements 5 --where signed-graphic",
        "census --minors --kind ternary",
        "census --minors --rebuild --elements 14",
        "sweep",
        "sweep 3x3 --elements 4",
        "sweep 3x3 --bases",
        "sweep --elements 4 --procedure RCyclic",
    ],
)
def test_options_that_do_not_fit_are_refused(run, words):
    refused = run(*words.split())
    assert (refused.exit_code, refused.stdout) == (2, "")


@pytest.mark.parametrize(
    ("kind", "naming"),
    [("binet", BINET_MINORS.name_of), ("signed-graphic", TERNARY_MINORS.name_of)],
)
def test_the_search_finds_the_small_minors_and_the_members_of_the_atlas(kind, naming):
    some = shapes(7 if kind == "binet" else 8)
    found = dict(zip(some, search.search(KINDS[kind], some), strict=True))
    listed = [naming(a) for n in range(2, sum(some[-1]) + 1) for a in excluded_minors(kind, n)]
    assert len(listed) == 5
    assert sorted(naming(a) for each in found.values() for a in each.minors) == sorted(listed)
    whole = Stack.of([a for a in classes(kind, 7, connected=False) if len(a) == 4])
    assert found[4, 3].members == whole.reduced().sum()


def test_a_minor_that_is_missing_or_too_many_fails_the_rebuild(monkeypatch):
    def statuses():
        return {p.status for p in rebuilding.rebuilt_minors(KINDS["binet"], [(2, 3)], pieces.here)}

    assert statuses() == {0}
    extra = {"name": "minor-2x3-2", "shape": [2, 3]}
    monkeypatch.setattr(MinorTable, "records", lambda _: [extra])
    assert 1 in statuses()
    monkeypatch.setattr(MinorTable, "records", lambda _: [])
    monkeypatch.setattr(MinorTable, "name_of", lambda *_: None)
    assert 1 in statuses()
    monkeypatch.setattr(rebuilding, "is_excluded", lambda *_: False)
    with pytest.raises(InternalError):
        statuses()


def test_sizes_beyond_the_complete_table_are_refused():
    for kind, most in [("binet", 12), ("signed-graphic", 12), ("ternary", 0)]:
        with pytest.raises(InputError):
            excluded_minors(kind, most + 1)


def test_a_rebuild_writes_tables_and_notices_a_difference(run, tmp_path, monkeypatch):
    # To work in this process.
    monkeypatch.setattr("binetkit.support.worker.is_available", lambda: False)
    asked = ["census", "--rebuild", "--kind", "binet", "--elements", "4", "--journal"]
    assert run(*asked, tmp_path / "journal", "-o", tmp_path / "a.npz").exit_code == 0
    written = dict(np.load(tmp_path / "a.npz"))
    assert written["format"] == 1 and len(written["half-integral 2x2"]) == 10
    written["binet 2x2"] = ~written["binet 2x2"]
    monkeypatch.setattr(tables, "shipped", lambda: written)
    failed = run(*asked, tmp_path / "journal")
    assert failed.exit_code == 1 and "binet 2x2" in failed.stdout


def test_a_journal_resumes_and_a_damaged_one_is_refused(tmp_path):
    path, done = tmp_path / "journal", []

    def values(*numbers):
        work = [
            pieces.Piece(str(k), lambda k=k: done.append(k) or {"k": np.array(k)}) for k in numbers
        ]
        with Runner(0) as runner:
            return [int(arrays["k"]) for arrays in pieces.journalled(runner, path)(work)]

    assert (values(2), values(1, 2, 3), done) == ([2], [1, 2, 3], [2, 1, 3])
    path.write_text(path.read_text().replace('"arrays": "UEsD', '"arrays": "AAAA', 1))
    with pytest.raises(InputError, match="line 2 is damaged"):
        values(2)


def test_each_ternary_minor_has_its_own_name_and_the_last_is_proved():
    known = TERNARY_MINORS.records()
    assert [TERNARY_MINORS.name_of(matrix_of(record)) for record in known] == [
        r["name"] for r in known
    ]
    assert table.is_excluded(matrix_of(known[-1]), "signed-graphic")
    assert not table.is_excluded(algebra.one_sum(matrix_of(known[0]), [[1]]), "signed-graphic")


def test_the_known_names_are_those_of_published_matrices():
    points = [(x, y) for x in range(3) for y in range(3) if x + y > 1][1:]
    plane = [[1 - x - y for x, y in points], *zip(*points, strict=True)]
    published = {
        "AG(2,3)\\e": plane,
        "(AG(2,3)\\e)*": algebra.dual(plane),
        "T8": 1 - np.eye(4, dtype=int),
    }
    named = {e["known_as"]: e["name"] for e in TERNARY_MINORS.records() if e["known_as"]}
    assert named == {
        known: TERNARY_MINORS.name_of(binetkit.Matrix(a, field="GF(3)"))
        for known, a in published.items()
    }


def test_signed_graphic_names_its_minor_and_the_name_is_checked(run):
    matrix = algebra.one_sum(algebra.pivot(example("ternary-minor-4x4-2"), 0, 1), [[1]])
    [record] = records(run("signed-graphic", "-", "--json", input=str(matrix.tolist())))
    assert record["minor"]["name"] == "ternary-minor-4x4-2" and check_certificate(matrix, record)
    record["minor"]["name"] = "ternary-minor-4x4-1"
    assert not check_certificate(matrix, record)


def test_the_sweep_of_classes_catches_a_decider_that_fails_in_one_basis(run, tmp_path):
    (path := tmp_path / "mine.py").write_text("decide = lambda A: A.denominator == 1\n")
    asked = "sweep", "--elements", 2, "--jobs", 1, "--json", "--method", f"{path}:decide"
    failed = run(*asked, "--bases")
    [example] = json.loads(failed.stdout)["examples"]
    assert json.loads(failed.stdout)["counts"] == {f"{path}:decide": {"yes": 2, "missed": 1}}
    assert (failed.exit_code, example["outcome"], example["matrix"]) == (1, "missed", [["1/2"]])
