"""An external program as a decider. docs/how-to/deciders.md gives the protocol.

Nothing here watches the time: a program that hangs is killed with the worker that asks it.
"""

import os
import shlex
import shutil
from contextlib import suppress
from select import select
from signal import strsignal
from subprocess import PIPE, Popen, TimeoutExpired
from types import SimpleNamespace

from binetkit.checking.fields import STRICT_JSON, Malformed
from binetkit.model.matrix import Matrix
from binetkit.results.certificate import read_minor, read_obstruction, read_representation
from binetkit.support.errors import InputError

_WORDS = {"yes": True, "no": False, "undecided": None}
_LONGEST_REPLY = 1 << 26  # bytes


class ProgramEnded(Exception):
    """The program stopped before it had answered."""


class UnreadableReply(Exception):
    """The line is no answer to the question that was asked."""


class Program:
    """It is started at the first question, and again after any fault."""

    def __init__(self, command: str, key: str = "binet") -> None:
        """`key` is that of the verdict in a reply in JSON."""
        self._key = key
        try:
            self._arguments = shlex.split(command) or [""]
        except ValueError as error:
            raise InputError(f"cannot read the command {command!r}: {error}") from None
        if not shutil.which(self._arguments[0]):
            raise InputError(
                f"cannot start {self._arguments[0]!r}: there is no such executable file. "
                "No shell is used; write ./NAME for a program in this folder"
            )
        self._process: Popen[bytes] | None = None
        self._asked, self._heard = 0, bytearray()

    def __call__(self, matrix: Matrix) -> object:
        process = self._process = self._process or Popen(self._arguments, stdin=PIPE, stdout=PIPE)
        assert process.stdin and process.stdout
        self._asked += 1
        numbers = self._asked, *matrix.shape, *(x for row in matrix.tolist() for x in row)
        with suppress(BrokenPipeError):
            process.stdin.write(f"{' '.join(map(str, numbers))}\n".encode())
            process.stdin.flush()
        if not (reply := self._line(process, process.stdout.fileno())):
            code = self.stop()
            end = f"signal {-code} ({strsignal(-code)})" if code < 0 else f"exit status {code}"
            raise ProgramEnded(f"no reply, and {end}")
        try:
            number, answer = reply.decode().split(maxsplit=1)
            # Without the number, one stray line would shift every later answer to another matrix.
            if number != str(self._asked):
                raise ValueError
            return _read(answer.strip(), self._key)
        except (ValueError, LookupError, TypeError, RecursionError, Malformed) as error:
            expected = f'"{self._asked} yes" or "{self._asked} no"'
            why = error if isinstance(error, InputError | Malformed) else f"expected {expected}"
            self.stop()
            raise UnreadableReply(f"{reply[:60].decode(errors='replace')!r}: {why}") from None

    def _line(self, process: Popen[bytes], pipe: int) -> bytearray:
        """The pipe alone does not show a crash, since the program's children may keep it open."""
        more = bytes(self._heard)
        while b"\n" not in more and len(self._heard) < _LONGEST_REPLY:
            has_ended = process.poll() is not None
            if select([pipe], [], [], 0.1)[0]:
                self._heard += (more := os.read(pipe, 1 << 16))
                has_ended = not more
            if has_ended:
                break
        line, end, self._heard = self._heard.partition(b"\n")
        return line + end

    def stop(self) -> int:
        """End its input, and kill it if it stays. Returns its exit status."""
        process, self._process, self._asked, self._heard = self._process, None, 0, bytearray()
        if process is None:
            return 0
        with suppress(BrokenPipeError), process:
            with suppress(TimeoutExpired):
                process.communicate(timeout=0.2)
            process.kill()
        return process.wait()


def _read(answer: str, key: str) -> object:
    """A word, or a record like those of `recognize --json` or `signed-graphic --json`."""
    if answer in _WORDS:
        return _WORDS[answer]
    record = STRICT_JSON.decode(answer)
    if not isinstance(record[key], bool | None):
        raise TypeError
    result = SimpleNamespace(**{f"is_{key}": record[key]})
    if graph := record.get("representation" if key == "binet" else "orientation"):
        result.representation = read_representation(graph)
    if record.get("minor"):
        result.minor = read_minor(record["minor"])
    if record.get("obstruction"):
        rows, columns = read_obstruction(record["obstruction"])
        result.obstruction = SimpleNamespace(rows=rows, columns=columns)
    return result
