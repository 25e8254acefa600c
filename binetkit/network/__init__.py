"""Network matrices: B⁻¹N for the incidence matrix of a digraph (section 2.3)."""

from dataclasses import dataclass
from functools import cached_property

from binetkit.model.graph import Representation
from binetkit.model.matrix import Matrix, rational
from binetkit.model.obstruction import Obstruction, minimal_submatrix
from binetkit.network.realization import network_graph
from binetkit.results.checks import fault
from binetkit.support.deadline import limited_to
from binetkit.support.errors import InternalError

__all__ = ["NetworkResult", "is_network", "recognize_network"]


@dataclass(frozen=True)
class NetworkResult:
    """For "yes", a verified digraph on n + 1 nodes.

    As in the definition, one node's row is left out of the incidence matrix: an edge with one end
    in `representation` has its other at that root, node n.
    """

    matrix: Matrix
    representation: Representation | None

    @property
    def is_network(self) -> bool:
        return self.representation is not None

    def __bool__(self) -> bool:
        return self.is_network

    @cached_property
    def obstruction(self) -> Obstruction | None:
        """For "no", a minimal non-network submatrix. Computed on first use."""
        return None if self else minimal_submatrix(self.matrix, lambda a: bool(network_graph(a)))


def recognize_network(matrix: object, time_limit: float | None = None) -> NetworkResult:
    """Decide whether a matrix is a network matrix.

    >>> recognize_network([[1, 0], [1, 1], [0, 1]]).representation.kind
    'network'
    >>> recognize_network([[1, 1, 0], [1, -1, 1]]).obstruction.columns
    (0, 1)
    """
    exact = rational(matrix)
    with limited_to(time_limit):
        graph = network_graph(exact)
    if graph is None:
        return NetworkResult(exact, None)
    if complaint := fault(exact, graph) or (graph.kind != "network" and "it is no digraph"):
        raise InternalError(f"the network test answered yes, but {complaint}")
    return NetworkResult(exact, graph)


def is_network(matrix: object, time_limit: float | None = None) -> bool:
    """Whether the matrix is a network matrix.

    >>> is_network([[1, 1], [1, 0]]), is_network([[1, 1], [1, -1]])
    (True, False)
    """
    return recognize_network(matrix, time_limit).is_network
