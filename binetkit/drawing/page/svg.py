"""A graph's scene as an <svg> element whose edges know their elements."""

from collections.abc import Iterable

from binetkit.drawing.labels import SUBSCRIPT, Label
from binetkit.drawing.page.markup import tag, text
from binetkit.drawing.scene import Route, Scene, Text, Wire, node_label, trace

_WEIGHT = 24  # Room for a weight after the outermost labels.
_LEAST = 300 + 220j  # A small graph is not blown up to fill the window.


def to_svg(scene: Scene, rows: int) -> str:
    """It needs no style sheet, so that it can stand alone as an image."""
    low, high = scene.frame[0] - _WEIGHT, scene.frame[1] + _WEIGHT
    size = complex(max((high - low).real, _LEAST.real), max((high - low).imag, _LEAST.imag))
    corner = ((low + high).conjugate() - size) / 2
    edges = [_edge(w, route, rows) for w, route in zip(scene.wires, scene.routes, strict=True)]
    ends: list[list[str]] = [[] for _ in scene.nodes]
    for wire in scene.wires:
        for x, member in _members(wire, rows).items():
            for v, sign in member.ends:
                ends[v].append(f"{x}:{'head' if sign > 0 else 'tail'}")
    nodes = (_node(scene, v, " ".join(own)) for v, own in enumerate(ends))
    # The basic edges come last, to lie on top where the pointer finds them.
    layers = [*reversed(edges), tag("g", "".join(nodes), stroke_width=0.7)]
    return tag(
        "svg",
        "\n".join([*layers, *map(_text, scene.notes)]),
        xmlns="http://www.w3.org/2000/svg",
        id="graph",
        viewBox=f"{corner.real:.0f} {corner.imag:.0f} {size.real:.0f} {size.imag:.0f}",
        tabindex=0,
        role="application",
        aria_label="The bidirected graph",
        font_family="STIXGeneral, 'Times New Roman', Times, serif",
        fill="currentColor",
    )


def _members(wire: Wire, rows: int) -> dict[int, Wire]:
    """The edges that the wire stands for, by their elements."""
    return {int(m.key[1:]) - 1 + (0 if m.basic else rows): m for m in wire.members or [wire]}


def _node(scene: Scene, v: int, ends: str) -> str:
    at = scene.nodes[v]
    disc = tag("circle", **_at(at, "cx", "cy"), r=scene.radius, fill="white", stroke="black")
    name = _text(Text(at, node_label(v))) if scene.names_nodes else ""
    return tag("g", disc + name, class_="node", data_ends=ends)


def _edge(wire: Wire, route: Route, rows: int) -> str:
    pen = {"fill": "none", "stroke": "currentColor"}
    course = "M{}C{} {} {}".format(*map(_point, route.line))
    line = course + "".join(map(_polyline, route.bars))
    parts = [
        tag("path", d=course, class_="reach", fill="none"),
        tag("path", d=line, class_="line", stroke_width=wire.width, **pen),
        *(tag("path", d=_polyline(arrow) + "z") for arrow in route.arrows),
    ]
    if route.leader is not None:
        dots = {"stroke_width": 0.6, "stroke_dasharray": 1}
        parts.append(tag("path", d=_polyline(route.leader), **dots, **pen))
    # A weight is added to the label, which must then grow away from the edge.
    offsets = route.text.centre - trace(route.curve, 6)
    away = offsets[abs(offsets).argmin()]
    parts.append(_text(route.text, round(1.2 * away.real / max(abs(away), 1e-9))))
    members = _members(wire, rows)
    against = [x for x, member in members.items() if sorted(member.ends) != sorted(wire.ends)]
    return tag(
        "g",
        "".join(parts),
        class_="edge basic" if wire.basic else "edge nonbasic",
        data_elements=" ".join(map(str, members)),
        data_reversed=" ".join(map(str, against)) or None,
    )


def _text(note: Text, grows: int = 0) -> str:
    """`grows` is 1 to the right, -1 to the left and 0 to both sides."""
    label = note.label
    at = note.centre - grows * sum(label.widths) / 2 - 0.22j * label.size
    anchor = ("middle", "start", "end")[grows]
    return tag("text", _runs(label), **_at(at, "x", "y"), font_size=label.size, text_anchor=anchor)


def _runs(label: Label) -> str:
    spans, lowered = [], 0
    for run, style in label.runs:
        low = 2 * (style == "subscript")
        size, slant = f"{SUBSCRIPT:.0%}" if low else None, style if style == "italic" else None
        spans.append(
            tag("tspan", text(run), dy=low - lowered or None, font_size=size, font_style=slant)
        )
        lowered = low
    spans.append(tag("tspan", "", dy=-lowered or None, class_="addition"))
    return "".join(spans) + tag("tspan", "", class_="weight")


def _at(point: complex, x: str, y: str) -> dict[str, str]:
    return {x: f"{point.real:.1f}", y: f"{-point.imag:.1f}"}


def _point(point: complex) -> str:
    return f"{point.real:.1f},{-point.imag:.1f}"


def _polyline(points: Iterable[complex]) -> str:
    return "M" + "L".join(map(_point, points))
