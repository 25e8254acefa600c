"""Code and printouts over a finite ring: GF(3) is read, and every other is refused."""

import re
from dataclasses import replace

from binetkit.formats.matrices.accounting import respelled
from binetkit.formats.options import Found
from binetkit.formats.streams import Line
from binetkit.model.fields import GF3
from binetkit.model.matrix import as_matrix
from binetkit.support.errors import InputError
from binetkit.support.text import quoted

_RING = r"\b(?:GF|(?:Finite|Galois)Field|Zmod\w*|Integers|IntegerModRing)"
_FINITE = re.compile(rf"(?:{_RING}|\bZ)\(\s*\d[^()]*\)?|\bZZ ?/ ?\d+|\bMod\([^()]*\)?")
_THREE = re.compile(r"\w+\(\s*3\s*\)|ZZ ?/ ?3|Mod\(.*,\s*3\)")
_FIELD = rf"(?:{_RING}\(\s*3\s*\)|\bZZ ?/ ?3\b)"
_ONE = rf"(?:Z\(3\)\^0|One\({_FIELD}\)|Mod\(1, ?3\))"
_SPELLINGS = [
    (rf"(?<=\])\s*\*\s*{_ONE}|(?:\A|(?<==) ?){_ONE}\s*\*\s*(?=\[)", ""),
    (r"\b0\*Z\(3\)(?!\^)", "0"),
    (r"\bZ\(3\)\^0\b", "1"),
    (r"\bZ\(3\)(?:\^1\b|(?!\^))", "2"),  # GAP's generator
    (r"\bMod\(([^()]*),\s*3\)", r"\1"),
    (_FIELD, "ZZ"),
]


def names_three(lines: list[Line]) -> bool:
    """Whether GF(3) is named."""
    rings = [(line, ring[0]) for line, text in lines for ring in _FINITE.finditer(text)]
    for line, ring in rings:
        if not _THREE.fullmatch(ring):
            raise InputError(
                f"line {line}: {quoted(ring)} suggests a finite ring, and only GF(3) is read; "
                "if the entries are meant as integers, give them alone"
            )
    return bool(rings)


def with_field_named(text: str, lines: list[Line]) -> str:
    """With GF(3) for a first argument to which one of the lines, and no other, assigns that."""
    argument = re.search(r"(?<=\()\w+(?=,)", text)
    assigned = rf"\b{argument[0]} ?:?= ?({_FIELD}[;\s]*$)?" if argument else "(?!)"
    values = [value for _, line in lines for value in re.findall(assigned, line)]
    if not (argument and values and all(values)):
        return text
    return f"{text[: argument.start()]}GF(3){text[argument.end() :]}"


def as_integers(lines: list[Line]) -> list[Line]:
    """With integers for the elements of GF(3), and ZZ for the field."""
    for pattern, plain in _SPELLINGS:
        lines = [
            Line(n, re.sub(pattern, lambda old: respelled(old[0], old.expand(plain)), text))  # noqa: B023
            for n, text in lines
        ]
    return lines


def over_three(found: Found, is_sure: bool = True) -> Found:
    """Unless the matrix itself names the field, it must look as if it were over that."""
    values = {value for _, _, value in found.matrix.entries()}
    if not (is_sure or values <= {1, 2}):
        raise InputError(
            "GF(3) is named beside the matrix, whose entries are not all 0, 1 or 2; "
            "give it alone, or as matrix(GF(3), [[…]])"
        )
    return replace(found, matrix=as_matrix(found.matrix, GF3))
