"""Set aside the elements that are in series or in parallel with another."""

from typing import NamedTuple

from binetkit.applications.scaling.dyadic import Dyadic, Exponents, log2
from binetkit.support.deadline import checkpoint


class Copy(NamedTuple):
    """`element` is in series or in parallel with `original`, and equal to it at this `offset`.

    `factor` is the only entry of its line, or the ratio of the two lines.
    """

    element: int
    original: int
    offset: int
    factor: float


def remove_copies(matrix: Dyadic, pins: Exponents) -> list[Copy]:
    """Remove, in place, each line that has one entry or is a multiple of another.

    A copy of an edge can be added to any graph, so nothing is lost. The original takes over the
    copy's pin; if it has a different one, both stay.
    """
    copies: list[Copy] = []
    changed = list(matrix.lines)
    by_shape: dict[frozenset[tuple[int, float]], int] = {}
    while changed:
        touched: dict[int, None] = {}
        for x in changed:
            checkpoint()
            if (copy := _as_copy(matrix, x, by_shape)) is None:
                continue
            if x in pins:
                wanted = pins[x] - copy.offset
                if pins.setdefault(copy.original, wanted) != wanted:
                    continue
                del pins[x]
            touched.update(dict.fromkeys(matrix.lines[x]))
            matrix.remove(x)
            copies.append(copy)
        changed = list(touched)
    return copies


def _as_copy(
    matrix: Dyadic, x: int, by_shape: dict[frozenset[tuple[int, float]], int]
) -> Copy | None:
    if not (line := matrix.lines.get(x)):
        return None
    lead = min(line)
    if len(line) == 1:
        return Copy(x, lead, -matrix.side(x) * log2(line[lead]), line[lead])
    # An outdated shape holds a removed element, so it matches no line any more.
    shape = frozenset((y, value / line[lead]) for y, value in line.items())
    if (twin := by_shape.get(shape, x)) == x or twin not in matrix.lines:
        by_shape[shape] = x
        return None
    factor = line[lead] / matrix.lines[twin][lead]
    return Copy(x, twin, -matrix.side(x) * log2(factor), factor)
