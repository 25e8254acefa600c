import json
from collections import Counter
from hashlib import sha256
from pathlib import Path
from random import Random
from types import SimpleNamespace

import networkx as nx
import pytest

from binetkit import InternalError, recognize
from binetkit.algebra.canonical import canonical_form
from binetkit.applications import check_regularity
from binetkit.catalog import example
from binetkit.model.forbidden_graphs import FORBIDDEN_GRAPHS
from binetkit.results.excluded import BINET_MINORS, MinorTable, matrix_of
from experiments.census import additions as table
from experiments.instances.census.minors import census_minors, search_minors
from experiments.instances.census.sums import random_sum, scrambled

TABLE = [SimpleNamespace(**line | {"matrix": matrix_of(line)}) for line in BINET_MINORS.records()]


def test_each_class_has_one_name_and_the_numbers_have_no_gaps():
    assert len({canonical_form(minor.matrix) for minor in TABLE}) == len(TABLE)
    shapes = Counter(minor.matrix.shape for minor in TABLE)
    names = {f"minor-{n}x{m}-{k + 1}" for (n, m), count in shapes.items() for k in range(count)}
    assert {minor.name for minor in TABLE} == names


@pytest.mark.parametrize("minor", TABLE[::9], ids=lambda minor: minor.name)
def test_a_minor_is_its_own_in_any_basis(minor):
    found = recognize(scrambled(Random(0), minor.matrix)).minor
    assert (found.name, found.pivots) == (minor.name, ())


def test_the_small_ones_are_those_of_the_census():
    small = [minor for minor in TABLE if minor.matrix.shape[0] <= 3]
    assert set(map(BINET_MINORS.name_of, census_minors("all", 3, 99))) == {
        minor.name for minor in small
    }
    assert all(table.is_excluded(minor.matrix) for minor in small)


def test_the_cographic_ones_come_from_the_forbidden_graphs_of_the_projective_plane():
    ours = [nx.from_graph6_bytes(minor.graph6.encode()) for minor in TABLE if minor.graph6]
    theirs = [known.graph for known in FORBIDDEN_GRAPHS if nx.is_biconnected(known.graph)]
    assert len(ours) == len(theirs) == 29
    assert all(any(nx.is_isomorphic(graph, other) for other in ours) for graph in theirs)


def test_a_missing_minor_is_reported_and_a_false_one_refused(run, monkeypatch):
    others = BINET_MINORS.records()[1:]
    monkeypatch.setattr(MinorTable, "records", lambda _: others)
    # To work in this process.
    monkeypatch.setattr("binetkit.support.worker.is_available", lambda: False)
    arguments = "census --minors --search 0 --entries all --rows 3 --columns 3 --json"
    [record] = map(json.loads, run(*arguments.split()).stdout.splitlines())
    assert record["name"] == TABLE[0].name == recognize(record["matrix"]).minor.name
    for name in "triangle", "k4":
        with pytest.raises(InternalError):
            next(table.additions([example(name)]))


def test_the_listing_can_be_read_back(run):
    printed = run("census", "--minors", "--json").stdout
    assert "(minor-3x4-2)" in run("recognize", "-", "--select", "minor-3x4-2", input=printed).stdout
    assert run("census", "--search", 1).exit_code == 2


def test_regular_sums_are_totally_unimodular():
    sums = [random_sum(Random(seed), regular=True) for seed in range(40)]
    small = [matrix for matrix in sums if sum(matrix.shape) <= 16]
    assert len(small) > 5 and all(check_regularity(matrix, 1).is_regular for matrix in small)


def test_the_search_gives_excluded_minors():
    found = list(search_minors(Random(0), 8, regular=False, known=[TABLE[0].matrix]))
    assert found and all(recognize(a).minor.submatrix.shape == a.shape for a in found)


def test_a_name_keeps_its_matrix():
    """Saved certificates hold these names. New lines may be added; none may change."""
    given = (Path(__file__).parents[2] / "released/minor_names.txt").read_text().splitlines()
    now = {f"{m.name} {sha256(str(m.matrix.tolist()).encode()).hexdigest()[:8]}" for m in TABLE}
    assert given and set(given) <= now
