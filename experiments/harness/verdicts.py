"""What a user's function returned, as a verdict. To Python nearly anything is true."""

import reprlib
import sys
from collections.abc import Coroutine, Sized

import numpy as np

from binetkit.algebra.separations import Separation
from binetkit.algebra.steps import Steps
from binetkit.support.integers import is_integer
from binetkit.support.text import printable


class NoVerdictError(TypeError):
    """The message reads "returned …", and shows the value."""


def verdict(value: object) -> bool:
    """A boolean, 0 or 1, or one of our results. An undecided result raises `UndecidedError`.

    >>> verdict(np.True_), verdict(0)
    (True, False)
    """
    if isinstance(value, _booleans()) or (is_integer(value) and int(value) in (0, 1)):
        return bool(value)
    # A search returns what it has found. Its None cannot be told from a forgotten `return`.
    if _is_result(value) or isinstance(value, Steps | Separation):
        return bool(value)
    shown = reprlib.Repr()
    shown.maxother = shown.maxstring = 100
    raise NoVerdictError(
        f"returned {printable(shown.repr(value))}, not True or False{_advice(value)}"
    )


def _booleans() -> tuple[type, ...]:
    """SageMath's are Python's. SymPy's comparisons give its own."""
    logic = sys.modules.get("sympy.logic.boolalg")
    return bool, np.bool_, *([logic.BooleanAtom] if logic else [])


def _is_result(value: object) -> bool:
    """Any class of binetkit that defines its own truth, unless it is a container, as `Matrix`."""
    home = getattr(getattr(type(value), "__bool__", None), "__module__", None) or ""
    return home.startswith("binetkit.") and not isinstance(value, Sized)


def _advice(value: object) -> str:
    if isinstance(value, Coroutine):
        value.close()  # Or Python would add a warning.
        return ' (write "def", not "async def")'
    if value is None:
        return ' (is a "return" missing, or "is not None" after a search?)'
    return " (call it)" if callable(value) else ""
