"""Share the names `oracles` and `experiments` with a user's project, which may have them too.

A user's folder without __init__.py merges with our package, and a package or single file hides
ours. In their own Python programs their modules win, as they did before binetkit was installed.
Our commands and worker processes load ours, and look at theirs only to import what they name.
"""

import json
import os
import pickle
import runpy
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from pathlib import Path
from threading import Lock

_SHARED = "oracles", "experiments"
_ROOT = Path(__file__).parents[2]
_loading = Lock()


def merged_path(package: str) -> list[str]:
    """The `__path__` of our package: the user's folders of that name, and then ours."""
    folders = (Path(entry, package).absolute() for entry in _users_entries(package))
    return [*map(str, dict.fromkeys(folders)), str(_ROOT / package)]


def _users_entries(package: str) -> list[str]:
    """The entries of `sys.path` that hold this name, other than copies of binetkit."""
    return [
        entry
        for entry in sys.path
        if not Path(entry, "binetkit", "__init__.py").exists()
        and PathFinder.find_spec(package, [str(Path(entry).absolute())])
    ]


def with_ours_first(load: Callable[[str], object], names: list[str]) -> Callable[[str], object]:
    """A package's `__getattr__`: whoever asks for one of our names needs our modules for it."""

    def guarded(name: str) -> object:
        if name in names:
            _put_ours_first()
        return load(name)

    return guarded


def _put_ours_first() -> None:
    for package in _SHARED:
        spec = find_spec(package)
        if spec and spec.origin == str(_ROOT / package / "__init__.py"):
            module, ours = import_module(package), str(_ROOT / package)
            module.__path__ = sorted(module.__path__, key=lambda folder: folder != ours)


def load_ours() -> None:
    """Make both names mean our packages, unless this process has already imported others."""
    for package in _SHARED:
        spec = PathFinder.find_spec(package, [str(_ROOT)])
        if package not in sys.modules and spec and spec.loader:
            module = sys.modules[package] = module_from_spec(spec)
            spec.loader.exec_module(module)
    _put_ours_first()


@contextmanager
def users_first() -> Iterator[None]:
    """Inside the block, imports find the user's modules of these names before ours."""
    entries = {package: found for package in _SHARED if (found := _users_entries(package))}

    def loaded() -> list[str]:
        return [name for name in sys.modules if name.partition(".")[0] in entries]

    path, ours = list(sys.path), {name: sys.modules.pop(name) for name in loaded()}
    sys.path[:0] = [entry for found in entries.values() for entry in found]
    try:
        yield
    finally:
        for name in loaded():
            del sys.modules[name]
        sys.modules.update(ours)
        if entries:
            sys.path[:] = path


def run_ours(task: bytes) -> object:
    """Run a call that we pickled, in a process that we did not start, such as a Dask worker."""
    with _loading:
        load_ours()
        call = pickle.loads(task)
    return call()


def python_running(module: str) -> list[str]:
    """The command `python -m MODULE`, for a module of ours and with this process's `sys.path`.

    PYTHONPATH could not carry a folder with a colon in its name.
    """
    start = "import json, runpy, sys; sys.path[:0] = json.loads(sys.argv.pop(1)); "
    start += f"runpy.run_module({__name__!r}, run_name='__main__', alter_sys=True)"
    path = json.dumps(list(map(os.path.abspath, sys.path)))
    return [sys.executable, "-P", "-c", start, path, module]


if __name__ == "__main__":
    load_ours()
    runpy.run_module(sys.argv.pop(1), run_name="__main__", alter_sys=True)
