import json
from itertools import product

import pytest

from binetkit import InputError, Matrix, algebra, atlas
from tests.atlas import burnside


def length(items):
    return sum(1 for _ in items)


@pytest.mark.parametrize(
    ("most", "digons", "loops", "half_edges"),
    [
        (6, False, False, False),
        (4, True, False, False),
        (4, False, True, False),
        (3, True, True, True),
    ],
)
def test_signed_graphs_are_counted_twice(most, digons, loops, half_edges):
    sizes, kinds = range(1, most + 1), {"digons": digons, "loops": loops, "half_edges": half_edges}
    totals = [burnside.all_graphs(n, digons, (1 + loops) * (1 + half_edges)) for n in sizes]
    assert [length(atlas.signed_graphs(n, **kinds)) for n in sizes] == burnside.connected(totals)


@pytest.mark.parametrize(("most", "entries"), [(7, (0, 1, -1)), (5, (0, 1, -1, 2, -2))])
def test_matrices_are_counted_twice(most, entries):
    totals = [burnside.all_matrices(n, len(entries)) for n in range(1, most + 1)]
    counts = [length(atlas.matrices(n, entries)) for n in range(2, most + 1)]
    assert counts == burnside.connected(totals)[1:]


@pytest.mark.parametrize("entries", [(0, 1), (1, -1), (0, 1, -2), (0, -1, "-1/2"), (1, -1, 2)])
def test_any_entries_against_all_matrices(entries):
    rows = (list(product(entries, repeat=5 - r)) for r in range(1, 5))
    every = (Matrix(a) for r, lines in enumerate(rows, 1) for a in product(lines, repeat=r))
    forms = {algebra.canonical_form(a, "signs") for a in every if len(a.blocks()) == 1}
    listed = list(atlas.matrices(5, entries))
    assert len(listed) == len(forms)
    assert {algebra.canonical_form(a, "signs") for a in listed} == forms
    assert {x for a in listed for row in a.tolist() for x in row} <= set(Matrix([entries])[0])


def test_a_list_out_of_reach_is_refused_at_once():
    for call in lambda: atlas.signed_graphs(8), lambda: atlas.matrices(10**9, "unit"):
        with pytest.raises(InputError, match="out of reach"):
            call()


def test_the_census_counts_both(run):
    for task, counts in ("graphs --nodes 4", [1, 1, 3, 12]), ("matrices --elements 2:4", [1, 2, 5]):
        lines = run("census", *task.split(), "--count", "--json").stdout.splitlines()
        assert [json.loads(line)["classes"] for line in lines] == counts
