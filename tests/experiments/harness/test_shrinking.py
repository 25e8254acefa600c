import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracles
from binetkit import InputError, is_binet, read_matrix
from binetkit.model.matrix import as_matrix
from binetkit.model.pivoting import pivot
from experiments import find_counterexample, generate, shrink
from experiments.harness.shrinking import Shrunk, plainer_entries, shrunk


def deletions(matrix):
    n, m = matrix.shape
    for gone in range(n + m):
        rows = [i for i in range(n) if i != gone]
        yield matrix.submatrix(rows, [j for j in range(m) if n + j != gone])


def all_pivots(matrix):
    """One matrix for each basis."""
    start = matrix.submatrix(*map(range, matrix.shape))
    seen, queue = {frozenset(start.row_labels)}, [start]
    for current in queue:
        for i, j, _ in current.entries():
            other = pivot(current, i, j)
            if frozenset(other.row_labels) not in seen:
                seen.add(frozenset(other.row_labels))
                queue.append(other)
    return queue


def test_shrunk_matrices_are_minimal_and_traceable():
    smaller = 0
    for case in generate("near-miss", rows=(3, 5), count=60):
        plain, minor = shrink(case.matrix), shrink(case.matrix, pivots=True)
        if is_binet(case.matrix):
            assert plain is minor is None
            continue
        for found in plain, minor:
            matrix = case.matrix
            for place in found.pivots:
                matrix = pivot(matrix, *place)
            assert matrix.submatrix(found.rows, found.columns) == found.matrix
            assert not oracles.decide(found.matrix)
        assert not plain.pivots and all(map(is_binet, deletions(plain.matrix)))
        assert all(is_binet(d) for other in all_pivots(minor.matrix) for d in deletions(other))
        smaller += minor.matrix.shape != plain.matrix.shape
    assert smaller > 3


def test_the_command(run):
    text = "[1 1 0; 1 -2 1]"
    assert "submatrix, 2×2" in run("shrink", "-", input=text).stdout
    assert "Pivots: (e1, f1)." in run("shrink", "-", "--pivots", input=text).stdout
    line = run("shrink", "-", "--pivots", "--json", input=text).stdout
    assert json.loads(line)["pivots"] == [[0, 0]] and read_matrix(line).tolist() == [[-3]]
    binet = run("shrink", "-", input="[1 1; 0 1]")
    assert binet.exit_code == 0 and "nothing to shrink" in binet.stdout
    late = run("shrink", "-", "--time-limit", 0, "--json", input=text)
    assert late.exit_code == 3 and json.loads(late.stdout)["binet"] is None


@given(st.lists(st.lists(st.integers(-2, 2), min_size=4, max_size=4), min_size=1, max_size=5))
def test_deleting_needs_no_monotone_property(table):
    matrix = as_matrix(table)

    def shows(part):
        return (sum(v for _, _, v in part.entries()) - sum(map(sum, table))) % 3 == 0

    found = shrunk(Shrunk.of(matrix), lambda part: shows(part.matrix))
    assert shows(found.matrix) and found.matrix == matrix.submatrix(found.rows, found.columns)
    assert not any(shows(d) for d in deletions(found.matrix) if min(d.shape))


def test_pairs_of_lines_and_entries_are_simplified():
    def shows(part):
        return part.shape[0] == part.shape[1] > 1 and part[0, 0] != 0

    start = Shrunk.of(as_matrix([[2] * 5] * 5))
    found = shrunk(start, lambda part: shows(part.matrix), plainer_entries)
    assert found.matrix.tolist() == [[1, 0], [0, 0]]


def test_search():
    found = find_counterexample(is_binet, "near-miss", rows=6)
    assert found.case.matrix.submatrix(found.rows, found.columns) == found.matrix
    assert not is_binet(found.matrix) and all(map(is_binet, deletions(found.matrix)))
    assert find_counterexample(is_binet, "pivoted", count=20) is None
    with pytest.raises(InputError, match="returned None"):
        find_counterexample(lambda matrix: None)
    with pytest.raises(ZeroDivisionError, match="from case 0"):
        find_counterexample(lambda matrix: 1 / 0)
