"""All trees in which given edge sets are paths, kept as a decomposition along 2-separations.

The method is that of Bixby and Wagner, "An almost linear-time algorithm for graph realization"
(1988). Members are polygons, whose edges can come in any order, and rigid graphs. Twin edges
join them in a tree, and each pair of twins can be glued either way round.

Two things keep it short. A set of tree edges is a path exactly when two nodes have odd degree,
so parity is all we test. And a rigid member may have parallel edges, so bonds need no type of
their own: a member is left out of a merge when the path enters and leaves it by parallel edges.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Sequence, Set
from itertools import count, pairwise

Nodes = Set[int]
_NOWHERE: Nodes = frozenset()


class _Edge:
    __slots__ = ("ends", "member", "row", "twin")

    def __init__(self, member: _Member, ends: Nodes = _NOWHERE, row: int | None = None) -> None:
        self.member, self.ends, self.row = member, ends, row
        self.twin: _Edge | None = None
        member.edges[self] = None


class _Member:
    __slots__ = ("edges", "polygon", "up")
    up: _Edge  # Leads to the parent; in the root, the first column's edge.

    def __init__(self, polygon: bool) -> None:
        self.polygon = polygon
        self.edges: dict[_Edge, None] = {}

    def adopt(self, edge: _Edge, ends: Nodes = _NOWHERE) -> None:
        edge.member, edge.ends = self, ends
        self.edges[edge] = None


# How the path crosses one member of a chain: the pole at which it enters and the one beside that,
# the same two where it leaves, and whether the member's edges move into the merged graph.
_Passage = tuple[int, int, int, int, bool]
_Marks = dict[_Member, list[_Edge]]
_Links = dict[_Member, dict[_Edge, _Edge]]


def _odd_nodes(edges: Iterable[_Edge]) -> set[int]:
    odd: set[int] = set()
    for edge in edges:
        odd ^= edge.ends
    return odd


def _spanning_links(marks: _Marks) -> _Links:
    """A subtree that joins the marked members, found by climbing from each in turn."""
    links: _Links = {member: {} for member in marks}
    climbers = deque(marks)
    while len(climbers) > 1:
        member = climbers.popleft()
        twin = member.up.twin
        if twin is None:
            climbers.append(member)
            continue
        if twin.member not in links:
            links[twin.member] = {}
            climbers.append(twin.member)
        links[member][member.up] = twin
        links[twin.member][twin] = member.up
    return links


def _prune(links: _Links, marks: _Marks) -> None:
    """Drop leaves in which the path runs from pole to pole: their twin stands for it."""
    leaves = [member for member, own in links.items() if len(own) == 1]
    for member in leaves:
        if len(links[member]) != 1:
            continue
        ((edge, twin),) = links[member].items()
        if path := marks.get(member):
            if member.polygon:
                if len(path) + 1 < len(member.edges):
                    continue
            elif _odd_nodes(path) != edge.ends:
                continue
            marks.setdefault(twin.member, []).append(twin)
        del links[member], links[twin.member][twin]
        if len(links[twin.member]) == 1:
            leaves.append(twin.member)


def _attach(part: _Member, host: _Member, ends: Nodes, poles: Nodes = _NOWHERE) -> None:
    """Let one edge of the host stand for the part."""
    above = part.up in part.edges
    if part.polygon and len(part.edges) == 1:
        (outer,) = part.edges
        host.adopt(outer, ends)
    else:
        inner, outer = _Edge(part, poles), _Edge(host, ends)
        inner.twin, outer.twin = outer, inner
        if not above:
            part.up = inner
    if above:
        host.up = outer


def _split(polygon: _Member, path: Sequence[_Edge], host: _Member, on: Nodes, off: Nodes) -> None:
    """Hang the polygon's path edges between the nodes `on`, and its others between `off`."""
    if len(path) == 1:
        (edge,) = path
        del polygon.edges[edge]
        host.adopt(edge, on)
        if edge is polygon.up:
            host.up = edge
    elif path:
        part = _Member(polygon=True)
        part.up = polygon.up
        for edge in path:
            del polygon.edges[edge]
            part.adopt(edge)
        _attach(part, host, on)
    if polygon.edges:
        _attach(polygon, host, off)


