"""One record for each class of matrices that is closed under pivots and deleting lines."""

import dataclasses
from collections.abc import Callable, Mapping
from typing import Protocol, cast

from binetkit import applications
from binetkit.checking import classes as checked
from binetkit.model.fields import GF3, Q
from binetkit.model.graph import Representation
from binetkit.model.matrix import Matrix
from binetkit.model.minor import Minor, minimal_minor
from binetkit.model.obstruction import Obstruction
from binetkit.network import recognize_network
from binetkit.recognizer import recognize
from binetkit.results.excluded import BINET_MINORS, TERNARY_MINORS, MinorTable


class Verdict(Protocol):
    """It is true for a member, and then has a graph, and otherwise an obstruction."""

    @property
    def representation(self) -> Representation | None: ...
    @property
    def obstruction(self) -> Obstruction | None: ...
    @property
    def matrix(self) -> Matrix: ...


@dataclasses.dataclass(frozen=True, eq=False)
class MatrixClass:
    """`test` takes a matrix over the `field`, and `in_checker` is the checker's own record.

    In JSON the verdict stands under `key`, and the `flags` tell classes with the same key apart.
    """

    name: str
    field: str
    test: Callable[[Matrix], Verdict]
    in_checker: checked.Class
    key: str
    flags: Mapping[str, bool] = dataclasses.field(default_factory=dict)
    table: MinorTable | None = None

    def contains(self, matrix: Matrix) -> bool:
        return bool(self.test(matrix))

    def excluded_minor(self, matrix: Matrix) -> Minor | None:
        """None for a member. A test that finds a minor of its own does so sooner, and names it."""
        if verdict := self.test(matrix):
            return None
        if own := getattr(verdict, "minor", None):
            return cast(Minor, own)
        # A verdict about the transpose has the transpose's obstruction.
        inside = verdict.obstruction if verdict.matrix is matrix else None
        return minimal_minor(matrix, self.contains, inside)


def _signed_graphic(matrix: Matrix) -> Verdict:
    from binetkit.applications.signed_graphic import recognize_signed_graphic  # loads NumPy

    return recognize_signed_graphic(matrix)


BINET = MatrixClass("binet", Q, recognize, checked.BINET_MATRICES, "binet", table=BINET_MINORS)
SCALABLE = MatrixClass(
    "scalable",
    Q,
    lambda a: applications.find_scaling(a),
    checked.SCALABLE,
    "binet",
    {"rescale": True},
)
SIGNED_GRAPHIC = MatrixClass(
    "signed-graphic",
    GF3,
    _signed_graphic,
    checked.SIGNED_GRAPHIC,
    "signed_graphic",
    table=TERNARY_MINORS,
)
NETWORK = MatrixClass("network", Q, recognize_network, checked.NETWORK, "network")
CONETWORK = MatrixClass(
    "conetwork",
    Q,
    lambda a: recognize_network(a.T),
    checked.CONETWORK,
    "network",
    {"transpose": True},
)
CLASSES = {each.name: each for each in (BINET, SCALABLE, SIGNED_GRAPHIC, NETWORK, CONETWORK)}


def class_of(key: str, record: Mapping[str, object]) -> MatrixClass:
    """The one that a JSON record with this verdict is about."""
    alike = [each for each in CLASSES.values() if each.key == key]
    return next(each for each in reversed(alike) if all(map(record.get, each.flags)))
