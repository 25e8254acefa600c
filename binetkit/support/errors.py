"""The three ways a call can end without a verdict, the exit statuses, and warnings."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from traceback import walk_stack

FAILED_CHECK, BAD_INPUT, UNDECIDED, INTERNAL_ERROR, INTERRUPTED = 1, 2, 3, 4, 130


class InputError(ValueError):
    """The input cannot be used; the message names the cause and the place."""


class UndecidedError(TimeoutError):
    """Time ran out before the question was settled."""


class InternalError(RuntimeError):
    """A decider caught a fault of its own. It says nothing about the matrix."""


def warn(message: str) -> None:
    """A warning that points to the user's own line, however deep in our code it arises."""
    modules = (frame.f_globals.get("__name__", "") for frame, _ in walk_stack(sys._getframe()))
    ours = "binetkit.", "oracles.", "experiments."
    level = next((k for k, name in enumerate(modules, 1) if not name.startswith(ours)), 2)
    warnings.warn(message, stacklevel=level)


@contextmanager
def needing(package: str) -> Iterator[None]:
    try:
        yield
    except ImportError as error:
        raise InputError(f"this needs {package} ({error}); run: pip install {package}") from None
