"""All trees in which given edge sets are paths, kept as a decomposition along 2-separations.

The method is that of Bixby and Wagner, "An almost linear-time algorithm for graph realization"
(1988). Each pair of twins (see `members`) can be glued either way round, and each polygon can be
put in any order. Those choices give all the trees.

Two things keep it short. A set of tree edges is a path exactly when two nodes have odd degree,
so parity is all we test. And a rigid member may have parallel edges, so bonds need no type of
their own: a member is left out of a fusion when the path enters and leaves it by parallel edges.
"""

from collections.abc import Iterable
from itertools import count, pairwise
from typing import NamedTuple

from binetkit.model.indices import Node, Row
from binetkit.network.chains import Marks, PathEnds, crossed_members, fuse
from binetkit.network.members import Member, MemberEdge, odd_nodes, split


class UndirectedTree(NamedTuple):
    ends: dict[Row, tuple[Node, Node]]
    # The nodes of each rigid member. In every tree, they are joined up in the same way.
    rigid_parts: list[set[Node]]


class Decomposition:
    """Add paths of two or more rows, each meeting an earlier one or starting a new component.

    Three edges at a node are pairwise paths, but not all three together:

    >>> star = Decomposition()
    >>> [star.add(rows) for rows in ([0, 1], [1, 2], [0, 2], [0, 1, 2])]
    [True, True, True, False]
    """

    def __init__(self) -> None:
        # Under both `row` and `~row`.
        self.edges: dict[Row, MemberEdge] = {}
        # The edge `up` of each component's root.
        self.roots: list[MemberEdge] = []
        self._new_node = count(1).__next__

    def add(self, rows: Iterable[Row]) -> bool:
        """Require the rows to be a path; `~row` means the same as `row`.

        After False, the decomposition is of no further use.
        """
        marks: Marks = {}
        fresh = []
        edges = self.edges
        for row in rows:
            if row not in edges:
                fresh.append(row)
            elif (member := (edge := edges[row]).member) in marks:
                marks[member].append(edge)
            else:
                marks[member] = [edge]
        ends = self._arrange(marks) if marks else None
        if marks and ends is None:
            return False
        if fresh:
            self._add_polygon(fresh, ends)
        return True

    def _add_polygon(self, fresh: list[Row], ends: PathEnds | None) -> None:
        """The new rows and the column's own edge lead from one end of the old rows to the other."""
        polygon = Member(polygon=True)
        polygon.up = MemberEdge(polygon)
        for row in fresh:
            self.edges[row] = self.edges[~row] = MemberEdge(polygon, row=max(row, ~row))
        if ends is None:
            self.roots.append(polygon.up)
        else:
            polygon.up = inner = MemberEdge(polygon)
            inner.twin = outer = MemberEdge(ends.member, ends.nodes)
            outer.twin = inner

    def _arrange(self, marks: Marks) -> PathEnds | None:
        """Make the marked edges a path whose two ends lie in one rigid member."""
        member = next(iter(marks))
        if len(marks) > 1:
            subtree = crossed_members(marks)
            if len(subtree) > 1:
                return fuse(subtree, marks, self._new_node)
            (member,) = subtree
        if member.polygon:
            return self._arrange_polygon(member, marks[member])
        odd = odd_nodes(marks[member])
        return PathEnds(member, odd) if len(odd) == 2 else None

    def _arrange_polygon(self, polygon: Member, path: list[MemberEdge]) -> PathEnds:
        """The path and the rest of the polygon become parallel."""
        rest = polygon.edges.keys() - path if len(path) + 1 == len(polygon.edges) else ()
        for side in path, rest:
            # A side that is one twin has its ends in the neighbouring member already.
            if len(side) == 1 and (twin := next(iter(side)).twin):
                return PathEnds(twin.member, twin.ends)
        bond, ends = Member(polygon=False), {self._new_node(), self._new_node()}
        split(polygon, path, bond, ends, ends)
        return PathEnds(bond, ends)

    def tree(self) -> UndirectedTree:
        """One of the trees. Node 0 joins the components."""
        ends: dict[Row, tuple[Node, Node]] = {}
        rigid_parts = []
        pending = [(root, 0, self._new_node()) for root in self.roots]
        while pending:
            up, u, v = pending.pop()
            edges = [edge for edge in up.member.edges if edge is not up]
            if up.member.polygon:
                stops = [u, *(self._new_node() for _ in edges[1:]), v]
                pairs = list(pairwise(stops))
            else:
                # A fixed order, so that the compiled twin can give the same tree.
                names = dict(zip(sorted(up.ends, reverse=True), (u, v), strict=True))
                own = (sorted(edge.ends, reverse=True) for edge in edges)
                pairs = [(names.get(a, a), names.get(b, b)) for a, b in own]
                rigid_parts.append({u, v}.union(*pairs))
            for edge, pair in zip(edges, pairs, strict=True):
                if edge.twin:
                    pending.append((edge.twin, *pair))
                elif edge.row is not None:
                    ends[edge.row] = pair
        return UndirectedTree(ends, rigid_parts)
