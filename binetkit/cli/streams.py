"""Standard output and error, which may have lost their reader or lack a symbol."""

import codecs
import errno
import io
import re
import sys
import unicodedata
from typing import Any

import click

from binetkit.support.text import printable

_HANDLER = "binetkit-spell"
_SYMBOLS = {
    "±": "+-", "×": "x", "·": "*", "−": "-", "⁄": "/", "′": "'", "≤": "<=", "≥": ">=", "≠": "!=",
    "∨": "or", "¬": "not ", "∩": "&", "∅": "{}", "∞": "inf", "→": "->", "–": "-", "—": "--",
}  # fmt: skip
_SUPERSCRIPTS = "[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+"


class _Pipe(io.FileIO):
    """Drops what is written once the reader has left, as `head` does. The command goes on."""

    broken = False

    def write(self, data: Any, /) -> int:
        try:
            return super().write(data)
        except OSError as error:
            # Any other error is raised once, and not again as Python exits. EINVAL is of Windows.
            is_known, self.broken = self.broken, True
            if not is_known and error.errno not in (errno.EPIPE, errno.EINVAL):
                error.filename = "standard output" if self.fileno() == 1 else "standard error"
                raise
            return len(data)


def prepare_streams() -> None:
    """Keep the streams' encodings. JSON is ASCII and files are UTF-8, so neither is touched."""
    codecs.register_error(_HANDLER, _replacement)
    for name in "stdout", "stderr":
        if not isinstance(stream := getattr(sys, name), io.TextIOWrapper):
            continue
        if "utf" not in stream.encoding.lower():
            stream.reconfigure(errors=_HANDLER)
        if stream is getattr(sys, f"__{name}__") and not stream.isatty():
            stream.flush()
            pipe = io.BufferedWriter(_Pipe(stream.fileno(), "w", closefd=False))
            text = io.TextIOWrapper(pipe, stream.encoding, stream.errors, line_buffering=True)
            setattr(sys, name, text)


def reader_left() -> bool:
    pipe = getattr(getattr(sys.stdout, "buffer", None), "raw", None)
    return isinstance(pipe, _Pipe) and pipe.broken


def remark(text: str) -> None:
    click.echo(printable(f"binetkit: {text}"), err=True)


def _replacement(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return spelled(error.object[error.start : error.end]), error.end


def spelled(text: str) -> str:
    r"""In ASCII. Whatever is no mathematical symbol gets Python's escape.

    >>> print(spelled("B⁻¹N ≤ ±½ for ε₁, Ω and я"))
    B^-1N <= +-1/2 for epsilon1, Omega and \u044f
    """
    text = unicodedata.normalize("NFKC", re.sub(_SUPERSCRIPTS, r"^\g<0>", text))
    return "".join(map(_spelled_letter, text)).encode("ascii", "backslashreplace").decode()


def _spelled_letter(letter: str) -> str:
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(letter, "")):
        name = greek[2].replace("LAMDA", "LAMBDA")
        return name.lower() if greek[1] == "SMALL" else name.title()
    return _SYMBOLS.get(letter, letter)
