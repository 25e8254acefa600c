"""Zip archives and other binary files, whose libraries do the parsing."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from binetkit.support.errors import InputError, UndecidedError
from binetkit.support.limits import check_size


@contextmanager
def damaged(kind: str) -> Iterator[None]:
    """Libraries raise errors of every type on a broken binary file."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (InputError, UndecidedError):
        raise
    except Exception as error:
        cause = f"{type(error).__name__}: {str(error)[:100]!r}"
        raise InputError(f"not a readable {kind} file ({cause})") from None


def open_archive(data: bytes) -> zipfile.ZipFile:
    with damaged("xlsx or npz"):
        archive = zipfile.ZipFile(io.BytesIO(data))
    check_size(sum(member.file_size for member in archive.infolist()))
    return archive
