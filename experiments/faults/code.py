"""Run the recognizer from altered source, in this process only and for a while.

The function objects stay and only their code is exchanged, so every import of them follows.
"""

import ast
import gc
import inspect
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from pathlib import Path
from types import CodeType, FunctionType

import binetkit
from binetkit.network import realization

ROOT = Path(binetkit.__file__).parent
# These tell of a verdict or shrink its evidence, and take no part in reaching it.
_AFTER_THE_VERDICT = ("account.py", "notes.py", "shrinking")


@cache
def sources() -> dict[Path, str]:
    """The text of each file of the recognizer and the network test, which are also imported."""
    paths = sorted([*(ROOT / "recognizer").rglob("*.py"), *(ROOT / "network").glob("[!_]*.py")])
    return {p: _text(p) for p in paths if p.relative_to(ROOT).parts[1] not in _AFTER_THE_VERDICT}


@cache
def lift_sources() -> dict[Path, str]:
    """The same for the recognizer of signed-graphic matroids."""
    paths = sorted((ROOT / "applications" / "signed_graphic").glob("[!_]*.py"))
    return {path: _text(path) for path in paths}


def _text(path: Path) -> str:
    parts = path.relative_to(ROOT.parent).with_suffix("").parts
    module = import_module(".".join(parts).removesuffix(".__init__"))
    return inspect.getsource(module) if path.stat().st_size else ""


@cache
def _functions() -> dict[Path, list[FunctionType]]:
    """Functions and methods by file, however they are wrapped. Inner ones follow the outer."""
    found: dict[str, list[FunctionType]] = {str(path): [] for path in sources() | lift_sources()}
    for function in gc.get_objects():
        if type(function) is FunctionType and "<" not in function.__code__.co_qualname:
            found.get(function.__code__.co_filename, []).append(function)
    return {Path(name): functions for name, functions in found.items()}


def _codes(code: CodeType) -> Iterator[CodeType]:
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield constant
            yield from _codes(constant)


@contextmanager
def rewritten(trees: Mapping[Path, ast.Module], **names: object) -> Iterator[None]:
    """Inside the block, the functions of these files are as the trees say, and see the `names`."""
    before = {function: function.__code__ for path in trees for function in _functions()[path]}
    compiled = realization.USE_COMPILED
    try:
        # The compiled twin would hide a change to the network test.
        realization.USE_COMPILED &= all(path.parent.name != "network" for path in trees)
        for path, tree in trees.items():
            module = compile(ast.fix_missing_locations(tree), path, "exec", dont_inherit=True)
            codes = {code.co_qualname: code for code in _codes(module)}
            for function in _functions()[path]:
                function.__code__ = codes[function.__code__.co_qualname]
                function.__globals__.update(names)
        yield
    finally:
        realization.USE_COMPILED = compiled
        for function, code in before.items():
            function.__code__ = code
            for name in names:
                function.__globals__.pop(name, None)
