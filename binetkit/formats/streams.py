"""The way in for every file: standard input, gzip, encodings, line ends and limits."""

import codecs
import gzip
import io
import os
import re
import sys
import zlib
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager, nullcontext
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, islice
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO, Any, NamedTuple, TypeVar

from binetkit.support.deadline import checkpoint, paused, watched
from binetkit.support.errors import InputError, UndecidedError
from binetkit.support.limits import check_size
from binetkit.support.text import quoted

Read = Callable[[int], bytes]
_Found = TypeVar("_Found", bound=Any)

RULE = re.compile(r"(?=.*(?:--|==|──|══))[-=─-╿+|:\s]+")  # a line drawn across a table
SEPARATOR_HINT = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)  # Excel's
_CHUNK, _IN_MEMORY = 2**16, 2**24

_FOREIGN = {
    b"\xd0\xcf\x11\xe0": "an old .xls or an encrypted workbook; save it as plain .xlsx",
    b"MATLAB 5": "a MATLAB .mat file; export its content with writematrix",
    b"MATLAB 7": "a MATLAB .mat file; export its content with writematrix",
    b"%PDF-": "a PDF file; paste its content into a text file",
    b"BZh9": "packed with bzip2; unpack it, or use gzip",
    b"\xfd7zXZ": "packed with xz; unpack it, or use gzip",
}
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")
_COLOUR = re.compile(r"\x1b\[[\d;]*m")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")


class Line(NamedTuple):
    number: int
    text: str


class Row(NamedTuple):
    line: int
    cells: list[str]


class _Replay(io.RawIOBase):
    """The bytes already looked at and then the rest, since a pipe cannot seek."""

    def __init__(self, head: bytes, read: Read) -> None:
        self._head, self._read = head, read

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: memoryview) -> int:  # type: ignore[override]
        checkpoint()
        data = self._head or self._read(len(buffer))
        data, self._head = data[: len(buffer)], data[len(buffer) :]
        buffer[: len(data)] = data
        return len(data)


def _peek(read: Read) -> tuple[bytes, io.BufferedReader]:
    head = b""
    while len(head) < 8 and (more := read(8 - len(head))):
        head += more
    return head, io.BufferedReader(_Replay(head, read))


@contextmanager
def unpacked(read: Read) -> Iterator[tuple[bytes, io.BufferedReader]]:
    """The first bytes of the content, and a stream of all of it."""
    try:
        head, stream = _peek(read)
        if head.startswith(b"\x1f\x8b"):
            head, stream = _peek(gzip.GzipFile(fileobj=stream).read1)
        yield head, stream
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError(f"the gzip data is damaged or cut short ({error})") from None
    except UnicodeError as error:
        raise InputError(f"the text is damaged, or in another encoding ({error})") from None


@dataclass(frozen=True)
class Opened:
    """A source's unpacked content, to be read once: as bytes or as text."""

    name: str
    head: bytes  # the first few bytes, which `stream` has too
    stream: io.BufferedReader
    stack: ExitStack

    @property
    def suffix(self) -> str:
        return Path(self.name.lower().removesuffix(".gz")).suffix

    @property
    def is_zip(self) -> bool:
        return self.head.startswith((b"PK\3\4", b"PK\5\6"))

    def selected(self, contents: Iterable[_Found], what: str, name: str | None) -> Iterator[_Found]:
        """At least one matrix or graph, each with the file's name in front of its place."""
        empty = True
        for found in contents:
            if name in (None, found.name):
                empty = False
                yield replace(found, source=", ".join(filter(None, (self.name, found.source))))
        if empty:
            raise InputError(f"there is no {what}" + (f" named {quoted(name)}" if name else ""))

    def data(self) -> bytes:
        with SpooledTemporaryFile(_IN_MEMORY) as data:
            while chunk := self.stream.read(_CHUNK):
                data.write(chunk)
                check_size(data.tell())
            data.seek(0)
            return data.read()

    def text(self, encoding: str | None = None) -> "Text":
        errors = "strict" if encoding else "surrogateescape"
        file = io.TextIOWrapper(self.stream, encoding or _encoding(self.head), errors)
        return Text(file, self.stack)


def is_file(source: Any) -> bool:
    """Whether `opened` takes it."""
    is_open = callable(getattr(type(source), "read", None)) or hasattr(source, "readline")
    return is_open or isinstance(source, str | bytes | os.PathLike)


@contextmanager
def opened(source: Any, name: str | None = None) -> Iterator[Opened]:
    """Open a path, "-" for standard input, bytes or an open file.

    An `InputError` or a time-out inside the block gets the source's name put in front.
    """
    with ExitStack() as stack:
        if isinstance(source, str) and source == "-":
            file, known_as = getattr(sys.stdin, "buffer", sys.stdin), "stdin"
        elif isinstance(source, str | os.PathLike):
            file, known_as = stack.enter_context(open(source, "rb")), os.fsdecode(source)
        elif isinstance(source, bytes):
            file, known_as = io.BytesIO(source), "bytes"
        else:
            file, known_as = source, str(getattr(source, "name", "stream"))
        name = name or known_as
        try:
            with unpacked(_reader(file)) as (head, stream):
                for mark, what in _FOREIGN.items():
                    if head.startswith(mark):
                        raise InputError(f"this is {what}")
                yield Opened(name, head, stream, stack)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        except MemoryError:
            raise InputError(f"{name}: too large for the memory that is free") from None
        except UndecidedError:
            raise UndecidedError(f"{name}: the time limit ran out while reading") from None


