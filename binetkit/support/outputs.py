"""Write users' files whole or not at all, and never over an existing one unasked."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from binetkit.support.errors import InputError

_SCRATCH = ".binetkit-"


def check_target(path: Path, force: bool) -> None:
    """Call before long work, so that a bad target fails early."""
    if path.is_dir():
        raise InputError(f"{path} is a folder; name a file")
    if not path.parent.is_dir():
        raise InputError(f"cannot write {path}: there is no folder {path.parent}")
    if os.path.lexists(path) and not force:
        raise InputError(f"{path} exists; choose another name, or replace it with --force")


@contextmanager
def named(path: Path) -> Iterator[None]:
    """A failed write, as on a full disk, names no file or only a scratch one. Name this one."""
    try:
        yield
    except OSError as error:
        if error.errno and (error.filename is None or _SCRATCH in str(error.filename)):
            raise OSError(error.errno, error.strerror, str(path)) from None
        raise


@contextmanager
def new_file(path: Path, force: bool) -> Iterator[Path]:
    """A scratch path of the same name, moved to `path` if the block succeeds and wrote to it."""
    check_target(path, force)
    with named(path), tempfile.TemporaryDirectory(dir=path.parent, prefix=_SCRATCH) as folder:
        scratch = Path(folder, path.name)
        yield scratch
        if scratch.exists():
            check_target(path, force)
            scratch.replace(path)


@dataclass
class Output:
    """A file that the user asked for. Until it is written, `missing` says why it is not."""

    path: Path
    force: bool
    missing: str | None = "the time limit ran out"

    def is_at(self, name: str | None) -> bool:
        return self.path.exists() and os.path.exists(name or "") and self.path.samefile(name or "")

    @contextmanager
    def writing(self) -> Iterator[Path]:
        with new_file(self.path, self.force) as scratch:
            yield scratch
        self.missing = None


def outputs(force: bool, *paths: Path | None) -> list[Output | None]:
    """Call before long work, as `check_target`."""
    for k, path in enumerate(given := list(filter(None, paths))):
        if path.resolve() in map(Path.resolve, given[:k]):
            raise InputError(f"two options name the same file, {path}")
        check_target(path, force)
    return [Output(path, force) if path else None for path in paths]
