"""Recognize binet matrices exactly, with a certificate for either answer."""

from importlib import import_module
from typing import TYPE_CHECKING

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

# Names load on first use: the command starts quickly, and the oracles get the shared types
# without the recognizer.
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


def __getattr__(name: str) -> object:
    for module, names in _HOMES.items():
        if name in names:
            return globals().setdefault(name, getattr(import_module(f"binetkit.{module}"), name))
    raise AttributeError(f"module 'binetkit' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
