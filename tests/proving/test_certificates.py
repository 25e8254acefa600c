import json
from random import Random

import pytest
from dratify import check_proof, parse_dimacs

from binetkit import InputError, InternalError, UndecidedError, read_matrix, recognize
from binetkit.catalog import example
from binetkit.proving.certificates import check_certificate
from binetkit.results.certificate import result_record
from binetkit.results.numbers import exact_rows
from oracles import decide

# Its minor takes pivots and has a name. The last column and the last row take no part.
NO = [[*row, 0] for row in exact_rows(example("k4"))] + [[0, 0, 0, 0, 1]]
CIRCULANT = [[int((j - i) % 15 < 3) for j in range(15)] for i in range(15)]
PATH = [[int(0 <= j - i < 2) for j in range(15)] for i in range(15)]
ALL = list(range(15))


def saved(matrix, *keys):
    result = recognize(matrix)
    record = json.loads(json.dumps(result_record(result, result.obstruction, result.minor)))
    return {key: record[key] for key in ("format", "binet", *keys)}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "no.json").write_text(json.dumps(NO))
    (tmp_path / "saved.json").write_text(json.dumps(saved(NO, "minor", "obstruction")))
    return tmp_path


@pytest.mark.parametrize("matrix", [NO, CIRCULANT, [[1, 3]], [[1, 1], [1, -2]]])
@pytest.mark.parametrize("keys", [["minor"], ["obstruction"], ["minor", "obstruction"]])
def test_true_records_hold(matrix, keys):
    check = check_certificate(matrix, saved(matrix, *keys))
    assert check and ("proper submatrices" in check.message) == ("obstruction" in keys)


@pytest.mark.parametrize("decider", [recognize, decide])
def test_results_are_certificates(decider):
    assert check_certificate(NO, decider(NO)).proof.certificate["proofs"]["minor"]["steps"]
    assert check_certificate([[1, 2]], decider([[1, 2]]))
    assert not check_certificate([[2, 1]], decider([[1, 2]]))


def minor(**changes):
    def forge(record):
        record["minor"] |= {key: change(record["minor"][key]) for key, change in changes.items()}

    return forge


def bare(**fields):
    return lambda record: record.update(minor={"pivots": []} | fields)


def obstruction(rows, columns):
    return lambda record: record.update(obstruction={"rows": rows, "columns": columns})


@pytest.mark.parametrize(
    ("forge", "message"),
    [
        (minor(pivots=lambda p: p[:-1]), "do not lead"),
        (minor(pivots=lambda p: [[6, 0], *p]), "not on a nonzero"),
        (minor(pivots=lambda p: [[i - 7, j] for i, j in p]), "not distinct rows"),
        (minor(rows=lambda r: [6, *r[1:]]), "do not lead"),
        (minor(rows=lambda r: r + r), "not distinct rows"),
        (minor(columns=lambda c: [99, *c[1:]]), "not distinct columns"),
        (minor(matrix=lambda a: [[3, *a[0][1:]], *a[1:]]), "do not lead"),
        (minor(matrix=lambda a: [[3]]), "do not lead"),
        (minor(name=lambda _: "minor-2x3-1"), "not the one called"),
        (bare(rows=[0, 1], columns=[0, 1], matrix=[row[:2] for row in NO[:2]]), "minor is binet"),
        (bare(rows=[], columns=[]), "minor is binet"),
        (obstruction([0, 1], [0, 1]), "obstruction is binet"),
        (obstruction([6], [4]), "obstruction is binet"),
        (obstruction([], []), "obstruction is binet"),
        (obstruction(ALL[:7], ALL[:4]), "row e7 can go"),
        (obstruction(ALL[:6], ALL[:5]), "column f5 can go"),
        (obstruction(ALL[:6], [0, 1, 2, 2]), "not distinct columns"),
    ],
)
def test_a_forged_record_fails(run, folder, forge, message):
    forge(record := json.loads((folder / "saved.json").read_text()))
    outcome = run("verify", "no.json", "-", "--proof", "p", input=json.dumps(record))
    assert outcome.exit_code == 1 and message in outcome.stdout and not (folder / "p").exists()


