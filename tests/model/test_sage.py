"""SageMath's own objects. The extra `bench` installs as much of it as these tests need."""

import pytest

import binetkit
import experiments
import oracles
from binetkit import InputError, Matrix, algebra, applications, network

pytest.importorskip("sage.all__sagemath_graphs")
sage = pytest.importorskip("sage.all__sagemath_modules")


@pytest.fixture(scope="module")
def graphs():
    return pytest.importorskip("sage.graphs.graph_generators").graphs


def test_a_matrix_keeps_its_field_and_its_fractions():
    ternary = Matrix(sage.matrix(sage.GF(3), [[1, -1]]))
    assert (ternary.field, ternary.tolist()) == ("GF(3)", [[1, 2]])
    assert algebra.dual(sage.matrix(sage.GF(3), [[1, -1]])).tolist() == [[2], [1]]
    assert Matrix(sage.matrix(sage.QQ, [["1/3"]])) == Matrix([["1/3"]])
    with pytest.raises(InputError, match="over the rationals"):
        binetkit.recognize(sage.matrix(sage.GF(3), [[1]]))


def test_a_matroid_stands_for_its_matrix(graphs):
    r10, u24 = sage.matroids.catalog.R10(), sage.matroids.Uniform(2, 4)
    assert (Matrix(r10).field, Matrix(u24).field) == ("Q", "GF(3)")
    assert sorted(Matrix(r10).names) == sorted(r10.groundset())
    assert binetkit.is_binet(r10) and applications.check_regularity(r10, 1)
    assert network.is_network(sage.Matroid(graphs.CompleteGraph(5)))
    assert algebra.find_minor(r10, u24) is None
    assert algebra.find_minor(sage.matroids.catalog.P8(), u24)
    # Over the rationals this is U(2,4), though its matrix modulo 3 has parallel elements.
    wide = sage.Matroid(reduced_matrix=sage.matrix(sage.QQ, [[1, 1], [1, 4]]))
    assert algebra.find_equivalence(wide, u24) and oracles.decide_signed_graphic(wide)
    assert binetkit.certify(wide, "signed-graphic").certificate["signed_graphic"]
    with pytest.raises(InputError, match="no representation"):
        algebra.dual(sage.matroids.catalog.Fano())


def test_a_graph_goes_where_one_of_networkx_does(graphs):
    assert applications.is_projective_planar(graphs.PetersenGraph())
    assert not applications.check_projective_planarity(graphs.CompleteGraph(7))
    assert applications.check_camion_tree(graphs.CompleteGraph(4), graphs.PathGraph(4))
    record = {"format": 1, "projective_planar": True}
    assert binetkit.check_certificate(graphs.CompleteGraph(5), record)
    signed = type(graphs.PathGraph(2))(multiedges=True, loops=True)
    signed.add_edges([(0, 1, sage.ZZ(1)), (0, 1, sage.ZZ(-1)), (1, 1, "-")])
    assert binetkit.binet_matrix(signed).shape == (2, 1)


def test_its_integers_are_integers():
    two = sage.ZZ(2)
    ours, theirs = (experiments.generate("mixed", seed=k, count=k, rows=k) for k in (2, two))
    assert list(ours) == list(theirs)
    matrix = Matrix.from_entries((two, two), [(two - 1, two - 2, two), (0, 1, 1 / two)])
    assert matrix == Matrix([[0, "1/2"], [2, 0]]) and matrix[two - 1, two - 2] == 2
    assert algebra.pivot(matrix, two - 1, two - 2).det() == matrix.det() / 4
    assert binetkit.recognize(matrix, time_limit=10 * two)
    assert binetkit.procedures.half_binet([[2]], [two - 2])
