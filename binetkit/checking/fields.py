"""Reading a record strictly, and keeping track of the fields that no check has read."""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from decimal import Decimal
from fractions import Fraction
from math import isfinite
from typing import Any

_FRACTION = re.compile(r"[-+]?[0-9]{1,4300}(/(?!0*$)[0-9]{1,4300})?")
_WORDS: dict[type, str] = {int: "an integer", Fraction: 'an exact number such as "1/2"'}
_WORDS |= {str: "a name", bool: "true or false", list: "a list", tuple: "a list"}
# Long loops call this. A caller with a time limit sets it to a function that raises in time.
TICK: ContextVar[Callable[[], None]] = ContextVar("tick", default=lambda: None)


class Invalid(Exception):
    """The certificate does not prove what it says."""


class Malformed(Invalid):
    """A field is missing, or is not of its type."""


class TooLarge(Malformed):
    """The certificate is past a limit of the checker, and may be true or false."""


class Unproved(Invalid):
    """The answer may be right, but it has no short certificate."""


def need(condition: object, complaint: str) -> None:
    if not condition:
        raise Invalid(complaint)


def quoted(name: object) -> str:
    """As JSON in ASCII, so that no name can pass for another, or for words around it."""
    return json.dumps(str(name))


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(values := dict(pairs)) < len(pairs):
        ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise Malformed(f"the key {quoted(key)} is given twice in one object")
    return values


def _decimal(text: str) -> float | Fraction:
    """A float stands for the decimal that it prints as. Where none does, it takes a fraction."""
    if re.search(r"[eE][-+]?0*[1-9][0-9]{3}", text):
        raise TooLarge(f"the exponent of {text:.40} is past the limit of 999")
    return float(text) if Decimal(repr(float(text))) == Decimal(text) else Fraction(text)


# JSON with one meaning: no key is given twice, and no decimal is rounded.
STRICT_JSON = json.JSONDecoder(object_pairs_hook=_unique, parse_float=_decimal)


class Fields:
    """A JSON object. The checks take every value through `get`."""

    def __init__(self, values: dict[str, Any], place: str = "") -> None:
        self._values, self._place = values, place
        self._read: dict[str, list[Fields]] = {}
        self._skipped: list[str] = []

    def __contains__(self, key: str) -> bool:
        return key in self._values

    def get(self, key: str, form: Any, default: Any = None) -> Any:
        """The value, in a form such as int, Fraction, Fields, [form], (form, form) or {str: form}.

        A name, of the form str, may be written as an integer. Without a default, the key must be
        there.
        """
        if key not in self._values:
            if default is None:
                raise Malformed(f"{self._place}{key} is missing")
            return default
        self._read.setdefault(key, [])
        return self._parsed(self._values[key], form, key)

    def _parsed(self, value: Any, form: Any, key: str, at: str = "") -> Any:
        kind = type(value)
        if kind is form or (form is Fraction and kind is int):
            return value
        if kind in (list, tuple) and type(form) is list:
            TICK.get()()
            if form == [int] and set(map(type, value)) <= {int}:  # Most of a refutation.
                return list(value)
            return [self._parsed(x, form[0], key, at or f"[{k}]") for k, x in enumerate(value)]
        if kind in (list, tuple) and type(form) is tuple and len(value) == len(form):
            return tuple([self._parsed(x, f, key, at) for x, f in zip(value, form, strict=True)])
        if kind is dict and type(form) is dict:
            return {str(name): self._parsed(x, form[str], key) for name, x in value.items()}
        if kind is dict and form is Fields:
            self._read[key].append(Fields(value, f"{self._place}{key}."))
            return self._read[key][-1]
        if kind is int and form is str:
            return str(value)
        if form is Fraction and (
            _FRACTION.fullmatch(value) if kind is str else kind is float and isfinite(value)
        ):
            return Fraction(str(value))
        wanted = _WORDS.get(form if isinstance(form, type) else type(form), "an object")
        wanted += f" of {len(form)}" if type(form) is tuple else ""
        raise Malformed(f"{self._place}{key}{at} has {value!r:.40} where {wanted} belongs")

    def agrees(self, key: str, form: Any, truth: Any, complaint: str = "") -> None:
        """A field that may be left out, but must otherwise have this value."""
        if key in self and self.get(key, form) != truth:
            raise Invalid(complaint or f"{self._place}{key} should be {truth}")

    def skip(self, what: str) -> None:
        """Own up to something that a field suggests, and that the check does not show."""
        self._skipped.append(what)

    def unchecked(self) -> Iterator[str]:
        for key in self._values:
            if key not in self._read:
                is_plain = re.fullmatch(r"\w+", str(key), re.ASCII)
                yield self._place + (str(key) if is_plain else quoted(key))
            for inner in self._read.get(key, ()):
                yield from inner.unchecked()
        yield from self._skipped