@pytest.mark.parametrize("key", ["minor", "obstruction"])
def test_a_large_binet_submatrix_fails(key):
    record = {"format": 1, "binet": False, key: {"pivots": [], "rows": ALL, "columns": ALL}}
    assert check_certificate(PATH, record).message == f"the {key} is binet"
    assert check_certificate(CIRCULANT, record)


@pytest.mark.parametrize(
    "change",
    [
        {"pivots": [[0]]},
        {"pivots": [[0, True]]},
        {"rows": None},
        {"matrix": [["1e999999999"]]},
        {"matrix": [["1/0"]]},
        {"matrix": [[float("nan")]]},
        {"matrix": [3]},
    ],
)
def test_a_malformed_minor_is_named(change):
    record = saved([[3]], "minor")
    record["minor"] |= change
    with pytest.raises(InputError, match=next(iter(change))):
        check_certificate([[3]], record)


def test_a_lying_recognizer_cannot_make_a_no_hold(monkeypatch):
    monkeypatch.setattr("binetkit.recognizer.recognize", lambda _: recognize(CIRCULANT))
    record = {"format": 1, "binet": False, "obstruction": {"rows": ALL, "columns": ALL}}
    try:
        assert not check_certificate(PATH, record)
    except InternalError as error:
        assert "is binet" in str(error)


def test_a_time_limit_decides_nothing():
    with pytest.raises(UndecidedError):
        check_certificate(NO, saved(NO, "minor"), time_limit=0)


@pytest.mark.parametrize("by_command", [True, False])
def test_the_time_limit_ends_a_replay_that_would_take_hours(run, folder, by_command):
    rng = Random(0)
    dense = [[rng.randrange(1, 10**6) for _ in range(60)] for _ in range(60)]
    way = {"pivots": [[k % 60] * 2 for k in range(10**4)], "rows": [0], "columns": [0]}
    record = {"format": 1, "binet": False, "minor": way}
    if by_command:
        (folder / "dense.json").write_text(json.dumps(dense))
        done = run("verify", "dense.json", "-", "--time-limit", 0.2, input=json.dumps(record))
        assert done.exit_code == 3 and "Undecided" in done.stdout
    else:
        with pytest.raises(UndecidedError):
            check_certificate(dense, record, time_limit=0.2)


def test_the_proof_folder_stands_alone(run, folder):
    assert run("verify", "no.json", "saved.json", "--proof", "a/b").exit_code == 0
    proof = folder / "a/b"
    assert read_matrix(proof / "minor.txt") == recognize(NO).minor.submatrix
    formula = parse_dimacs((proof / "formula.cnf").read_text())
    assert check_proof(formula, (proof / "proof.drat").read_text(), check_rat=False).ok
    assert run("verify", "no.json", proof / "certificate.json").exit_code == 0
    again = run("verify", "no.json", "saved.json", "--proof", proof)
    assert again.exit_code == 2 and "--force" in again.stderr and not again.stdout
    assert run("verify", "no.json", "saved.json", "--proof", proof, "--force").exit_code == 0
    assert run("verify", "no.json", "saved.json", "--proof", "no.json/p").exit_code == 2


def test_the_results_of_a_file_share_a_folder(run, folder):
    (folder / "three.jsonl").write_text("[[3]]\n[[1]]\n[[1, 4]]\n")
    records = run("recognize", "three.jsonl", "--json").stdout
    assert run("verify", "three.jsonl", "-", "--proof", "p", input=records).exit_code == 0
    saved = {path.stem: json.loads(path.read_text()) for path in folder.glob("p/certificates/*")}
    assert {k: record["binet"] for k, record in saved.items()} == {
        "1": False,
        "2": True,
        "3": False,
    }
    (folder / "three.jsonl").write_text("[[1]]\n")
    record = run("recognize", "three.jsonl", "--json").stdout
    assert run("verify", "three.jsonl", "-", "--proof", "p", "--force", input=record).exit_code == 0
    assert [path.name for path in folder.glob("p/*/")] == ["checking"]
