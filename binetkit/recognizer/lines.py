"""A sparse half-integral matrix whose rows and columns are treated alike.

Both are *elements*: row i is i, and column j is n + j. An element keeps its number when a pivot
takes it to the other side. Entries are held doubled, so that they are integers.
"""

from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from binetkit.model.indices import Element
from binetkit.model.matrix import Matrix

# The elements that cross a row or column -> twice the entry.
Line = dict[Element, int]
Lines = dict[Element, Line]

# Twice the nonzero entries that a binet matrix can have (Lemma 4.1).
_ALLOWED = frozenset((1, -1, 2, -2, 4, -4))


class Block(NamedTuple):
    """A connected part of the matrix."""

    rows: list[Element]
    columns: list[Element]
    # IS_CAMION: factors that make a spanning tree of the entries positive.
    signs: dict[Element, int]


class Pivot(NamedTuple):
    """The element that leaves the basis, and the one that enters it."""

    row: Element
    column: Element


class ForbiddenEntry(NamedTuple):
    """After these pivots, an entry is outside {0, ±½, ±1, ±2}. No binet matrix allows that."""

    pivots: list[Pivot]
    row: Element
    column: Element
    entry: Fraction


def forbidden_entry(matrix: Matrix) -> tuple[int, int] | None:
    """The place of an entry outside {0, ±½, ±1, ±2} (Lemma 4.1)."""
    allowed = _allowed_numerators(matrix.denominator)
    for j, column in enumerate(matrix.numerators):
        if not allowed.issuperset(column.values()):
            return min(i for i, value in column.items() if value not in allowed), j
    return None


@lru_cache(maxsize=8)
def _allowed_numerators(scale: int) -> frozenset[int]:
    return frozenset(k * scale // 2 for k in _ALLOWED if k * scale % 2 == 0)


def lines_of(matrix: Matrix) -> Lines:
    """For a half-integral matrix."""
    n, factor = matrix.shape[0], 2 // matrix.denominator
    lines: Lines = {i: {} for i in range(n)}
    for j, numerators in enumerate(matrix.numerators, n):
        column = lines[j] = {}
        for i, value in numerators.items():
            column[i] = lines[i][j] = value * factor
    return lines


def remove(lines: Lines, element: Element) -> None:
    for other in lines.pop(element):
        del lines[other][element]


def pivot(lines: Lines, row: Element, column: Element) -> ForbiddenEntry | None:
    """Turn [α c; b D] into [1/α c/α; -b/α D - bc/α] in place (section 2.1).

    After a forbidden entry, the lines are of no further use.

    >>> lines = lines_of(Matrix([[1, 1], [1, -2]]))
    >>> pivot(lines, 0, 2).entry
    Fraction(-3, 1)
    """
    c, b = lines[row], lines[column]
    alpha = c[column]
    remove(lines, row)
    remove(lines, column)
    c.pop(column)
    # With these two entries more, one rank-one update also gives the pivot's own lines.
    lines[row], lines[column] = {}, {}
    c[row], b[column] = 2, -2
    for x, left in b.items():
        line = lines[x]
        for y, right in c.items():
            scaled = line.get(y, 0) * alpha - left * right
            if not scaled:
                del line[y], lines[y][x]
            elif scaled % alpha or scaled // alpha not in _ALLOWED:
                return ForbiddenEntry([Pivot(row, column)], x, y, Fraction(scaled, 2 * alpha))
            else:
                line[y] = lines[y][x] = scaled // alpha
    return None
