"""Signed-graphic matroids, by the binet recognizer. docs/background/lifting.md has the argument."""

from functools import partial

from binetkit.applications.signed_graphic.decision import NoGraphError, find_edges
from binetkit.applications.signed_graphic.minors import excluded_minor
from binetkit.model.fields import GF3
from binetkit.model.indices import Element
from binetkit.model.matrix import Matrix, as_matrix
from binetkit.results.signed_graphic import SignedGraphicResult, verified_graph
from binetkit.support.deadline import limited_to
from binetkit.support.errors import UndecidedError


def recognize_signed_graphic(
    matrix: object, time_limit: float | None = None
) -> SignedGraphicResult:
    """Decide whether the matroid of [I A] over GF(3) is signed-graphic. A is read modulo 3.

    A "yes" has a verified `graph`. A "no" has an excluded `minor` and an `obstruction`, which are
    computed on first use. After `time_limit` seconds, `is_signed_graphic` is None. A may also be a
    ternary matroid of SageMath. One step, the scaling, is exponential in the worst case.

    >>> recognize_signed_graphic([[0, 1, 1, 1], [1, 0, 1, 1], [1, 1, 0, 1]])
    <SignedGraphicResult 3×4: signed-graphic>
    >>> affine_plane = [[0, 1, 1, 2, 2, 2], [2, 1, 2, 0, 1, 2], [2, 2, 1, 2, 1, 0]]
    >>> recognize_signed_graphic(affine_plane).minor.name
    'ternary-minor-3x5-1'
    """
    residues = as_matrix(matrix, GF3)
    try:
        with limited_to(time_limit):
            graph = verified_graph(residues, find_edges(residues))
    except UndecidedError:
        return SignedGraphicResult(residues, None)
    except NoGraphError as refuted:
        find_minor = partial(excluded_minor, residues, refuted.elements, _refuting)
        return SignedGraphicResult(residues, False, None, _in_class, find_minor)
    return SignedGraphicResult(residues, True, graph)


def is_signed_graphic(matrix: object, time_limit: float | None = None) -> bool:
    """The verdict alone. After `time_limit` seconds it raises `UndecidedError`.

    >>> is_signed_graphic([[1, 1], [1, 2]])
    True
    """
    return bool(recognize_signed_graphic(matrix, time_limit))


def _refuting(residues: Matrix) -> list[Element] | None:
    try:
        verified_graph(residues, find_edges(residues))
    except NoGraphError as refuted:
        return refuted.elements
    return None


def _in_class(residues: Matrix) -> bool:
    return _refuting(residues) is None
