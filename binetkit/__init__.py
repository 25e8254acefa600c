"""Recognize binet matrices exactly, with a certificate for either answer."""

from typing import TYPE_CHECKING

from binetkit.exports import on_first_use

if TYPE_CHECKING:
    from binetkit.errors import InputError, InternalError, UndecidedError
    from binetkit.formats import read_matrices, read_matrix
    from binetkit.graph import Representation
    from binetkit.matrix import Matrix
    from binetkit.obstruction import Obstruction
    from binetkit.recognizer import is_binet, recognize
    from binetkit.result import Result
    from binetkit.verification import verify
    from binetkit.weights import binet_matrix

__all__ = [
    "InputError",
    "InternalError",
    "Matrix",
    "Obstruction",
    "Representation",
    "Result",
    "UndecidedError",
    "binet_matrix",
    "is_binet",
    "read_matrices",
    "read_matrix",
    "recognize",
    "verify",
]

# Loading on first use also lets the oracles have the shared types without the recognizer.
_HOMES = {
    "errors": ["InputError", "InternalError", "UndecidedError"],
    "formats": ["read_matrices", "read_matrix"],
    "graph": ["Representation"],
    "matrix": ["Matrix"],
    "obstruction": ["Obstruction"],
    "recognizer": ["is_binet", "recognize"],
    "result": ["Result"],
    "verification": ["verify"],
    "weights": ["binet_matrix"],
}
__getattr__, __dir__ = on_first_use(__name__, _HOMES)
