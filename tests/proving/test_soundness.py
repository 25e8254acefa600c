"""A reduction must keep the members of a class inside, and a proof must not pass for a member."""

import json
from fractions import Fraction
from random import Random

import networkx as nx
import pytest

from binetkit import InputError, InternalError, Matrix, is_binet
from binetkit.applications import find_scaling, is_projective_planar
from binetkit.catalog import example
from binetkit.checking import classes
from binetkit.checking.checker import check
from binetkit.checking.fields import Fields, Invalid
from binetkit.model.forbidden_graphs import FORBIDDEN_GRAPHS
from binetkit.network import is_network
from binetkit.proving import graphs
from binetkit.proving.refuting import cases, steps
from binetkit.results.checks import checkable, modelled
from experiments import certify, check_certificate
from experiments import classes as small_classes
from oracles import decide_signed_graphic

DECIDERS = {
    "binet": ("binet", is_binet),
    "scalable": ("binet", find_scaling),
    "network": ("network", is_network),
    "signed-graphic": ("signed_graphic", decide_signed_graphic),
}


def test_a_network_matrix_takes_a_loop_and_a_binet_matrix_is_signed_graphic():
    for matrix in small_classes("binet", 6):
        a = checkable(matrix)
        assert steps(a.ternary(), "GF(3)") is None
        assert not is_network(matrix) or is_binet(modelled(classes.with_loop(a)))


@pytest.mark.parametrize("question", DECIDERS)
@pytest.mark.parametrize("name", ["network", "minor-3x4-2", "ternary-minor-4x4-1"])
def test_a_proof_moved_to_another_matrix_holds_only_if_that_has_the_same_answer(question, name):
    rng, (key, decides), refused = Random(name), DECIDERS[question], 0
    matrix = Matrix(example(name), field="Q")
    certificate = certify(matrix, question).certificate
    assert certificate[key] == bool(decides(matrix))
    for _ in range(12):
        rows = [[rng.choice((0, 1, -1)) if rng.random() < 0.3 else x for x in r] for r in matrix]
        given = {"shape": matrix.shape, "entries": list(Matrix(rows).entries())}
        try:
            check(certificate | {"given": given})
        except Invalid:
            refused += 1
        else:
            assert certificate[key] == bool(decides(rows))
    assert refused


# Modulo 3 it is signed-graphic, so only the tree of cases refutes it.
UNSCALABLE = checkable(Matrix([[1, 1], [1, -2]]))


def refuted_by(tree, matrix=UNSCALABLE):
    try:
        classes.SCALABLE.no(matrix, Fields(json.loads(json.dumps(tree))))
    except Invalid as invalid:
        return str(invalid)
    return True


def test_a_tree_of_cases_must_be_whole():
    tree = cases(UNSCALABLE)
    assert refuted_by(tree) is True
    assert refuted_by(tree, checkable(Matrix([[1, 1], [1, -1]]))) is not True
    assert "missing" in refuted_by(tree | {"cases": tree["cases"][:2]})
    assert "no new unit" in refuted_by(tree | {"entry": [1, 1]})
    assert "no new unit" in refuted_by(tree | {"cases": [tree] * 3})
    # [4] is not binet, but a scaling of it is.
    leaf = {"pivots": [], "rows": [1], "columns": [0]}
    early = {"entry": [0, 0], "cases": [leaf] * 3}
    assert "units are open" in refuted_by(early, checkable(Matrix([[1], [64]])))


def test_a_tree_of_cases_refutes_a_larger_minor_too():
    a = checkable(example("minor-5x4-1"))
    assert not find_scaling(modelled(a)) and refuted_by(cases(a), a) is True
    with pytest.raises(InternalError, match="has a binet scaling"):
        cases(checkable(example("minor-2x3-1")))


def test_passing_to_gf3_needs_powers_of_two():
    a = checkable(example("ternary-minor-4x4-1")).ternary()
    ones = {"rows": [1] * 4, "columns": [1] * 4}
    proof = {"scaling": ones} | steps(a, "GF(3)")
    assert refuted_by(proof, a) is True
    assert "no power of 2" in refuted_by(proof, a.scaled([Fraction(7), 1, 1, 1], [1] * 4))


@pytest.mark.parametrize("name", ["P15", "P20", "P35"])
def test_a_forbidden_graph_is_refuted_without_the_list(name):
    (known,) = (known for known in FORBIDDEN_GRAPHS if known.name == name)
    record = {"format": 1, "projective_planar": False}
    assert check_certificate(known.graph, record)
    (smaller := known.graph).remove_edge(*next(iter(smaller.edges)))
    sets = [[v] for v in smaller]
    record["forbidden_minor"] = {"graph6": graph6(smaller), "branch_sets": sets}
    assert is_projective_planar(smaller)
    assert check_certificate(smaller, record).message == "the minor embeds"


def graph6(graph):
    return nx.to_graph6_bytes(graph, header=False).decode().strip()


def test_two_parts_that_overlap_prove_nothing():
    k5, double = nx.complete_graph(5), FORBIDDEN_GRAPHS[30]
    part = next(p for p in graphs._against(double.graph6)["parts"] if "0" in p["vertices"])
    minor = {"graph6": double.graph6, "branch_sets": [[v] for v in double.graph]}
    record = {"format": 1, "projective_planar": False, "forbidden_minor": minor}
    assert nx.is_isomorphic(double.graph.subgraph(map(int, part["vertices"])), k5)
    forged = record | {"proofs": {"minor": {"parts": [part, part]}}}
    assert "in common" in check_certificate(double.graph, forged).message


def test_only_an_excluded_minor_is_certified_as_one():
    assert "all proper minors" in certify(example("minor-2x3-1"), minimal=True).message
    for name in "k4", "triangle":
        with pytest.raises(InputError, match="no excluded minor"):
            certify(example(name), minimal=True)
