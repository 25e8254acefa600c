"""Check evidence against a matrix in any form that users hold."""

from typing import cast

from binetkit.model.graph import Representation
from binetkit.model.matrix import rational
from binetkit.results.checks import fault
from binetkit.support.errors import InputError


def verify(matrix: object, representation: object) -> bool:
    """Whether [B N] is an incidence matrix, B is nonsingular and B·A = N.

    `representation` is a `Representation`, or a "yes" that holds one.

    >>> from binetkit import recognize
    >>> answer = recognize([[1, 1], [1, -1]])
    >>> verify([[1, 1], [1, -1]], answer), verify([[1, 1], [1, 1]], answer)
    (True, False)
    """
    graph = getattr(representation, "representation", representation)
    if hasattr(representation, "is_signed_graphic"):
        raise InputError("verify works over the rationals, and this result is over GF(3)")
    if graph is None:
        raise InputError(
            'there is no representation to verify, as only a "yes" has one; to check a "no", '
            "save it with `binetkit recognize --json` and run `binetkit verify`"
        )
    if not (hasattr(graph, "basic") and hasattr(graph, "nonbasic")):
        raise InputError(
            "verify(A, …) takes the result of recognize(A) or a Representation, not "
            f"{type(graph).__name__}; `binetkit verify` checks a saved certificate"
        )
    return fault(rational(matrix), cast(Representation, graph)) is None
