"""Strip zero, unit and repeated lines, and split into blocks (Lemmas 4.4 and 4.6)."""

from collections.abc import Callable, Container, Iterator
from functools import cache
from typing import NamedTuple

from binetkit.model.graph import Edge, reversed_edge
from binetkit.model.indices import Element, Node
from binetkit.recognizer.lines import Block, Line, Lines
from binetkit.support.deadline import checkpoint
from binetkit.support.stats import counted

# Removals between two looks at the clock.
_CLOCK_INTERVAL = 256


class Removal(NamedTuple):
    """The line `element` was zero, or `sign` times a unit line at `partner` or `partner`'s line."""

    element: Element
    partner: Element | None = None
    sign: int = 1


@counted("reductions")
def strip(lines: Lines) -> list[Removal]:
    """Remove lines in place while Lemma 4.4 can put them back.

    >>> from binetkit import Matrix
    >>> from binetkit.recognizer.lines import lines_of
    >>> lines = lines_of(Matrix.from_entries((2, 2), [(0, 0, 2), (0, 1, -2)]))
    >>> [removal.element for removal in strip(lines)], lines
    ([1, 3], {0: {2: 4}, 2: {0: 4}})
    """
    # A fingerprint is a line's product with scrambled weights. It only proposes a repeat, and a
    # comparison confirms it.
    size = len(lines)
    weights, prints = _weights(size.bit_length()), [0] * size
    for x, line in lines.items():
        product = 0
        for y, value in line.items():
            product += value * weights[y]
        prints[x] = product
    seen: dict[int, Element] = {}
    removals, pending = [], dict.fromkeys(reversed(lines))
    while pending:
        x, _ = pending.popitem()
        if not (line := lines[x]):
            removal = Removal(x)
        elif len(line) == 1 and abs(value := next(iter(line.values()))) == 2:
            removal = Removal(x, next(iter(line)), value // 2)
        elif (twin := seen.setdefault(abs(prints[x]), x)) == x:
            continue
        elif twin in lines and (sign := _ratio(line, lines[twin])):
            removal = Removal(x, twin, sign)
        else:
            seen[abs(prints[x])] = x
            continue
        removals.append(removal)
        if not len(removals) % _CLOCK_INTERVAL:
            checkpoint()
        for y, value in lines.pop(x).items():
            del lines[y][x]
            prints[y] -= value * weights[x]
            pending[y] = None
    return removals


@cache
def _weights(digits: int) -> list[int]:
    return [pow(x + 7919, 5, 2**31 - 1) for x in range(1 << digits)]


def _ratio(line: Line, other: Line) -> int:
    """1 or -1 if the lines are equal or opposite, and else 0."""
    if line == other:
        return 1
    return -1 if other == {y: -value for y, value in line.items()} else 0


def blocks(lines: Lines, rows: Container[Element]) -> Iterator[Block]:
    """The connected parts. `rows` tells the rows from the columns."""
    done: set[Element] = set()
    for start in lines:
        if start not in done:
            signs, queue = {start: 1}, [start]
            for x in queue:
                if len(signs) + len(done) == len(lines):
                    break
                line = lines[x]
                for y in line:
                    if y not in signs:
                        signs[y] = signs[x] if line[y] > 0 else -signs[x]
                        queue.append(y)
            done.update(queue)
            queue.sort()
            yield Block([x for x in queue if x in rows], [x for x in queue if x not in rows], signs)


def restore(
    edges: dict[Element, Edge],
    removals: list[Removal],
    rows: Container[Element],
    new_node: Callable[[], Node],
) -> None:
    """Put the lines back: a column as a parallel edge, a row by subdividing an edge."""
    for x, partner, sign in reversed(removals):
        edge = () if partner is None else edges[partner]
        if x in rows:
            node = new_node()
            way = edge[0][1] if edge else 1
            if partner is None:
                # A zero row is a half-edge on its own.
                edge = ((node, 1),)
            elif partner in rows:
                # A repeated row takes over the far half of its partner.
                edges[partner], edge = (edge[0], (node, -way)), ((node, way), *edge[1:])
            else:
                # A unit row leads to a new end of its column's edge.
                edges[partner] = (node, way), *edge[1:]
                edge = *reversed_edge(edge[:1]), (node, way)
        edges[x] = edge if sign > 0 else reversed_edge(edge)