class Decomposition:
    """Add paths of two or more rows, each meeting an earlier one or starting a new component."""

    def __init__(self) -> None:
        self._edges: dict[int, _Edge] = {}
        self._roots: list[_Edge] = []
        self._nodes = count(1)

    def add(self, rows: Iterable[int]) -> bool:
        """Require the rows to be a path; `~row` means the same as `row`.

        After False, the decomposition is of no further use.
        """
        marks: _Marks = {}
        fresh = []
        edges = self._edges
        for row in rows:
            if row not in edges:
                fresh.append(row)
            elif (member := (edge := edges[row]).member) in marks:
                marks[member].append(edge)
            else:
                marks[member] = [edge]
        place = self._close(marks) if marks else None
        if marks and place is None:
            return False
        if fresh:
            polygon = _Member(polygon=True)
            polygon.up = _Edge(polygon)
            for row in fresh:
                edges[row] = edges[~row] = _Edge(polygon, row=max(row, ~row))
            if place is None:
                self._roots.append(polygon.up)
            else:
                polygon.up = inner = _Edge(polygon)
                inner.twin = outer = _Edge(*place)
                outer.twin = inner
        return True

    def _close(self, marks: _Marks) -> tuple[_Member, Nodes] | None:
        """Make the marked edges a path whose two ends lie in one rigid member."""
        member = next(iter(marks))
        if len(marks) > 1:
            links = _spanning_links(marks)
            _prune(links, marks)
            if len(links) > 1:
                return self._merge(links, marks)
            (member,) = links
        path = marks[member]
        if not member.polygon:
            odd = _odd_nodes(path)
            return (member, odd) if len(odd) == 2 else None
        for side in path, member.edges.keys() - path if len(path) + 1 == len(member.edges) else ():
            if len(side) == 1 and (twin := next(iter(side)).twin):
                return twin.member, twin.ends
        bond, ends = _Member(polygon=False), {next(self._nodes), next(self._nodes)}
        _split(member, path, bond, ends, ends)
        return bond, ends

    def _merge(self, links: _Links, marks: _Marks) -> tuple[_Member, Nodes] | None:
        """Fuse a chain of members, with one end of the path in each outer one."""
        outer = [member for member, own in links.items() if len(own) == 1]
        if len(outer) != 2:
            return None
        chain: list[_Member] = []
        passages: list[_Passage] = []
        member, entry, largest, size = outer[0], None, 0, 0
        while True:
            one, *other = links[member]
            leave = one if one is not entry else other[0] if other else None
            passage = self._passage(member, marks.get(member, ()), entry, leave)
            if passage is None:
                return None
            if passage[-1] and len(member.edges) > size:
                largest, size = len(chain), len(member.edges)
            chain.append(member)
            passages.append(passage)
            if leave is None:
                break
            entry = links[member][leave]
            member = entry.member
        # The largest member keeps its nodes, so an edge is renamed O(log n) times.
        host = chain[largest] if size else _Member(polygon=False)
        name = _glued_names(passages, largest).get
        for member, (x, x2, y, y2, absorbed) in zip(chain, passages, strict=True):
            for edge in links[member]:
                del member.edges[edge]
            if member.polygon:
                on, off = {name(x, x), name(y, y)}, {name(x2, x2), name(y2, y2)}
                _split(member, marks.get(member, ()), host, on, off)
            elif not absorbed:
                _attach(member, host, {name(x, x), name(x2, x2)}, next(iter(links[member])).ends)
            elif member is not host:
                for edge in member.edges:
                    u, v = edge.ends
                    edge.member, edge.ends = host, {name(u, u), name(v, v)}
                host.edges.update(member.edges)
                if member.up in member.edges:
                    host.up = member.up
        start, end = passages[0][0], passages[-1][2]
        return host, {name(start, start), name(end, end)}

    def _passage(
        self, member: _Member, path: Sequence[_Edge], entry: _Edge | None, leave: _Edge | None
    ) -> _Passage | None:
        new = self._nodes.__next__
        if member.polygon:
            x, y = new(), new()
            if entry is None or leave is None:
                return x, new() if entry else x, y, new() if leave else y, False
            x2 = new()
            y2 = new() if len(path) + 2 < len(member.edges) else x2
            return x, x2, y if path else x, y2, False
        odd = _odd_nodes(path)
        for x in entry.ends if entry else odd:
            for y in leave.ends if leave else odd:
                if odd != {x} ^ {y}:
                    continue
                if entry and leave and entry.ends == leave.ends:
                    u, v = new(), new()
                    return (u, v, v, u, False) if odd else (u, v, u, v, False)
                x2 = sum(entry.ends) - x if entry else x
                return x, x2, y, sum(leave.ends) - y if leave else y, True
        return None

    def tree(self) -> dict[int, tuple[int, int]]:
        """The two nodes of each row in one of the trees. Node 0 joins the components."""
        ends: dict[int, tuple[int, int]] = {}
        pending = [(root, 0, next(self._nodes)) for root in self._roots]
        while pending:
            up, u, v = pending.pop()
            edges = [edge for edge in up.member.edges if edge is not up]
            if up.member.polygon:
                stops = [u, *(next(self._nodes) for _ in edges[1:]), v]
                pairs = list(pairwise(stops))
            else:
                names = dict(zip(up.ends, (u, v), strict=True))
                pairs = [(names.get(a, a), names.get(b, b)) for a, b in (e.ends for e in edges)]
            for edge, pair in zip(edges, pairs, strict=True):
                if edge.twin:
                    pending.append((edge.twin, *pair))
                elif edge.row is not None:
                    ends[edge.row] = pair
        return ends


def _glued_names(passages: list[_Passage], fixed: int) -> dict[int, int]:
    """Identify each exit with the next entry, working outwards from the member `fixed`."""
    names: dict[int, int] = {}
    for k in range(fixed + 1, len(passages)):
        (x, x2, _, _, _), (_, _, y, y2, _) = passages[k], passages[k - 1]
        names[x], names[x2] = names.get(y, y), names.get(y2, y2)
    for k in reversed(range(fixed)):
        (_, _, y, y2, _), (x, x2, _, _, _) = passages[k], passages[k + 1]
        names[y], names[y2] = names.get(x, x), names.get(x2, x2)
    return names
