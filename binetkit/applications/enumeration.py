"""Every bidirected graph that represents a matrix.

A node is a row of [B N], and so a vector in the row space of [I A]. Contracting the edge of A's
last row turns a graph of A into one graph of the other rows: a link's two nodes are added up, with
the signs that cancel the link, and the node of a half-edge or a loop is dropped. So undoing that in
all ways, row by row, meets every graph exactly once.
"""

import time
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import product

from binetkit.model.graph import Representation, edge_from_column
from binetkit.model.indices import Element, Row
from binetkit.model.matrix import Matrix, rational
from binetkit.recognizer import is_binet
from binetkit.results.verification import verify
from binetkit.support.components import components
from binetkit.support.deadline import checkpoint, limited_to
from binetkit.support.errors import InternalError

# A node, by its nonzeros: the heads less the tails that each edge has there.
_Node = dict[Element, int]
# The least and the greatest entry that a new node may have for an edge.
_Room = Callable[[Element], tuple[int, int]]


def representations(matrix: object, time_limit: float | None = None) -> Iterator[Representation]:
    """Every graph with a square, nonsingular B and B·A = N, one at a time.

    Two graphs count as the same if their matrices [B N] differ only in the order and the signs of
    the rows: by renaming and switching nodes. Edges keep their names and directions. A positive
    loop has a zero column, and counts as a loose edge. The number can be exponential; once
    `time_limit` seconds have been spent on the search, it raises `UndecidedError`.

    >>> [graph.B.tolist() for graph in representations([[1]])]  # half-edges, or loops
    [[[1]], [[2]]]
    >>> len(list(representations([[1], [1]]))), list(representations([[3]]))
    (6, [])
    """
    exact = rational(matrix)
    with limited_to(time_limit):
        return _timed(_graphs(exact), time_limit)


def _timed(graphs: Iterator[Representation], seconds: float | None) -> Iterator[Representation]:
    """The limit must not bind the caller's own code between two graphs."""
    spent = 0.0
    while True:
        start = time.monotonic()
        with limited_to(None if seconds is None else max(0, seconds - spent)):
            graph = next(graphs, None)
        spent += time.monotonic() - start
        if graph is None:
            return
        yield graph


def _graphs(matrix: Matrix) -> Iterator[Representation]:
    if not is_binet(matrix):
        return
    n, lines = len(matrix), matrix.lines()
    order, found = _row_order(lines[:n]), False
    stack = [iter([list[_Node]()])]
    while stack:
        if (nodes := next(stack[-1], None)) is None:
            stack.pop()
        elif len(nodes) < n:
            stack.append(_uncontracted(matrix, lines, nodes, order[len(nodes)]))
        else:
            columns: list[dict[int, int]] = [{} for _ in lines]
            for v, node in enumerate(nodes):
                for x, value in node.items():
                    columns[x][v] = value
            edges = tuple(map(edge_from_column, columns))
            if not verify(matrix, graph := Representation(edges[:n], edges[n:])):
                raise InternalError("a graph of the enumeration does not represent the matrix")
            found = True
            yield graph
    if not found:
        raise InternalError("the matrix is binet, but the enumeration found no graph")


def _row_order(rows: list[_Node]) -> list[Row]:
    """Next comes the row that shares most columns with those before it, which leaves it few places.

    A row that repeats another, or has one entry, has many. Those come last.
    """
    supports = [frozenset(row) for row in rows]
    first = {support: i for i, support in reversed(list(enumerate(supports)))}
    waiting = {i for support, i in first.items() if len(support) > 1}
    order, met = [], set[Element]()
    while waiting:
        checkpoint()
        i = max(waiting, key=lambda i: (len(supports[i] & met), len(supports[i]), -i))
        waiting.remove(i)
        order.append(i)
        met |= supports[i]
    return order + sorted(set(range(len(rows))).difference(order))


def _uncontracted(
    matrix: Matrix, lines: list[_Node], nodes: list[_Node], row: Row
) -> Iterator[list[_Node]]:
    """The graphs with one more node in which contracting `row` gives this one."""
    n, ends = len(matrix), Counter[Element]()
    for node in nodes:
        for x, value in node.items():
            ends[x] += abs(value)

    def spare(x: Element) -> tuple[int, int]:
        return ends[x] - 2, 2 - ends[x]

    half_edges = [x for x, count in ends.items() if x < n and count == 1]
    for own in 1, 2:
        for new in _new_nodes(matrix, lines, row, own, half_edges, spare):
            yield [*nodes, new]
    for v, old in enumerate(nodes):

        def share(x: Element, old: _Node = old) -> tuple[int, int]:
            # A loose edge may have been parallel to the link.
            value = old.get(x, 0)
            return (min(0, value), max(0, value)) if ends[x] else (-1, 1)

        for new in _new_nodes(matrix, lines, row, 1, [x for x in old if x < n], share):
            rest = {x: value for x in old | new if (value := old.get(x, 0) - new.get(x, 0))}
            yield [*nodes[:v], rest, *nodes[v + 1 :], new]


def _new_nodes(
    matrix: Matrix, lines: list[_Node], row: Row, own: int, free: list[Row], room: _Room
) -> Iterator[_Node]:
    """The integer vectors within `room` that are `own` at `row`, and 0 at rows that are not `free`.

    Free rows that no chain of columns links are chosen independently.
    """
    checkpoint()
    scale = matrix.denominator
    crossing: dict[Element, list[Row]] = {y: [] for y in lines[row]}
    for i in free:
        for y in lines[i]:
            crossing.setdefault(y, []).append(i)

    def fits(chosen: _Node, y: Element) -> bool:
        """Complete the column y, if all of its free rows are chosen."""
        if all(i in chosen for i in crossing[y]):
            total = own * lines[row].get(y, 0) + sum(chosen[i] * lines[i][y] for i in crossing[y])
            chosen[y], rest = divmod(total, scale)
            low, high = room(y)
            return not rest and low <= chosen[y] <= high
        return True

    def solutions(rows: list[Row]) -> list[_Node]:
        partial: list[_Node] = [{}]
        for i in rows:
            checkpoint()
            low, high = room(i)
            longer = (chosen | {i: value} for chosen in partial for value in range(low, high + 1))
            partial = [chosen for chosen in longer if all(fits(chosen, y) for y in lines[i])]
        return partial

    fixed = {row: own}
    if all(fits(fixed, y) for y, rows in crossing.items() if not rows):
        groups = components(free, lambda i: (k for y in lines[i] for k in crossing[y]))
        for choice in product(*map(solutions, groups)):
            checkpoint()
            yield {x: value for part in (fixed, *choice) for x, value in part.items() if value}
