"""The picture of a "yes": the bidirected graph, with parallel nonbasic edges in bundles."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from math import sqrt

from binetkit.drawing.labels import Label, Names, joined, number, plain, words
from binetkit.drawing.layout.fitting import PAGE_WIDTH, Drawing, room_in_units
from binetkit.drawing.layout.placement import place
from binetkit.drawing.layout.routing import route
from binetkit.drawing.request import Request, too_narrow
from binetkit.drawing.scene import BLACK, BLUE, GREY, RED, Points, Scene, Text, Wire
from binetkit.model.graph import Edge, Representation, reversed_edge

MAX_ROWS, MAX_NONBASIC = 100, 200
_SLACK = 1.3  # A picture that no page can hold need not be as tight as it could be.
_LONGEST_LIST = 52.0  # Points. A bundle with a longer list of names is listed in the caption.


def wires(graph: Representation, names: Names, request: Request) -> list[Wire]:
    """The basic edges and then the nonbasic ones asked for, with a fundamental circuit marked."""
    column = request.column
    rest = BLACK if column is None else GREY
    found = []
    for i, edge in enumerate(graph.basic):
        weight = 0 if column is None else names.matrix[i, column]
        label = names.row(i).then(f": {number(weight)}") if weight else names.row(i)
        found.append(Wire(f"e{i + 1}", edge, True, label, RED if weight else rest))
    for j, edge in enumerate(graph.nonbasic):
        if request.shows(j):
            colour = BLUE if j == column else rest
            found.append(Wire(f"f{j + 1}", edge, False, names.column(j), colour))
    return found


def bundled(single: Sequence[Wire]) -> list[Wire]:
    """One wire for the nonbasic edges of one colour that are equal or each other's reverse."""
    bundles: dict[object, list[Wire]] = {}
    for wire in single:
        kind = wire.key if wire.basic else (_undirected(wire.ends), wire.colour)
        bundles.setdefault(kind, []).append(wire)
    return [_bundle(members) if members[1:] else members[0] for members in bundles.values()]


def _undirected(edge: Edge) -> Edge:
    return min(tuple(sorted(edge)), tuple(sorted(reversed_edge(edge))))


def _bundle(members: list[Wire]) -> Wire:
    label = joined(_listed(members))
    if label.extent.real > _LONGEST_LIST:
        label = members[0].label.then(f" (×{len(members)})")
    return replace(members[0], label=label, members=tuple(members))


def _listed(members: Sequence[Wire]) -> list[Label]:
    """Their names with commas, and a minus for each that runs against the first."""
    ends = sorted(members[0].ends)
    signed = [joined([plain("−" * (sorted(m.ends) != ends)), m.label], "") for m in members]
    return [*(name.then(",") for name in signed[:-1]), signed[-1]]


def can_lay_out(
    graph: Representation, request: Request, rows: int = MAX_ROWS, nonbasic: int = MAX_NONBASIC
) -> bool:
    shown = {_undirected(edge) for j, edge in enumerate(graph.nonbasic) if request.shows(j)}
    return graph.nodes <= rows and len(shown) <= nonbasic


def graph_scene(
    graph: Representation, names: Names, request: Request, usual_width: float = PAGE_WIDTH
) -> Scene:
    """If no width is requested, the picture keeps within the usual one where it can."""
    drawn = bundled(wires(graph, names, request))
    if not drawn:
        return Scene(notes=(Text(0, plain("The empty graph")),), width=request.width)
    caption = list(_caption(graph, drawn, request)) if request.caption else []
    shown = Representation(graph.basic, tuple(wire.ends for wire in drawn[graph.nodes :]))
    # Edges that are left out still place the nodes, so that a series of figures looks alike.
    distinct = tuple(dict.fromkeys(map(_undirected, graph.nonbasic)))
    placing = Representation(graph.basic, distinct) if len(distinct) <= MAX_NONBASIC else shown
    width = request.width or usual_width
    # The second try is the same for every width, so the width that a refusal names will do.
    for room in room_in_units(width, graph.nodes), sqrt(graph.nodes):
        nodes = placed(placing, room)
        drawing = Drawing(nodes, drawn, route(shown, nodes)[1], caption)
        if drawing.least_width <= width:
            return drawing.fitted(width, exactly=bool(request.width))
        if not request.width:
            return drawing.fitted(_SLACK * drawing.least_width, exactly=False)
    raise too_narrow(drawing.least_width)


@lru_cache(maxsize=8)  # Jupyter asks for the page and for the picture.
def placed(graph: Representation, room: float) -> Points:
    # Small graphs are cheap and are the ones that get printed, so they get several tries.
    if 2 < graph.nodes <= 16 and len(graph.nonbasic) <= 32:
        placements = (place(graph, seed, room) for seed in range(4))
        return min(placements, key=lambda nodes: route(graph, nodes)[0])
    return place(graph, 0, room)


def _caption(graph: Representation, drawn: list[Wire], request: Request) -> Iterator[list[Label]]:
    for wire in drawn:
        if wire.members and wire.label != joined(listed := _listed(wire.members)):
            yield [wire.label.then(":"), *listed]
    m = len(graph.nonbasic)
    if hidden := m - sum(map(request.shows, range(m))):
        yield words(f"Not drawn: {hidden} of the {m} nonbasic edges.")
