"""Whether a row can close a tree into the basic cycle, and where that cycle would run.

Suppose that the row e is on the only basic cycle. Switch so that the other basic edges form a
directed tree T, and e has heads at its nodes v and w. T then represents the columns that avoid e,
and each column through e consists of e, a path from v and a path from w:

      a <─── path ─── v <── e ──> w ─── path ───> b

So all those paths start at no more than two nodes. The network test gives one of many possible
trees, but all of them agree on each rigid part, up to reversing every edge. We therefore contract
the tree onto a rigid part, which keeps e on the cycle, and count the starts there.

If there are two starts, they are v and w, which gives a guess at the central pair.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import combinations

from binetkit.model.assembly import BasicEdges
from binetkit.model.graph import End
from binetkit.model.indices import Node, Row, RowSet
from binetkit.recognizer.nonnegative import Nonnegative
from binetkit.support.bitset import bitset, members
from binetkit.support.stats import counted

# Each node's edges, with their other nodes.
_Incident = dict[Node, list[tuple[Row, Node]]]
RowPair = tuple[Row, Row]


@counted("closing a tree")
def closing_pairs(
    matrix: Nonnegative, row: Row, tree: BasicEdges, rigid_parts: Sequence[set[Node]]
) -> list[RowPair] | None:
    """Guesses at the central pair, or None if the row is on no such cycle.

    `tree` and `rigid_parts` are from the network test of the columns that avoid the row. Only the
    largest part is looked at, since the small ones seldom rule a row out.
    """
    if not rigid_parts:
        return []
    incident = _incident(tree)
    home = _nearest(incident, max(rigid_parts, key=len))
    ends = ((i, home[tail], home[head]) for i, ((tail, _), (head, _)) in tree.items())
    possible = _starts(matrix, row, {i: (tail, head) for i, tail, head in ends if tail != head})
    pairs = []
    for sign, starts in possible.items():
        for v, w in combinations(starts, 2):
            cycle = 1 << row | _between(incident, v, w)
            pairs += _turns(tree | {row: ((v, sign), (w, sign))}, cycle)[:2]
    return pairs if possible else None


def _turns(basic: BasicEdges, cycle: RowSet) -> list[RowPair]:
    """The neighbours on a cycle that both enter, or both leave, their common node."""
    meeting: dict[End, list[Row]] = {}
    for row in members(cycle):
        for end in basic[row]:
            meeting.setdefault(end, []).append(row)
    return [(rows[0], rows[1]) for rows in meeting.values() if len(rows) == 2]


def _incident(tree: BasicEdges) -> _Incident:
    incident: _Incident = {}
    for i, ((tail, _), (head, _)) in tree.items():
        incident.setdefault(tail, []).append((i, head))
        incident.setdefault(head, []).append((i, tail))
    return incident


def _nearest(incident: _Incident, part: set[Node]) -> dict[Node, Node]:
    """For each node of the tree, the node of the part that it is contracted to."""
    home = {node: node for node in part}
    queue = sorted(part)
    for node in queue:
        for _, onward in incident[node]:
            if onward not in home:
                home[onward] = home[node]
                queue.append(onward)
    return home


def _starts(
    matrix: Nonnegative, row: Row, tree: dict[Row, tuple[Node, Node]]
) -> dict[int, Counter[Node]]:
    """The nodes v and w that the columns through the row demand, for each direction that works."""
    kept = bitset(tree)
    # For the tree as it is and reversed: node -> the most paths that one column starts there.
    demands: dict[int, Counter[Node]] = {1: Counter(), -1: Counter()}
    for column in {matrix.columns[j].on(kept) for j in members(matrix.through[row])}:
        outflow: dict[Node, int] = {}
        for i in *members(column.support), *members(column.twos):
            tail, head = tree[i]
            outflow[tail] = outflow.get(tail, 0) + 1
            outflow[head] = outflow.get(head, 0) - 1
        for direction in list(demands):
            demands[direction] |= {node: direction * flow for node, flow in outflow.items() if flow}
            if demands[direction].total() > 2:
                del demands[direction]
        if not demands:
            break
    return demands


def _between(incident: _Incident, start: Node, goal: Node) -> RowSet:
    paths, queue = {start: 0}, [start]
    for node in queue:
        for i, onward in incident[node]:
            if onward not in paths:
                paths[onward] = paths[node] | 1 << i
                queue.append(onward)
    return paths[goal]
