"""One entry: exact, whether it comes as people type it or as a number of some library."""

import re
import unicodedata
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from typing import Any

from binetkit.support.errors import InputError
from binetkit.support.text import quoted

Entry = int | Fraction

_MAX_LENGTH, _MAX_EXPONENT = 400, 400
_PLAIN = str.maketrans("−‐‑‒–—﹣－＋．／⁄∕", "--------+.///", "\u200b\u200e\u200f\u2060\ufeff")
DECIMAL = re.compile(r"[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE]([+-]?\d+))?")
_FORTRAN = re.compile(r"([+-]?\d*\.\d*)[dD]([+-]?\d+)")
_RATIO = re.compile(r"([+-]?) ?(\d+) ?//? ?([+-]?\d+)")
_VULGAR = re.compile(r"([+-]?)(\d*) ?([¼-¾⅐-⅞])")
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_MONTH = r"(?:jan|feb|fév|janv|févr|ene|gen|fev|sty|lut|янв|фев|january|february|januar|februar)\.?"
DATE = re.compile(
    rf"\d{{1,4}}([-/.])\d\d?\1\d{{1,4}}(?:[ T][\d:.]+)?|\d\d?月\d\d?日"
    rf"|\d\d?[-/. ]+{_MONTH}(?:[-/ ]\d+)?|{_MONTH}[-/ ]\d+(?:, \d+)?",
    re.IGNORECASE,
)
NOT_FINITE = re.compile(r"[+-]?(?:nan|inf|infinity|∞|oo|zoo)", re.IGNORECASE)
ELLIPSIS = re.compile(r"\.\.\.?|[…⋮⋯⋱]|\\[lcvd]?dots")


def quotient(a: Entry, b: Entry) -> Entry:
    """a/b, as an integer if it is one."""
    whole, rest = divmod(a, b)
    return Fraction(a, b) if rest else whole


def exact_entry(value: Any) -> Entry:
    """A number of any library, or its text, in Python's own types and without rounding."""
    if type(value) is Fraction and type(value.numerator) is type(value.denominator) is int:
        return value
    if isinstance(value, str | Decimal):
        return parse_entry(str(value))
    # To Python, NumPy's booleans are no integers, and its durations are.
    kind = value.dtype.kind if getattr(value, "shape", None) == () else ""
    if kind == "b" or (isinstance(value, Integral) and kind != "m"):
        return int(value)
    if getattr(value, "is_Rational", False) is True:  # SymPy
        return Fraction(int(value.p), int(value.q))
    if getattr(value, "is_Float", False) is True:
        sign, mantissa, exponent, _ = value._mpf_
        return (-1 if sign else 1) * int(mantissa) * Fraction(2) ** int(exponent)
    if hasattr(value, "as_integer_ratio"):
        try:
            return Fraction(*map(int, value.as_integer_ratio()))
        except (ValueError, OverflowError):
            raise InputError(f"{value} is not a finite number") from None
    if (isinstance(value, complex) or kind == "c") and not value.imag:
        return exact_entry(value.real)
    raise InputError(f"{quoted(str(value))} is not a finite rational number")


def parse_entry(text: str) -> Entry:
    """The exact value. The error's message has the cause, and the caller adds the place.

    >>> [str(parse_entry(text)) for text in ("−.5", "0,5", "½", "1.0e+00", "1/3")]
    ['-1/2', '1/2', '1/2', '1', '1/3']
    """
    if (count := natural(text)) is not None:
        return count
    plain = plain_text(text)
    value = _value(plain) if len(plain) <= _MAX_LENGTH else None
    if value is None:
        raise InputError(f"{quoted(text)} {_fault(plain)}")
    return value.numerator if value.denominator == 1 else value


def plain_text(text: str) -> str:
    text = text.translate(_PLAIN).strip()
    return "{}e{}".format(*match.groups()) if (match := _FORTRAN.fullmatch(text)) else text


def _value(text: str) -> Fraction | None:
    if match := DECIMAL.fullmatch(text):
        if abs(int(match[1] or 0)) <= _MAX_EXPONENT and not _THOUSANDS.fullmatch(text):
            return Fraction(text.replace(",", "."))
    elif match := _RATIO.fullmatch(text):
        if int(match[3]):
            return Fraction(int(match[1] + match[2]), int(match[3]))
    elif match := _VULGAR.fullmatch(text):
        part = Fraction(unicodedata.normalize("NFKC", match[3]).translate(_PLAIN))
        return (int(match[2] or 0) + part) * (-1 if match[1] == "-" else 1)
    return None


def _fault(text: str) -> str:
    if len(text) > _MAX_LENGTH:
        return f"is too long for a number: the limit is {_MAX_LENGTH} characters"
    if _THOUSANDS.fullmatch(text):
        return "has a comma that may mark decimals or thousands; write it without"
    if DECIMAL.fullmatch(text):
        return f"has an exponent beyond the limit of ±{_MAX_EXPONENT}"
    if _RATIO.fullmatch(text):
        return "divides by zero"
    if DATE.fullmatch(text):
        return "is a date: a spreadsheet may have turned 1/2 into it; type 0.5 there"
    if ELLIPSIS.fullmatch(text):
        return "stands for entries that were left out; give the whole matrix"
    return "is not a finite number" if NOT_FINITE.fullmatch(text) else "is not a number"


def natural(text: str) -> int | None:
    """The value of a count or an index, which is written in digits alone."""
    return int(text) if text.isdecimal() and len(text) <= _MAX_LENGTH else None
