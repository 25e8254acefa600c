from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from click.testing import CliRunner

from binetkit import is_binet
from binetkit.algebra import canonical_form
from binetkit.catalog import EXAMPLES, example, named
from binetkit.cli.examples import examples
from binetkit.model.forbidden_graphs import FORBIDDEN_GRAPHS
from binetkit.results.excluded import BINET_MINORS, matrix_of
from binetkit.support.errors import InputError


def test_an_unknown_name_lists_the_known_ones():
    with pytest.raises(InputError, match="no matrix 'triangel'") as caught:
        example("triangel")
    assert set(EXAMPLES) <= set(str(caught.value).replace(",", " ").split())


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_recognizer_agrees_with_the_catalogue(name):
    assert is_binet(example(name)) is EXAMPLES[name].binet


def test_no_matrix_stands_twice():
    assert len({entry.matrix for entry in EXAMPLES.values()}) == len(EXAMPLES)


def test_the_chvatal_example_solves_its_printed_system():
    basis = np.array([[1, 0, -1], [1, -1, 1], [0, 1, 0]])
    assert (basis @ example("chvatal").to_numpy()).tolist() == [[0, 1, -1], [1, 0, 0], [0, 1, 1]]


def test_the_network_example_comes_from_its_incidence_matrix():
    incidence = example("digraph-incidence").to_numpy()[:3]
    assert (incidence == example("restricted-incidence").to_numpy()).all()
    assert (incidence[:, :3] @ example("network").to_numpy() == incidence[:, 3:]).all()


@pytest.mark.parametrize(
    ("part", "whole", "rows", "columns"),
    [
        ("decomposition-cyclic", "decomposition", range(8), range(6)),
        ("half-binet-six-columns", "half-binet", range(8), [1, 5, 6, 7, 8, 9]),
        ("half-binet-two-columns", "half-binet", range(8), [1, 9]),
        ("bicyclic-first", "bicyclic", range(5), range(5)),
        ("bicyclic-second", "bicyclic", range(5, 10), [0, 1, 5, 6]),
        ("central-m1", "central", range(3), range(3)),
        ("central-m2", "central", range(2, 5), [0, 1, 3]),
    ],
)
def test_parts_agree_with_their_wholes(part, whole, rows, columns):
    assert example(part) == example(whole).submatrix(rows, columns)


def test_the_command_lists_every_name():
    lines = CliRunner().invoke(examples).stdout.splitlines()
    assert [line.split()[0] for line in lines[1:-1]] == list(EXAMPLES)


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_command_prints_the_entries_alone(name):
    lines = CliRunner().invoke(examples, [name]).stdout.splitlines()
    assert [list(map(Fraction, line.split())) for line in lines] == example(name).tolist()


@pytest.mark.parametrize("name", ["minor-2x3-1", "unit-3x3-1", "all-1x2-1", "P3"])
def test_the_names_that_commands_print_are_examples(run, name):
    assert "Not binet" in run("recognize", "--example", name).stdout


def test_the_tables_keep_their_names():
    assert [len(named(table)) for table in ("unit", "all")] == [363, 755]
    assert all(BINET_MINORS.name_of(matrix) == name for name, matrix in named("minor").items())
    with pytest.raises(InputError, match="choose from all, minor"):
        named("minors")


def test_each_cographic_minor_is_equivalent_to_one_forbidden_graph():
    graphs = [known.name for known in FORBIDDEN_GRAPHS if nx.is_biconnected(known.graph)]
    cographic = [matrix_of(line) for line in BINET_MINORS.records() if line["graph6"]]
    forms = {canonical_form(example(name)) for name in graphs}
    assert len(forms) == 29 and forms == set(map(canonical_form, cographic))