def _reader(file: Any) -> Read:
    read = getattr(file, "read1", file.read)
    # The time that another program takes to fill a pipe is not ours.
    waiting = nullcontext if getattr(file, "seekable", bool)() else paused

    def read_bytes(size: int) -> bytes:
        with waiting():
            data: bytes | str = read(size)
        return data.encode(errors="replace") if isinstance(data, str) else data

    return read_bytes


class Text:
    """Numbered lines, decoded as they are asked for.

    Long text waits in a temporary file while it is measured, so that a refusal needs no memory.
    """

    def __init__(self, file: IO[str], stack: ExitStack) -> None:
        self._file, self._stack = file, stack
        self.doubts: tuple[str, ...] = ()
        self._number = self._size = self._total = 0
        self._measured = False

    def __iter__(self) -> Iterator[Line]:
        while line := self._file.readline(_CHUNK):
            if len(line) == _CHUNK and line[-1] != "\n":
                # Only JSON Lines and graph6 may be longer than the limit, a line at a time.
                self._measure(line[0] not in "[{:;&~>", _CHUNK)
                with self._spool(self._rest_of_line(), _CHUNK, 0) as rest:
                    line += rest.read()
            self._number += 1
            self._size += len(line)
            yield Line(self._number, self._clean(line.rstrip("\n")))

    def _rest_of_line(self) -> Iterator[str]:
        while piece := self._file.readline(_CHUNK):
            yield piece
            if piece[-1] == "\n":
                return

    def _spool(self, pieces: Iterable[str], size: int, lines: int) -> IO[str]:
        file = SpooledTemporaryFile(_IN_MEMORY, "w+", -1, "utf-8", "\n", errors="surrogatepass")  # noqa: SIM115
        try:
            for piece in watched(pieces):
                size, lines = size + len(piece), lines + piece.count("\n")
                check_size(size, lines)
                file.write(piece)
        except BaseException:
            file.close()
            raise
        file.seek(0)
        self._total = max(self._total, size)
        return file

    def top(self, count: int) -> list[Line]:
        """The next lines, to tell the format by: so many, or fewer if they are long."""
        lines, end = [], self._size + _CHUNK
        for line in islice(self, count):
            lines.append(line)
            if self._size > end:
                break
        return lines

    def bounded(self) -> Iterator[Line]:
        """The remaining lines of one matrix, graph or program, which must be within the limits."""
        while True:
            self._measure(self._size > _CHUNK)
            if not (lines := self.top(_CHUNK)):
                return
            yield from lines

    def size(self) -> int:
        """The number of characters in all, which must be within the limits."""
        self._measure()
        return self._total

    def _measure(self, due: bool = True, pending: int = 0) -> None:
        if due and not self._measured:
            rest = iter(partial(self._file.read, _CHUNK), "")
            spool = self._spool(rest, self._size + pending, self._number)
            self._file = self._stack.enter_context(spool)
            self._measured = True

    def ahead(self) -> Generator[str, None, None]:
        """The remaining text, which is left to be read, in pieces that end where a line does."""
        self._measure()
        start = self._file.tell()
        try:
            while piece := self._file.read(_CHUNK) + self._file.readline(_CHUNK):
                checkpoint()
                yield piece
        finally:
            self._file.seek(start)

    def count(self, pattern: str, before: str = "\n", until: str = "") -> int:
        """The matches in `before` and the remaining text."""
        total, text = 0, ""
        with closing(self.ahead()) as pieces:
            for piece in chain([before], pieces):
                text = text[-1000:] + piece
                stop = re.search(until, text) if until else None
                matches = re.finditer(pattern, text[: stop.start()] if stop else text)
                for number, last in deque(enumerate(matches, 1), 1):
                    total, text = total + number, text[last.end() :]
                if stop:
                    break
        return total

    def _clean(self, line: str) -> str:
        if not line.isascii():
            line, strays = _STRAY_BYTES.subn(_as_western, line.replace("\ufeff", ""))
            line = line.replace("\xa0", " ")
            if strays and not self.doubts:
                self.doubts = (
                    f"line {self._number} is not UTF-8 and was read as Windows-1252; "
                    "--encoding names another code page",
                )
        if not line.isprintable():
            line = _COLOUR.sub("", line).removesuffix("\x1a")
            if control := _CONTROL.search(line):
                raise InputError(
                    f"line {self._number} holds the control character {control[0]!r}: "
                    "this is neither text nor an xlsx, npy or npz file"
                )
        return line


def _encoding(head: bytes) -> str:
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    zeros = [byte == 0 for byte in head[:4]]
    if zeros == [False, True, False, True]:
        return "utf-16-le"
    return "utf-16-be" if zeros == [True, False, True, False] else "utf-8"


def _as_western(strays: re.Match[str]) -> str:
    return strays[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def joined(lines: list[Line]) -> str:
    """One text in which every line keeps its number."""
    ends = [1, *(line.number for line in lines)]
    pairs = watched(zip(lines, ends, strict=False))
    return "".join("\n" * (n - end) + text for (n, text), end in pairs)
