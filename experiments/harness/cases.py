"""A matrix to decide, and its form in a file."""

from dataclasses import dataclass
from typing import Any

from binetkit.classes import BINET, SIGNED_GRAPHIC, MatrixClass
from binetkit.model.matrix import Matrix
from binetkit.model.signed_graph import SignedGraph
from binetkit.results.certificate import FORMAT, header
from binetkit.results.numbers import exact_rows
from binetkit.results.text import matrix_text

# What a list holds, and a statement takes.
Argument = Matrix | SignedGraph


@dataclass(frozen=True)
class Case:
    """`binet` is the verdict known from the construction, if any; `source` a place in a file.

    For a matrix over GF(3) that is the verdict on being signed-graphic.
    """

    number: int
    family: str
    matrix: Matrix
    binet: bool | None = None
    source: str = ""

    def record(self) -> dict[str, Any]:
        """The JSON form, which every command reads as a matrix."""
        about = {"name": f"case-{self.number}", "case": self.number, "family": self.family}
        origin = {"source": self.source} if self.source else {}
        return matrix_record(self.matrix) | about | origin | {class_of(self.matrix).key: self.binet}


def class_of(matrix: Matrix) -> MatrixClass:
    """The one that a study asks about, for a matrix over this field."""
    return SIGNED_GRAPHIC if matrix.field == SIGNED_GRAPHIC.field else BINET


def matrix_record(matrix: Matrix) -> dict[str, Any]:
    return header(matrix) | {"matrix": exact_rows(matrix)}


def argument_record(argument: Argument) -> dict[str, Any]:
    if isinstance(argument, Matrix):
        return matrix_record(argument)
    return {"format": FORMAT, "signed_graph": argument.record()}


def argument_text(argument: Argument) -> str:
    return matrix_text(argument) if isinstance(argument, Matrix) else f"  {argument!r}"
