"""What docs/tutorials/subject.md says in prose about its matrices."""

from fractions import Fraction

import numpy as np

from binetkit import is_binet, recognize
from binetkit.model.matrix import as_matrix
from binetkit.model.pivoting import pivot

A = [
    [int(digit) for digit in row] for row in ["00110", "01010", "11000", "10110", "00101", "01001"]
]
HALF = Fraction(1, 2)


def test_the_sums_of_edges():
    graph = recognize(A).representation
    (e1, e2, e3, e4, *_), f4 = graph.B.T, graph.N.T[3]
    v1, v2, v3, v4, *_ = np.eye(6, dtype=int)
    for left, right in [
        (e1, v1 + v2),
        (e1 + e2 + e3, 2 * v1),
        (e2 + e1 + e4, f4),
        (f4, v4 - v3),
        (e4 + HALF * (e1 + e2 + e3), v4),
    ]:
        assert (left == right).all()


def test_the_pivot_keeps_the_graph_and_moves_the_cycle():
    graph = recognize(A).representation
    B, N = graph.B.copy(), graph.N.copy()
    B[:, 1], N[:, 3] = graph.N[:, 3], graph.B[:, 1]
    assert (B @ pivot(as_matrix(A), 1, 3).to_numpy() == N).all()
    # The rows f4, e3 and e4 have two ends at each of three nodes.
    assert sorted(abs(B[:, 1:4]).sum(axis=1)) == [0, 0, 0, 2, 2, 2]


def test_an_obstruction_that_is_no_excluded_minor():
    result = recognize([[HALF, 2]])
    assert result.obstruction.columns == (0, 1)
    assert pivot(result.matrix, 0, 0).tolist() == [[2, 4]] and not is_binet([[4]])


def test_an_excluded_minor_with_several_entries():
    minor = recognize([[1, HALF, 0], [2, 0, 2]]).minor
    assert (minor.name, minor.pivots) == ("minor-2x3-1", ())
