"""The signed-graphic matroid of a binet matrix (section 4.6)."""

from binetkit.model.fields import GF3
from binetkit.model.graph import Representation
from binetkit.model.matrix import Matrix
from binetkit.model.signed_graph import SignedGraph, unoriented
from binetkit.results.result import Result
from binetkit.support.errors import InputError


def signed_graph(result: Result) -> SignedGraph:
    """For a decider's "yes", the signed graph whose matroid is that of [I A] (Theorem 4.25).

    >>> from binetkit import recognize
    >>> signed_graph(recognize([[2]])).edges
    (SignedEdge(nodes=(0,), sign=-1), SignedEdge(nodes=(0, 0), sign=-1))
    """
    return unoriented(_representation(result))


def ternary_matrix(result: Result) -> Matrix:
    """For a decider's "yes", a matrix over GF(3) with the same matroid (Theorem 4.31).

    The theorem multiplies the columns that hold halves by -2. That is 1 in GF(3), so each entry
    simply becomes its residue. This keeps the matroid only because the matrix is binet.

    >>> from binetkit import recognize
    >>> ternary_matrix(recognize([[0.5, -1, 1]]))
    <Matrix 1×3 over GF(3) [2 2 1]>
    """
    _representation(result)
    return Matrix(result.matrix, field=GF3)


def _representation(result: Result) -> Representation:
    if not isinstance(result, Result):
        raise InputError(f"pass the result of recognize(A), not a {type(result).__name__}")
    if not result or result.representation is None:
        raise InputError("the matrix is not binet")
    return result.representation
