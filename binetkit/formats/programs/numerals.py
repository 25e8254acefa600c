"""The decimals of a model, exactly."""

import re
from decimal import Decimal
from fractions import Fraction
from math import inf, isinf

from binetkit.model.entries import Entry
from binetkit.support.errors import InputError
from binetkit.support.text import quoted

# Solvers take a bound of this size for none.
INFINITE = 10**20
MAX_NUMERAL_LENGTH = 1200
DECIMAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
INFINITY = re.compile(r"[-+]?inf(?:inity)?", re.IGNORECASE | re.ASCII)
# MPS files from Fortran programs write the exponent with D.
_NUMERAL = re.compile(rf"[-+]?{DECIMAL}(?:[eEdD][-+]?[0-9]+)?")

# A number, or the float ±inf.
Limit = Entry | float


class Numerals:
    """Reads each distinct word once. `rounded` has the words that were taken for doubles."""

    def __init__(self) -> None:
        self._known: dict[str, Entry] = {}
        self.rounded: dict[str, float] = {}

    def finite(self, word: str) -> Entry:
        if word not in self._known:
            value = Fraction(self._decimal(word))
            self._known[word] = value.numerator if value.denominator == 1 else value
        return self._known[word]

    def limit(self, word: str) -> Limit:
        if INFINITY.fullmatch(word):
            return -inf if word.startswith("-") else inf
        return self.finite(word)

    def _decimal(self, word: str) -> Decimal:
        if not _NUMERAL.fullmatch(word):
            raise InputError(f"{quoted(word)} is not a finite number")
        if len(word) > MAX_NUMERAL_LENGTH:
            raise InputError(f"a number is too long: the limit is {MAX_NUMERAL_LENGTH} characters")
        text = word.lower().replace("d", "e")
        double = float(text)
        if isinf(double) or (not double and text.partition("e")[0].strip("+-0.")):
            raise InputError(f"{quoted(word)} is outside the range of a double")
        decimal, short = Decimal(text if double else 0), Decimal(repr(double))
        # Solvers print 0.1 as 0.10000000000000001, to be sure of getting the same double back.
        if decimal not in (short, Decimal(double)) and any(
            decimal == Decimal(f"{double:.{digits}g}") for digits in (16, 17)
        ):
            self.rounded[word] = double
            return short
        return decimal
