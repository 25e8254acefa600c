"""Deciders that work from the definition and share no reasoning with the recognizer."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from oracles.decision import decide
    from oracles.ternary import SignedGraphicResult, decide_signed_graphic

__all__ = ["METHODS", "SignedGraphicResult", "decide", "decide_signed_graphic"]

METHODS = ("sat", "mip", "exhaustive")

# Names load on first use, so that the command starts quickly.
_HOMES = {
    "decide": "decision",
    "decide_signed_graphic": "ternary",
    "SignedGraphicResult": "ternary",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'oracles' has no attribute {name!r}")
    return getattr(import_module(f"oracles.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
