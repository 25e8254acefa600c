"""The registry of deciders: the recognizer, the oracles, and a user's function or program."""

import re
import sys
from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from pathlib import Path
from pkgutil import resolve_name
from runpy import run_path
from typing import Any

from binetkit.classes import BINET, CLASSES, SIGNED_GRAPHIC, MatrixClass
from binetkit.model.matrix import Matrix
from binetkit.support.errors import InputError
from binetkit.support.shadowing import users_first
from experiments.harness.programs import Program
from oracles.methods import METHODS

Names = str | Iterable[str]

ORACLES = METHODS
BUILT_IN = ("recognizer", *ORACLES)
_EXEC = "exec:"
QUESTIONS = BINET.name, SIGNED_GRAPHIC.name


def class_asked(question: str) -> MatrixClass:
    if question not in QUESTIONS:
        raise InputError(f"there is no question {question!r}; choose from {', '.join(QUESTIONS)}")
    return CLASSES[question]


def built_in(question: str) -> tuple[str, ...]:
    return BUILT_IN if class_asked(question) is BINET else ("recognizer", "sat")


def split_names(names: Names) -> list[str]:
    """At the commas, unless they are in quotes.

    >>> split_names("sat, exec:./mine '1,2'")
    ['sat', "exec:./mine '1,2'"]
    """
    parts = [names] if isinstance(names, str) else list(names)
    if not all(isinstance(part, str) for part in parts):
        raise InputError(f"families and methods are given by name, not as {names!r}")
    pattern = r"""((?:'[^']*'|"[^"]*"|[^,])*),"""
    return [name.strip() for part in parts for name in re.findall(pattern, f"{part},")]


def method_names(methods: Names, built_in: Sequence[str] = BUILT_IN) -> tuple[str, ...]:
    names = split_names(methods) or [""]
    for name in names:
        if name not in built_in and not is_users(name):
            known = ", ".join([*built_in, "MODULE:FUNCTION", f"{_EXEC}COMMAND"])
            raise InputError(f"there is no method {name!r}; choose from {known}")
        if names.count(name) > 1:
            raise InputError(f"the method {name} is named twice, and would agree with itself")
    return tuple(names)


def is_users(method: str) -> bool:
    return method.isprintable() and bool(
        re.fullmatch(rf"{_EXEC}.+|(\w[\w.]*|.+\.py):\w[\w.]*", method)
    )


@cache
def decider(method: str, question: str = BINET.name) -> Callable[[Matrix], Any]:
    """It returns True, False, None for undecided, or a result with its verdict and evidence."""
    if method == "recognizer":
        return CLASSES[question].test
    if method in ORACLES:
        from oracles import decide, decide_signed_graphic

        return partial(decide, method=method) if question == BINET.name else decide_signed_graphic
    if method.startswith(_EXEC):
        return Program(method.removeprefix(_EXEC), CLASSES[question].key)
    return users_function(method)


@cache
def users_function(name: str) -> Callable[..., Any]:
    """The function that the user names as MODULE:FUNCTION or FILE.py:FUNCTION."""
    file, _, inner = name.rpartition(":")
    try:
        with users_first():
            is_file = file.endswith(".py") and Path(file).is_file()
            function: Callable[..., Any] = _run(file)[inner] if is_file else resolve_name(name)
    except (Exception, SystemExit) as error:
        raise InputError(f"cannot load {name}: {type(error).__name__}: {error}") from None
    if not callable(function):
        raise InputError(f"{name} is not a function")
    return function


def _run(file: str) -> dict[str, Any]:
    """As an import from the file's folder, so that it finds its neighbours."""
    sys.path.append(str(Path(file).absolute().parent))
    return run_path(file)
