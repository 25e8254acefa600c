import json
from collections import Counter
from fractions import Fraction
from functools import cache
from importlib.resources import files
from itertools import combinations_with_replacement, permutations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import oracles
from binetkit import InputError, InternalError, is_binet
from binetkit.algebra import bases
from binetkit.catalog import example
from binetkit.model.matrix import as_matrix
from binetkit.model.pivoting import pivot
from experiments.census import shipped
from experiments.harness.shrinking import one_line_less
from experiments.instances.census import listing
from experiments.instances.census.listing import take_census
from experiments.instances.census.symmetry import ENTRIES, LONGEST, lines_of, representative
from experiments.instances.census.tall import minimal_by_rows
from experiments.instances.census.wide import minimal_by_columns

HALF = Fraction(1, 2)


def brute_form(matrix):
    """The least of all copies with permuted and signed rows and columns."""
    rows = matrix.tolist()
    n, m = matrix.shape
    return min(
        tuple(sorted(min(c, tuple(-x for x in c)) for c in columns))
        for order in permutations(range(n))
        for signs in product((1, -1), repeat=n)
        for columns in [[tuple(signs[i] * rows[i][j] for i in order) for j in range(m)]]
    )


def records(name):
    text = files("binetkit.results").joinpath(f"census_{name}.jsonl").read_text("utf-8")
    return [json.loads(line) for line in text.splitlines()]


@st.composite
def pairs(draw):
    n, m = draw(st.integers(1, 4)), draw(st.integers(1, 4))
    entry = st.sampled_from([0, 0, 1, -1, 2, -HALF])
    rows = draw(st.lists(st.lists(entry, min_size=m, max_size=m), min_size=n, max_size=n))
    signs = draw(st.lists(st.sampled_from([1, -1]), min_size=n + m, max_size=n + m))
    order = draw(st.permutations(range(m)))
    other = [
        [signs[i] * signs[n + j] * rows[i][j] for j in order]
        for i in draw(st.permutations(range(n)))
    ]
    other[0][0] *= draw(st.sampled_from([1, -1]))
    return as_matrix(rows), as_matrix(other)


@settings(max_examples=100)
@given(pairs())
def test_canonical_forms_agree_with_brute_force(pair):
    one, other = (representative("all", matrix) for matrix in pair)
    assert brute_form(one) == brute_form(pair[0])
    assert (one == other) == (brute_form(pair[0]) == brute_form(pair[1]))


@pytest.mark.parametrize(("entries", "rows"), [("unit", [[2]]), ("all", [[3]]), ("all", [["1/3"]])])
def test_other_entries_have_no_representative(entries, rows):
    assert representative(entries, as_matrix(rows)) is None


@pytest.mark.parametrize(
    ("entries", "n", "m"),
    [("unit", 3, 3), ("unit", 3, 4), ("all", 1, 2), ("all", 2, 2), ("all", 2, 3)],
)
def test_the_search_finds_what_naive_enumeration_does(entries, n, m):
    @cache
    def binet(matrix):
        return oracles.decide(matrix, "exhaustive").is_binet

    columns = {max(c, tuple(-x for x in c)) for c in product(ENTRIES[entries], repeat=n)}
    every = (
        as_matrix([[x * HALF for x in column] for column in some]).transpose()
        for some in combinations_with_replacement(sorted(columns), m)
    )
    naive = {brute_form(a) for a in every if not binet(a) and all(map(binet, one_line_less(a)))}
    found = [brute_form(a) for a in minimal_by_columns(entries, n, m) if a.shape == (n, m)]
    assert naive and sorted(found) == sorted(naive)


@pytest.mark.parametrize(("entries", "rows", "m"), [("unit", 5, 4), ("all", 3, 3), ("all", 4, 2)])
def test_the_two_searches_agree(entries, rows, m):
    wide = [a for n in range(1, rows + 1) for a in minimal_by_columns(entries, n, m)]
    tall = [representative(entries, a) for a in minimal_by_rows(entries, rows, m)]
    assert tall and Counter(tall) == Counter(a for a in wide if a.shape[1] == m)


def test_more_rows_than_the_tables_hold(monkeypatch):
    def summary():
        return Counter(
            (f.matrix.shape, f.two_regular, f.pivot_minimal, f.name == f.pivot_class)
            for f in take_census("unit", 5, 3)
        )

    expected = summary()
    monkeypatch.setitem(LONGEST, "unit", 3)
    assert summary() == expected and ((4, 3), True, False, True) in expected


