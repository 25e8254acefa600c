"""Tell the cells of a text apart: numbers, what is left of damaged ones, and words."""

import re
from fractions import Fraction
from functools import lru_cache

from binetkit.model.entries import DATE, DECIMAL, ELLIPSIS, NOT_FINITE, parse_entry, plain_text
from binetkit.support.errors import InputError
from binetkit.support.text import quoted

SPREADSHEET_ERROR = r"#(?:N/A|NV|DIV/0!|[A-Z]+[!?])"
DURATION = "(a duration)"  # marks such a cell of a sheet
_DAMAGED = re.compile(
    rf"[-+\d\s.,/?*%;']+|\([\d.,/]+\)|=.+|{SPREADSHEET_ERROR}|n/?a|<na>|null|none|true|false",
    re.IGNORECASE,
)
_EDGE_NAME = re.compile(r"\d+-\d+|(?!\(0,5\))\(\d+, ?\d+\)")


@lru_cache(maxsize=1024)
def number(text: str) -> int | Fraction | None:
    """The value, if the text has one."""
    try:
        return parse_entry(text)
    except InputError:
        return None


@lru_cache(maxsize=1024)
def is_word(text: str) -> bool:
    """Whether the text can be a label: neither a number nor what is left of one."""
    plain = plain_text(text)
    if not plain or number(text) is not None:
        return False
    damaged = (_DAMAGED, DECIMAL, DATE, NOT_FINITE, ELLIPSIS)
    return bool(_EDGE_NAME.fullmatch(plain)) or not any(p.fullmatch(plain) for p in damaged)


def is_small(text: str) -> bool:
    """Whether the text is a number in the range of a binet matrix's entries."""
    value = number(text)
    return value is not None and -2 <= value <= 2


def is_decimal(text: str) -> bool:
    """Decimals may carry rounding errors; fractions are meant as they stand."""
    return bool(DECIMAL.fullmatch(plain_text(text)))


def shown(cells: list[str]) -> str:
    return quoted(" ".join(cell for cell in cells[:40] if cell))
