"""Text in pictures: what it says, in which fonts, and how much room it takes."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Literal

from matplotlib.font_manager import FontProperties, findfont, fontManager, get_font
from matplotlib.textpath import text_to_path

from binetkit.model.matrix import Entry, Matrix
from binetkit.support.text import printable

Style = Literal["plain", "italic", "subscript"]

SIZE = 10.0
SUBSCRIPT = 0.72
LONGEST = 24
# These come with Matplotlib. STIX has the widths of Times, which SVG viewers put in its place.
_FAMILIES = ("STIXGeneral", "DejaVu Serif", "DejaVu Sans")


@dataclass(frozen=True)
class Label:
    """One line of literal text: plain runs, and letters that are each followed by a subscript."""

    runs: tuple[tuple[str, Style], ...]
    size: float = SIZE

    def __str__(self) -> str:
        return "".join(text for text, _ in self.runs)

    def then(self, text: str) -> Label:
        return joined([self, plain(text)], "")

    @property
    def widths(self) -> list[float]:
        return [
            self.size * (SUBSCRIPT if style == "subscript" else 1) * sum(map(_width, text))
            for text, style in self.runs
        ]

    @property
    def extent(self) -> complex:
        """Width and height in points, with room for the overhang of an italic f."""
        return complex(sum(self.widths) + 0.2 * self.size, 1.1 * self.size)


def plain(text: str, size: float = SIZE) -> Label:
    return Label(((text, "plain"),), size)


def symbol(letter: str, number: int | str, size: float = SIZE) -> Label:
    return Label(((letter, "italic"), (str(number), "subscript")), size)


def words(sentence: str) -> list[Label]:
    return list(map(plain, sentence.split()))


def joined(labels: Sequence[Label], joint: str = " ") -> Label:
    """One label, in the size of the first."""
    runs = list(labels[0].runs)
    for label in labels[1:]:
        for text, style in (*plain(joint).runs, *label.runs):
            if style == runs[-1][1] == "plain":
                text = runs.pop()[0] + text
            runs.append((text, style))
    return Label(tuple(run for run in runs if run[0]), labels[0].size)


def number(value: Entry) -> str:
    # A huge entry is an obstruction by itself, and Python refuses to print the hugest.
    if max(abs(value.numerator), value.denominator) >= 10**9:
        return "…"
    return ("−" if value < 0 else "") + ("½" if value in (0.5, -0.5) else str(value).lstrip("-"))


@dataclass(frozen=True)
class Names:
    """The labels of a matrix's rows and columns. `spell` rewrites what a format cannot show."""

    matrix: Matrix
    spell: Callable[[str], str] = str

    def row(self, i: int) -> Label:
        return self._label(self.matrix.row_name(i), f"e{i + 1}")

    def column(self, j: int) -> Label:
        return self._label(self.matrix.column_name(j), f"f{j + 1}")

    def _label(self, name: str, default: str) -> Label:
        name = name if name.strip() else default
        if re.fullmatch("[ef][0-9]{1,9}", name):
            return symbol(name[0], name[1:])
        text = self.spell(printable(name))
        # Cut labels may coincide, so each says which line it is.
        cut = f"{text[:11]}…{text.removesuffix(f' ({default})')[-6:]} ({default})"
        return plain(text if len(text) <= LONGEST else cut)


def families(text: str) -> list[str]:
    """The fonts to try, in order."""
    return list(dict.fromkeys([_FAMILIES[0], *filter(None, map(_family, text))]))


def in_installed_fonts(text: str) -> str:
    """The text with a code in place of each character that would come out as an empty box."""
    return "".join(c if _family(c) else f"[U+{ord(c):04X}]" for c in text)


@cache
def _family(character: str) -> str | None:
    upright = (f for f in fontManager.ttflist if (f.style, f.weight) == ("normal", 400))
    others = sorted({f.name for f in upright if not f.name.startswith("Last Resort")})
    return next((name for name in (*_FAMILIES, *others) if ord(character) in _codes(name)), None)


@cache
def _codes(family: str) -> frozenset[int]:
    try:
        return frozenset(get_font(findfont(font([family]))).get_charmap())
    except (OSError, RuntimeError):  # Removed since Matplotlib listed it, or not scalable.
        return frozenset()


def font(names: list[str], size: float = SIZE, italic: bool = False) -> FontProperties:
    """A font that owes nothing to the user's Matplotlib settings."""
    slant: Literal["italic", "normal"] = "italic" if italic else "normal"
    return FontProperties(
        family=names, style=slant, variant="normal", weight="normal", stretch="normal", size=size
    )


@cache
def _width(character: str) -> float:
    """How far the character advances the line, in ems."""
    if not (family := _family(character)):
        return 1.0
    face = font([_FAMILIES[0], family], 1)
    between, without = (
        text_to_path.get_text_width_height_descent(text, face, False)[0]
        for text in (f"|{character}|", "||")
    )
    return max(0.0, float(between - without))
