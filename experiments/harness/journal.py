"""A file with a line for each finished piece of work, so that a stopped study can go on."""

import csv
import json
import os
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO, Generic, TypeVar

from binetkit.support.errors import InputError, warn
from binetkit.support.outputs import named
from experiments.harness.runner import Runner

S = TypeVar("S")
T = TypeVar("T")
Append = Callable[[Iterable[str]], None]


@dataclass(frozen=True)
class Parts(Generic[S, T]):
    """A kind of journal whose lines are JSON objects, each for one hashable item and its result."""

    kind: str
    format: int
    write: Callable[[S, T], dict[str, Any]]
    read: Callable[[dict[str, Any]], tuple[S, T]]

    def resumed(
        self, path: Path | None, runner: Runner, function: Callable[[S], T], items: Collection[S]
    ) -> Iterator[tuple[S, T]]:
        """As `Runner.each`, but what the file has comes from there, and the rest goes into it.

        One file can serve any number of calls.
        """
        head = json.dumps({"format": self.format, "kind": f"binetkit {self.kind}"})
        what = f"{self.kind} journal of format {self.format}"
        done: dict[S, T] = {}

        def take(line: str) -> None:
            done.update([self.read(json.loads(line))])

        with journal(path, what, [head], take) as append:
            yield from ((item, done[item]) for item in items if item in done)
            for item, result in runner.each(function, (i for i in items if i not in done)):
                append([json.dumps(self.write(item, result))] if path else [])
                yield item, result


@contextmanager
def journal(
    path: Path | None, what: str, heads: Sequence[str], take: Callable[[str], None]
) -> Iterator[Append]:
    """Give each line of earlier runs to `take`, and yield the function that adds lines.

    The first line is one of `heads`; a new file gets the first of those. `take` raises on a
    damaged line, and such a file is left as it is. Without a path nothing is kept.
    """
    if path is None:
        yield lambda lines: None
        return
    with locked(path, f"another run is using {path}") as file:
        file.seek(0)
        head = file.readline()
        # A run that was killed while writing leaves part of a line.
        if not any(f"{known}\n".encode().startswith(head) for known in heads):
            raise InputError(f"{path} is no {what}")
        size = len(head) if head.endswith(b"\n") else 0
        for number, line in enumerate(file, 2):
            if line.endswith(b"\n"):
                try:
                    take(line.decode())
                except (ValueError, LookupError, TypeError, csv.Error) as error:
                    raise InputError(
                        f"{path}, line {number} is damaged ({error}); "
                        "delete that line to do its work again"
                    ) from None
                size += len(line)
        file.truncate(size)

        def append(lines: Iterable[str]) -> None:
            # Past the buffer, which on a full disk would fail again as the file is closed.
            data = "".join(f"{line}\n" for line in lines).encode()
            with named(path):
                while data:
                    data = data[os.write(file.fileno(), data) :]

        append([] if size else heads[:1])
        yield append


@contextmanager
def locked(path: Path, complaint: str) -> Iterator[BinaryIO]:
    """The file, open for appending and kept from other runs. Windows has no such lock.

    NFS grants the lock only to a descriptor that is open for writing.
    """
    with path.open("a+b") as file:
        if os.name == "posix":
            import fcntl

            try:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise InputError(complaint) from None
            except OSError as error:
                warn(f"cannot lock {path} ({error.strerror}); let no other run use it meanwhile")
        yield file
