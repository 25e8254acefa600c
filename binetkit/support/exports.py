"""Load a package's public names on first use, so that the command starts quickly."""

import ast
import sys
from collections.abc import Callable
from importlib import import_module
from pkgutil import iter_modules


def on_first_use(package: str) -> tuple[Callable[[str], object], Callable[[], list[str]]]:
    """The package's `__getattr__` and `__dir__`, for its submodules and its `__all__`.

    That becomes what it imports `if TYPE_CHECKING`. No such name may be a submodule's too, since
    importing that would hide it.
    """
    namespace = vars(sys.modules[package])
    tree = ast.parse(namespace["__loader__"].get_source(package))
    (block,) = (statement.body for statement in tree.body if isinstance(statement, ast.If))
    imports = (line for line in block if isinstance(line, ast.ImportFrom))
    homes = {alias.name: str(line.module) for line in imports for alias in line.names}

    def submodules() -> list[str]:
        return [each.name for each in iter_modules(namespace["__path__"]) if each.name[0] != "_"]

    def load(name: str) -> object:
        if name not in homes:
            if name in submodules():
                return import_module(f"{package}.{name}")
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return namespace.setdefault(name, getattr(import_module(homes[name]), name))

    namespace["__all__"] = sorted(homes)
    return load, lambda: sorted([*homes, *submodules()])
