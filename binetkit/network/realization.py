"""Find a directed tree in which each column of a {0, ±1} matrix is a signed path."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from binetkit.deadline import checkpoint
from binetkit.graph import Edge
from binetkit.network.decomposition import Decomposition

# Row -> nonzero entry. Only the sign of an entry is read.
Column = Mapping[int, int]
_Arcs = dict[int, tuple[int, int]]


class Realization(NamedTuple):
    # Row -> (tail, head) of a directed tree that contains node 0; None if there is none.
    tree: dict[int, Edge] | None
    # Without a tree: columns that are not a network matrix.
    culprits: list[int]


def realize(rows: Iterable[int], columns: Sequence[Column]) -> dict[int, Edge] | None:
    """A tree on all the rows, in O(rows × columns + nonzeros) and close to linear in practice."""
    tree = realize_in_order((j, columns[j]) for j in _connected_order(columns)).tree
    if tree is None:
        return None
    return {row: tree.get(row) or ((0, -1), (-1 - row, 1)) for row in rows}


def realize_in_order(columns: Iterable[tuple[int, Column]]) -> Realization:
    """For numbered columns of two or more entries, of which each block comes in connected order."""
    decomposition, taken = Decomposition(), {}
    for j, column in columns:
        taken[j] = column
        if not len(taken) % 256:
            checkpoint()
        if not decomposition.add(column):
            return Realization(None, list(taken))
    ends = decomposition.tree()
    # A signing of a graph's cycles is unique up to reversing edges (Camion), so any tree will do.
    arcs: _Arcs = {}
    for k, column in enumerate(taken.values()):
        known = column.keys() <= arcs.keys()
        if not (_agrees(column, arcs) if known else _orient(column, ends, arcs)):
            return Realization(None, list(taken)[: k + 1])
    return Realization({row: ((tail, -1), (head, 1)) for row, (tail, head) in arcs.items()}, [])


def _connected_order(columns: Sequence[Column]) -> Iterator[int]:
    """Columns with two or more entries, breadth first, so a failure comes early and close by."""
    through: defaultdict[int, list[int]] = defaultdict(list)
    seen = [len(column) < 2 for column in columns]
    for j, column in enumerate(columns):
        for row in column:
            through[row].append(j)
    for start in range(len(columns)):
        queue = [] if seen[start] else [start]
        seen[start] = True
        for j in queue:
            yield j
            for row in columns[j]:
                if row in through:
                    for k in through.pop(row):
                        if not seen[k]:
                            seen[k] = True
                            queue.append(k)


def _agrees(column: Column, arcs: _Arcs) -> bool:
    """Whether a path is walked consistently: no node is entered twice or left twice."""
    heads = {arcs[row][value > 0] for row, value in column.items()}
    tails = {arcs[row][value < 0] for row, value in column.items()}
    return len(heads) == len(tails) == len(column)


def _orient(column: Column, ends: _Arcs, arcs: _Arcs) -> bool:
    """Walk the column's path and direct its new rows; False if the old ones disagree."""
    # The sum of (row + 1) at a node gives the way on once the way in is known.
    sums: defaultdict[int, int] = defaultdict(int)
    odd: set[int] = set()
    for row in column:
        u, v = pair = ends[row]
        sums[u] += row + 1
        sums[v] += row + 1
        odd.symmetric_difference_update(pair)
    node, row, turn, walked = min(odd), -1, 0, []
    for _ in column:
        row = sums[node] - row - 2
        onward = sum(ends[row]) - node
        arc = (node, onward) if column[row] > 0 else (onward, node)
        if row in arcs:
            direction = 1 if arcs[row] == arc else -1
            if direction == -turn:
                return False
            turn = direction
        else:
            walked.append((row, arc))
        node = onward
    for row, (u, v) in walked:
        arcs[row] = (v, u) if turn < 0 else (u, v)
    return True
