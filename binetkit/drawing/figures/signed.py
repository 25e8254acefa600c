"""The picture of a signed graph, and a sheet of many pictures."""

from collections.abc import Sequence
from dataclasses import replace
from math import sqrt

from binetkit.drawing.figures.graph import MAX_NONBASIC, MAX_ROWS, placed
from binetkit.drawing.labels import plain
from binetkit.drawing.layout.fitting import PAGE_WIDTH, Drawing
from binetkit.drawing.layout.routing import route
from binetkit.drawing.request import Request, too_narrow
from binetkit.drawing.scene import BLACK, RED, CaptionedScene, Route, Scene, Text, Wire, node_label
from binetkit.model.graph import Representation
from binetkit.model.listed import spanning
from binetkit.model.signed_graph import SignedGraph
from binetkit.support.errors import InputError

MAX_FIGURES = 200
_CAPTION = 12.0


def signed_scene(graph: SignedGraph, request: Request) -> Scene:
    """The layout is that of a basis. A balanced component gets a half-edge that is not drawn."""
    if graph.nodes > MAX_ROWS or len(graph.edges) > MAX_ROWS + MAX_NONBASIC:
        limit = f"{MAX_ROWS} nodes and {MAX_ROWS + MAX_NONBASIC} edges"
        raise InputError(f"cannot lay out this signed graph: the limit is {limit}")
    if not graph.edges:
        row = tuple(complex(30 * v) for v in range(graph.nodes))
        return Scene(
            row, notes=() if row else (Text(0, plain("The empty graph")),), width=request.width
        )
    listed = graph.listed()
    basic, anchored = spanning(listed, graph.nodes, None)
    others = sorted(set(range(len(listed))).difference(basic))
    unseen = [((v, 1),) for v in sorted(set(range(graph.nodes)).difference(anchored))]
    whole = Representation(
        (*unseen, *(listed[k].ends for k in basic)), tuple(listed[k].ends for k in others)
    )
    nodes, wires = placed(whole, 1.8 * sqrt(graph.nodes)), []
    for k in basic + others:
        mark, colour = ("+", BLACK) if graph.edges[k].sign > 0 else ("−", RED)
        ends = tuple((v, 0) for v, _ in listed[k].ends)
        wires.append(Wire(f"edge{k}", ends, False, plain(mark), colour))
    drawing = Drawing(nodes, wires, route(whole, nodes)[1][len(unseen) :], [])
    if request.width and drawing.least_width > request.width:
        raise too_narrow(drawing.least_width)
    width = request.width or max(PAGE_WIDTH, drawing.least_width)
    return drawing.fitted(width, exactly=bool(request.width))


def sheet_scene(figures: Sequence[tuple[str, Scene]], width: float | None) -> Scene:
    """In lines from the top, each with its caption below it. A wide one has a line to itself."""
    room, corner, depth = width or PAGE_WIDTH, 0j, 0.0
    nodes: list[complex] = []
    routes: list[Route] = []
    notes: list[Text] = []
    for caption, scene in figures:
        (low, high), label = scene.frame, plain(caption)
        size = complex(max((high - low).real, label.extent.real + 8), (high - low).imag)
        if corner.real and corner.real + size.real > room:
            corner, depth = (corner.imag - depth) * 1j, 0
        shift = corner + size.conjugate() / 2 - (low + high) / 2
        nodes += (at + shift for at in scene.nodes)
        routes += (_moved(each, shift) for each in scene.routes)
        notes += (Text(at + shift, node_label(v)) for v, at in enumerate(scene.nodes))
        notes += (replace(note, centre=note.centre + shift) for note in scene.notes)
        notes.append(Text(corner + complex(size.real / 2, -size.imag - _CAPTION / 3), label))
        corner, depth = corner + size.real, max(depth, size.imag + 2 * _CAPTION)
    wires = tuple(
        replace(wire, key=f"figure{k}_{wire.key}")
        for k, (_, scene) in enumerate(figures, 1)
        for wire in scene.wires
    )
    texts = *(each.text for each in routes), *notes
    return CaptionedScene(tuple(nodes), wires, tuple(routes), notes=texts)


def _moved(each: Route, shift: complex) -> Route:
    arrows, bars = (tuple(points + shift for points in marks) for marks in (each.arrows, each.bars))
    leader = None if each.leader is None else each.leader + shift
    text = replace(each.text, centre=each.text.centre + shift)
    return Route(each.curve + shift, arrows, bars, text, leader, each.cuts)