def test_known_counts():
    unit = list(take_census("unit", 3, 4))
    assert [found.matrix.shape for found in unit] == [(3, 3), (3, 3), (3, 4)]
    assert unit[-1].matrix == representative("unit", example("non-binet-3x4"))
    assert [found.two_regular for found in unit] == [False, False, True]
    shapes = Counter(found.matrix.shape for found in take_census("all", 2, 2))
    assert shapes == {(1, 2): 1, (2, 1): 1, (2, 2): 15}


def test_pivot_classes_and_minimality_by_plain_search():
    listed = list(take_census("all", 2, 3))
    for found in listed:
        reached, seen = [found.matrix], {brute_form(found.matrix)}
        for matrix in reached:
            for other in (pivot(matrix, i, j) for i, j, _ in matrix.entries()):
                if (form := brute_form(other)) not in seen:
                    seen.add(form)
                    reached.append(other)
        assert seen == set(map(brute_form, bases(found.matrix)))
        assert found.pivot_class == next(f.name for f in listed if brute_form(f.matrix) in seen)
        assert found.pivot_minimal == all(is_binet(b) for a in reached for b in one_line_less(a))
    assert {found.pivot_minimal for found in listed} == {True, False}
    assert any(found.name != found.pivot_class for found in listed)


def test_a_totally_unimodular_matrix_is_marked():
    matrix = example("k6-directed")
    minimal = oracles.decide(matrix, "sat").obstruction.submatrix
    (found,) = listing._marked("unit", iter([representative("unit", minimal)]))
    assert found.totally_unimodular and found.two_regular


@pytest.mark.parametrize("rows", [[[1, 1], [1, -1]], [[1, 1, 0], [1, -2, 1]]])
def test_a_wrong_find_is_an_internal_error(rows, monkeypatch):
    monkeypatch.setattr(listing, "minimal_by_columns", lambda *_: [as_matrix(rows)])
    with pytest.raises(InternalError, match="do not confirm"):
        list(take_census("all", 1, 3))


@pytest.mark.parametrize(("entries", "size"), [("unit", 5), ("all", 4)])
def test_the_shipped_files_are_what_the_search_finds(entries, size):
    found = list(listing._search(entries, size, size))
    assert [as_matrix(record["matrix"]) for record in records(entries)] == found
    assert set(found) <= set(shipped())


def test_each_shipped_class_comes_once():
    assert len({representative("all", a) for a in shipped() if a.shape[0] < 5}) == sum(
        a.shape[0] < 5 for a in shipped()
    )


def test_json_lines_feed_recognize(run):
    printed = run("census", "--entries", "all", "--rows", 2, "--columns", 3, "--json").stdout
    found = list(map(json.loads, printed.splitlines()))
    assert all(record.pop("made_by") and record.pop("versions") for record in found)
    assert found == [
        record for record in records("all") if record["shape"][0] <= 2 and record["shape"][1] <= 3
    ]
    answers = list(
        map(json.loads, run("recognize", "-", "--json", input=printed).stdout.splitlines())
    )
    assert len(answers) == 26 and answers[0]["name"] == "all-1x2-1"
    for answer in answers:
        assert [len(answer["obstruction"][key]) for key in ("rows", "columns")] == answer["shape"]


def test_text_ends_with_the_counts(run):
    lines = run("census", "--rows", 3).stdout.splitlines()
    assert lines[0].startswith("unit-3x3-1: not 2-regular")
    assert lines[-1].split() == ["3×4", "1", "1", "0", "1", "0"]
    assert run("census", "--rows", 2).stdout == "Minimally non-binet, entries unit, up to 2×4: 0.\n"


def test_bad_requests_fail_before_any_work(run):
    assert run("census", "--rows", 0).exit_code == 2
    refused = run("census", "--rows", 7, "--columns", 7)
    assert refused.exit_code == 2 and "at most 6" in refused.stderr
    for arguments in [("half",), ("unit", 0, 3), ("unit", 3, 2.5)]:
        with pytest.raises(InputError):
            take_census(*arguments)


def test_symmetries_are_the_signed_permutations_up_to_negation():
    images = lines_of("unit", 3).images.T.tolist()
    assert len(set(map(tuple, images))) == len(images) == 24
