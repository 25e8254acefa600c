"""Matrix Market files, coordinate and array."""

import re
from collections.abc import Iterator

from binetkit.formats.entries import number
from binetkit.formats.matrices.accounting import claim
from binetkit.formats.matrices.builder import Builder
from binetkit.formats.matrices.cmr import check_count, read_counts, tokens
from binetkit.formats.options import Found, Options
from binetkit.formats.streams import Line, Row
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.text import counted, quoted

BANNER = re.compile(r"\s*%+\s*MatrixMarket\b", re.IGNORECASE)
_KINDS = re.compile(
    r"matrix (coordinate|array) (real|double|integer|unsigned-integer|complex|pattern) "
    r"(general|symmetric|skew-symmetric|hermitian)"
)
_EXPONENT = re.compile(r"(?<=[\d.])[dD](?=[-+]?\d)")  # as Fortran writes it
_NUMBERS_PER_VALUE = {"pattern": 0, "complex": 2}


def read_market(lines: list[Line], body: list[Line], options: Options) -> Found:
    layout, field, symmetry = _banner(lines)
    rows = [Row(n, _EXPONENT.sub("e", text).split()) for n, text in watched(body)]
    words, listed = tokens(rows), layout == "coordinate"
    n, m, *counts = read_counts(words, "rows columns nonzeros" if listed else "rows columns")
    if symmetry != "general" and n != m:
        raise InputError(f"a {symmetry} matrix is square, but the header declares {n}×{m}")
    skew = symmetry == "skew-symmetric"
    stored = n * m if symmetry == "general" else n * (n + 1) // 2 - skew * n
    count = counts[0] if listed else stored
    size = _NUMBERS_PER_VALUE.get(field, 1)
    found = sum(len(row.cells) for row in rows) - 2 - listed
    check_count(counted(count, "entry", "entries"), count * (size + 2 * listed), found)
    claim(*(text for _, text in body))  # the count has shown that each number has its place
    builder, places = Builder(options), _by_columns(n, m, symmetry)
    for _ in range(count):
        i, j = builder.position(*next(words), next(words)[1], (n, m)) if listed else next(places)
        line, word = next(words) if size else (0, "1")
        value = builder.value(word, i, j, line)
        if size == 2 and number(next(words)[1]) != 0:
            raise InputError(f"row {i + 1}, column {j + 1} (line {line}): the entry is not real")
        if skew and i == j and value:
            raise InputError(f"line {line}: a skew-symmetric matrix has zeros on its diagonal")
        builder.add(i, j, value)
        if symmetry != "general" and i != j:
            builder.add(j, i, -value if skew else value)
            if listed:
                builder.seen[j, i] = builder.seen[i, j]
    kind = layout if symmetry == "general" else f"{layout}, {symmetry}"
    return builder.finish((n, m), f"Matrix Market ({kind})")


def _banner(lines: list[Line]) -> tuple[str, ...]:
    for line, text in lines:
        if start := BANNER.match(text):
            rest = " ".join(text[start.end() :].lower().split())
            kinds = _KINDS.fullmatch(rest)
            if not kinds or kinds.group(1, 2) == ("array", "pattern"):
                raise InputError(f"line {line}: unknown Matrix Market type {quoted(rest)}")
            return kinds.groups()
    raise InputError("the line '%%MatrixMarket matrix ...' is missing; add it, or give --format")


def _by_columns(n: int, m: int, symmetry: str) -> Iterator[tuple[int, int]]:
    for j in range(m):
        top = 0 if symmetry == "general" else j + (symmetry == "skew-symmetric")
        for i in range(top, n):
            yield i, j
