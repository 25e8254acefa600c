import json
import threading

import pytest

from binetkit import InputError, UndecidedError, algebra, is_binet
from binetkit.model.matrix import as_matrix
from experiments import classes, generate, smallest_counterexample

BAD = as_matrix([[2, 2], [2, 0], [0, 2]])


def transposes(matrix):
    return is_binet(matrix.transpose())


def by_signs(matrices):
    return sorted(str(algebra.canonical_form(matrix, "signs")) for matrix in matrices)


def test_all_the_smallest_are_those_of_a_plain_search():
    every = {
        algebra.canonical_form(other, "signs")
        for n in range(2, 6)
        for matrix in classes("binet", n)
        for other in algebra.bases(matrix)
    }
    found = smallest_counterexample(transposes, all_smallest=True)
    assert by_signs(found.matrices) == by_signs(a for a in every if not transposes(a))
    assert (found.matrix.shape, found.cases, found.holds_up_to) == ((3, 2), len(every), 4)


def test_a_statement_need_not_survive_pivots():
    def integral(matrix):
        return matrix.denominator == 1

    assert smallest_counterexample(integral, elements=3).matrix == as_matrix([["1/2"]])
    found = smallest_counterexample(integral, elements=2, bases=False)
    assert not found and (found.matrix, found.cases, found.holds_up_to) == (None, 2, 2)


def test_only_the_cases_that_meet_the_hypothesis_are_tried_and_counted():
    tried = []
    found = smallest_counterexample(
        lambda a: not tried.append(a), "ternary", 4, given=lambda a: len(a) == 2
    )
    assert {len(a) for a in tried} == {2} and len(tried) == found.cases < found.seen
    with pytest.raises(InputError, match="met the hypothesis"):
        smallest_counterexample(transposes, elements=4, given=lambda a: len(a) > 3)


def test_block_diagonal_matrices_come_on_request():
    def has_no_zero_line(matrix):
        return all(matrix.lines())

    assert not smallest_counterexample(has_no_zero_line, elements=4)
    assert smallest_counterexample(has_no_zero_line, connected=False).matrix == as_matrix([[0]])


def test_processes_take_a_lambda_and_change_nothing():
    statement = lambda a: a.shape != (3, 2) or a[0, 0] == 1  # noqa: E731
    assert smallest_counterexample(statement, jobs=2) == smallest_counterexample(statement)
    lock = threading.Lock()
    with pytest.raises(InputError, match="other processes"):
        smallest_counterexample(lambda a: lock, jobs=2)


def test_ones_own_matrices_shrink_only_on_request():
    large = algebra.one_sum(algebra.pivot(BAD, 0, 0), [[1, 1]])
    own = [[[1]], algebra.one_sum(large, [[1]]), large]
    found = smallest_counterexample(transposes, iter(own))
    assert (found.matrix, found.cases, found.holds_up_to) == (large, 3, None)
    assert smallest_counterexample(transposes, own, shrink="lines").matrix.shape == (3, 2)
    assert smallest_counterexample(transposes, own, elements=7).cases == 1


def test_minors_go_further_than_lines_and_keep_the_hypothesis():
    own = [[[1, 1, 0], [1, -2, 1]]]
    shapes = [
        smallest_counterexample(is_binet, own, **options).matrix.shape
        for options in (
            {"shrink": "lines"},
            {"shrink": "minors"},
            {"shrink": "minors", "given": lambda a: a.shape[1] > 2},
        )
    ]
    assert shapes == [(2, 2), (1, 1), (1, 3)]


def test_a_family_is_sampled_and_shrunk():
    options = {"count": 6, "rows": 4, "seed": 1}
    found = smallest_counterexample(lambda a: a.denominator == 1, "bicyclic", **options)
    assert (found.matrix.shape, found.cases) == ((1, 1), 6)
    assert smallest_counterexample(is_binet, generate("bicyclic", **options)).cases == 6


def test_errors_and_time_outs_are_no_verdicts():
    with pytest.raises(ZeroDivisionError) as caught:
        smallest_counterexample(lambda a: 1 / 0)
    assert "<Matrix 1×1 [1]>" in caught.value.__notes__[0]
    with pytest.raises(UndecidedError, match="0 cases"):
        smallest_counterexample(transposes, time_limit=0)


@pytest.mark.parametrize(
    "options",
    [
        {"statement": lambda a: None},
        {"statement": 3},
        {"statement": "mine.py"},
        {"among": "binary"},
        {"among": BAD},
        {"among": []},
        {"among": [BAD], "count": 3},
        {"among": "network", "bases": False},
        {"among": "network", "shrink": "all"},
        {"elements": 11},
        {"count": 5},
        {"jobs": 0},
    ],
)
def test_bad_requests(options):
    with pytest.raises(InputError):
        smallest_counterexample(**{"statement": transposes} | options)


def test_the_command_prints_a_matrix_that_others_read(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text("short = lambda A: len(A) < 2\n")
    printed = run("counterexample", "mine.py:short", "--jobs", 1, "--json").stdout
    assert {"shape": [2, 1], "holds": False, "holds_up_to": 2}.items() <= json.loads(
        printed
    ).items()
    (tmp_path / "found.jsonl").write_text(printed)
    # To work in this process.
    monkeypatch.setattr("binetkit.support.worker.is_available", lambda: False)
    again = run("counterexample", "mine.py:short", "--jobs", 1, "--among", "found.jsonl")
    assert "smallest counterexample, 2×1" in again.stdout and "proves nothing" in again.stdout
    (tmp_path / "mine.py").write_text("short = lambda A: 1 / 0\n")
    for name, cause in ("short", "ZeroDivisionError"), ("absent", "cannot load"):
        with pytest.raises(InputError, match=cause):
            smallest_counterexample(f"mine.py:{name}")
