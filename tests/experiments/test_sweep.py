import json
from itertools import combinations, permutations, product
from random import Random

import pytest

from binetkit import procedures
from binetkit.support import worker
from binetkit.support.bitset import bitset
from experiments.claims.chapters import known
from experiments.instances import representations
from experiments.instances.matrices import parsed
from experiments.instances.shapes import Shape
from experiments.sweep.enumeration import table
from experiments.sweep.questions import QUESTIONS, Subject


@pytest.mark.parametrize(
    "shape", [Shape("unit", 3, 3), Shape("unit", 2, 4), Shape("integral", 3, 2), Shape("all", 2, 2)]
)
def test_there_is_one_matrix_of_each_class(shape):
    def least(rows):
        orders = permutations(range(shape.columns))
        return min(tuple(sorted(tuple(row[j] for j in order) for row in rows)) for order in orders)

    entries = {"unit": (0, 1), "integral": (0, 1, 2), "all": (0, 0.5, 1, 2)}[shape.entries]
    every = set(map(least, product(product(entries, repeat=shape.columns), repeat=shape.rows)))
    found = [least(shape.matrix(form).tolist()) for form in shape.forms(shape.lines)]
    assert sorted(found) == sorted(every) and len(found) == shape.count()


@pytest.mark.parametrize("shape", [Shape("unit", 5, 4), Shape("all", 3, 2)])
def test_the_table_agrees_with_a_search_through_all_bases(shape):
    forms, pairs = list(shape.forms(shape.lines)), list(combinations(range(shape.rows), 2))
    seen = set()
    for form in Random(0).sample(forms, 200):
        matrix = shape.matrix(form)
        if shape.rows > 3 and sum(map(len, matrix.numerators)) < 12:
            continue
        bases = representations.representations(matrix)
        cyclic = [basis for basis in bases if basis.cyclic]
        expected = {
            "cyclic": [basis.cycles[0] for basis in cyclic],
            "central": [rows for b in cyclic for rows in b.central.values() if len(rows) == 2],
            "½-binet": [basis.half_edges for basis in bases if not basis.full],
            "bicyclic": [() for basis in bases if basis.bicyclic],
            "not bicyclic": [basis.half_edges for basis in bases if not basis.bicyclic],
        }
        if shape.entries == "unit":
            trees = representations.network_trees(matrix)
            for kind, wanted in ("alternating", True), ("nonalternating", False):
                expected[kind] = [
                    p for p in pairs for t in trees if representations.alternating(t, *p) == wanted
                ]
        for kind, sets in expected.items():
            found = table(shape.entries, shape.rows, kind).witnessed(matrix)
            assert found == set(map(bitset, sets)), (matrix, kind)
            seen.add((kind, bool(found)))
    assert len(seen) == 2 * len(expected)


def asked(name, matrix, reduced=False):
    return dict(QUESTIONS[name](Subject("unit", matrix, reduced)))


def test_every_choice_of_rows_is_asked_but_for_equal_rows():
    triangle = parsed("1 1 0; 0 1 1; 1 0 1")
    assert sorted(asked("OnehalfbinetQ", triangle)) == list(range(8))
    assert sorted(asked("RCyclic", triangle)) == list(range(1, 7))
    assert sorted(asked("OnehalfbinetQ", parsed("1; 0; 1"))) == [0, 1, 2, 3, 5, 7]
    assert sorted(asked("CentralI", parsed("1 0; 1 1; 0 1"))) == [0b101]


def test_a_reduced_sweep_skips_only_impossible_sets():
    matrix = known.RIGHT_COMPATIBLE.matrix
    full, reduced = asked("OnehalfbinetQ", matrix), asked("OnehalfbinetQ", matrix, True)
    assert reduced.items() < full.items() and False in reduced.values()
    assert not any(full[rows] for rows in full.keys() - reduced.keys())


@pytest.fixture
def here(monkeypatch):
    """The work is done in this process, where a test can plant a fault."""
    monkeypatch.setattr(worker, "is_available", lambda: False)


def swept(run, *arguments):
    result = run("sweep", "--json", "--jobs", "1", *arguments)
    return result.exit_code, json.loads(result.stdout) | {"seconds": None}


def test_each_procedure_meets_both_verdicts_and_agrees(run):
    status, record = swept(run, "3x2", "--entries", "all")
    assert (status, record["matrices"], record["examples"]) == (0, 430, [])
    assert [set(record["counts"][name]) for name in QUESTIONS] == [{"yes", "no"}] * 7


@pytest.mark.parametrize(
    ("answer", "outcomes"),
    [
        (lambda *_: None, {"missed"}),
        (lambda *_: True, {"accepted"}),
        (lambda *_: 1 // 0, {"error on yes", "error on no"}),
    ],
)
def test_a_faulty_procedure_is_caught(answer, outcomes, run, monkeypatch, here):
    monkeypatch.setattr(procedures, "half_binet", answer)
    status, record = swept(run, "3x1", "--procedure", "onehalfbinetq")
    assert status == 1 and {found["outcome"] for found in record["examples"]} == outcomes
    assert "with the rows" in run("sweep", "3x1", "--jobs", "1").stdout


def test_a_printed_fault_shows_in_its_smallest_shape(run):
    fault = "--procedure", "CentralII", "--printed", "right-compatible", "--reduced"
    assert swept(run, "5x3", *fault)[0] == swept(run, "4x4", *fault)[0] == 0
    status, record = swept(run, "5x4", *fault)
    assert status == 1 and record["counts"]["CentralII"]["error on no"]
    assert procedures.central(known.RIGHT_COMPATIBLE.matrix, 0, 1) is None


def test_a_journal_resumes_after_a_torn_line(run, tmp_path, monkeypatch, here):
    path = tmp_path / "journal"
    whole = swept(run, "4x2", "--journal", str(path))
    lines = path.read_bytes().splitlines(keepends=True)
    path.write_bytes(b"".join(lines[:3]) + lines[3][:20])
    assert swept(run, "4x2", "--journal", str(path)) == whole
    assert len(path.read_bytes().splitlines()) == len(lines) > 4
    monkeypatch.setattr(procedures, "r_cyclic", None)
    assert swept(run, "4x2", "--journal", str(path)) == whole
    assert swept(run, "4x2", "--journal", str(path), "--reduced")[0] == 1


def test_two_processes_give_the_same(run):
    assert swept(run, "4x2", "--jobs", "2") == swept(run, "4x2")


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("my notes", "no sweep journal"),
        ('{"format": 1, "kind": "binetkit sweep"}\n{}\nx', "line 2"),
    ],
)
def test_another_file_is_left_alone(text, complaint, run, tmp_path):
    (path := tmp_path / "notes").write_bytes(text.encode())
    result = run("sweep", "2x2", "--journal", str(path))
    assert result.exit_code == 2 and complaint in result.stderr and path.read_text() == text


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ("7", "no shape"),
        ("2x2 9x2", "1 to 8 rows"),
        ("0x2", "1 to 8 rows"),
        ("8x8", "classes"),
        ("8x2 --entries integral", "too large"),
        ("2x2 --procedure Forest", "choose from RCyclic"),
        ("2x2 --printed omega.9", "omega.4"),
    ],
)
def test_bad_requests_are_refused_before_any_work(arguments, complaint, run):
    result = run("sweep", *arguments.split())
    assert result.exit_code == 2 and complaint in result.stderr and not result.stdout
