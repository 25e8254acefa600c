"""A scene in Graphviz's language. Nodes and edges stay nodes and edges, for other tools to use."""

from collections.abc import Iterator, Sequence
from html import escape

from binetkit.drawing.labels import SIZE
from binetkit.drawing.scene import NODE_RADIUS, Route, Scene, Wire, node_label

_ARROW = 7.0


def to_dot(scene: Scene) -> str:
    lines = ["layout=nop2; // Delete this line to let Graphviz do the layout."]
    if scene.zoom < 1 or scene.width:
        size = (scene.frame[1] - scene.frame[0]) * scene.zoom / 72
        lines.append(f'size="{size.real:.3f},{size.imag:.3f}"; margin=0;')
    dot = {} if scene.names_nodes else {"label": "", "width": f"{scene.radius / 36:.3f}"}
    lines += [_node(v, pos=_point(at), **dot) for v, at in enumerate(scene.nodes)]
    for wire, route in zip(scene.wires, scene.routes, strict=True):
        lines += _edge(wire, route, scene.radius)
        # The rest of a bundle stays in the graph, for programs that read it.
        for member in wire.members[1:]:
            lines += _edge(member, route, scene.radius, style="invis")
    for k, box in enumerate(scene.boxes):
        size, at = (box.high - box.low) / 72, _point((box.low + box.high) / 2)
        sides = {"width": f"{size.real:.4f}", "height": f"{size.imag:.4f}"}
        look = {"shape": "box", "style": "filled", "penwidth": 0, "fillcolor": box.colour}
        lines.append(_statement(f"box{k}", label="", pos=at, **sides, **look))
    for k, note in enumerate(scene.notes):
        text = {"label": note.label, "fontsize": note.label.size, "fontcolor": note.colour}
        at = _point(note.centre)
        lines.append(_statement(f"text{k}", shape="plain", fixedsize="false", pos=at, **text))
    return _document(lines)


def unplaced_dot(nodes: int, wires: Sequence[Wire]) -> str:
    """A graph of any size, with the layout left to Graphviz."""
    edges = (line for wire in wires for line in _edge(wire, None, NODE_RADIUS))
    return _document([*map(_node, range(nodes)), *edges])


def _document(lines: list[str]) -> str:
    font, side = "Times", f"{NODE_RADIUS / 36:.3f}"
    node = _statement(
        "node",
        shape="circle",
        fixedsize="shape",
        width=side,
        penwidth=0.7,
        fontname=font,
        fontsize=8,
    )
    edge = _statement("edge", dir="both", arrowsize=_ARROW / 10, fontname=font, fontsize=0.9 * SIZE)
    return "".join(["digraph binet {\n", *(f"  {line}\n" for line in (node, edge, *lines)), "}\n"])


def _node(node: int, **more: object) -> str:
    return _statement(f"v{node + 1}", **{"label": node_label(node)} | more)


def _edge(wire: Wire, route: Route | None, radius: float, **more: str) -> Iterator[str]:
    """An end without a node gets an invisible one and a bar."""
    names = [f"v{node + 1}" for node, _ in wire.ends]
    tips = [{1: "normal", 0: "none", -1: "inv"}[sign] for _, sign in wire.ends]
    for end in range(len(wire.ends), 2):
        names.append(f"{wire.key}_end{end + 1}")
        tips.append("tee")
        at = {"pos": _point(route.curve[3 * end])} if route else {}
        yield _statement(names[end], shape="point", style="invis", width=0.01, label="", **at)
    course = {}
    if route:
        cuts = [radius * (end < len(wire.ends)) for end in range(2)]
        rim = route.beyond(cuts)
        line = " ".join(map(_point, route.beyond([cut + _ARROW if cut else 2 for cut in cuts])))
        course["pos"] = f"s,{_point(rim[0])} e,{_point(rim[3])} {line}"
        course["lp"] = _point(route.text.centre)
    look = {"color": wire.colour, "fontcolor": wire.ink, "penwidth": wire.width} | more
    arrows = {"arrowtail": tips[0], "arrowhead": tips[1]}
    yield _statement(" -> ".join(names), id=wire.key, label=wire.label, **arrows, **look, **course)


def _point(point: complex) -> str:
    return f"{point.real:.2f},{point.imag:.2f}"


def _statement(subject: str, /, **attributes: object) -> str:
    return f"{subject} [{', '.join(f'{key}={_value(v)}' for key, v in attributes.items())}];"


def _value(value: object) -> str:
    # Graphviz expands both backslash escapes and HTML entities in quoted text.
    text = escape(str(value), quote=False).replace("\\", "\\\\").replace('"', '\\"')
    return f'"{text}"'
