"""Pictures of projective planarity: the graph in a disc for "yes", a forbidden minor for "no"."""

from collections.abc import Sequence
from pathlib import Path
from textwrap import wrap

import numpy as np

from binetkit.drawing.figures.disc.layout import Disc, disc_layout
from binetkit.drawing.figures.disc.spacing import offsets
from binetkit.drawing.labels import plain
from binetkit.drawing.scene import (
    BLACK,
    BLUE,
    GREY,
    NODE_RADIUS,
    CaptionedScene,
    Curve,
    Points,
    Route,
    Text,
    Wire,
    straight,
)
from binetkit.drawing.writers.files import encoded, kind_of, spelling
from binetkit.model.embedding import Embedding, Vertex
from binetkit.model.forbidden_graphs import ForbiddenMinor
from binetkit.support.errors import InputError
from binetkit.support.outputs import named
from binetkit.support.text import printable

MAX_VERTICES = 300
_KINDS = ("svg", "png", "pdf", "tex")
# In printer's points.
_SMALLEST_DISC, _LARGEST_DISC, _FONT, _LINE = 90.0, 2000.0, 8.0, 11.0
# In characters and lines.
_KEY_WIDTH, _KEY_LINES = 48, 3


def check_drawable(path: Path, vertices: int) -> None:
    """Raise InputError for what cannot be drawn, before any long work."""
    kind_of(path, _KINDS)
    if vertices > MAX_VERTICES:
        raise InputError(f"cannot draw {vertices} vertices: the limit is {MAX_VERTICES}")


def draw_embedding(vertices: Sequence[Vertex], embedding: Embedding, path: Path) -> None:
    """If some name is too long for its circle, the vertices get numbers and a key."""
    names = [_spelled(str(vertex), path) for vertex in vertices]
    key = []
    if any(sum(plain(name, _FONT).widths) > 2 * NODE_RADIUS - 1 for name in names):
        key = [line for k, name in enumerate(names) for line in _key_entry(k, name)]
        names = [str(k) for k in range(len(names))]
    disc = disc_layout(vertices, embedding)
    radius = _radius(disc, len(names))
    points = disc.points * radius
    lines = _rim(radius)
    for u, v in disc.segments:
        lines.append(_line(straight(points[u], points[v]), BLUE if v in disc.beyond else BLACK))
    notes = [Text(points[k], plain(name, _FONT)) for k, name in enumerate(names)]
    for k, far in disc.beyond.items():
        notes.append(Text(points[k] * (1 + 10 / radius), plain(names[far], _FONT), BLUE))
    _write(path, points[: len(names)], lines, notes + _key(key, radius))


def draw_minor(minor: ForbiddenMinor, path: Path) -> None:
    """The forbidden graph on a circle, with its branch sets as the key."""
    count, radius = len(minor.branch_sets), _SMALLEST_DISC
    points = radius * 1j * np.exp(-2j * np.pi * np.arange(count) / count)
    lines = [_line(straight(points[u], points[v]), BLACK) for u, v in minor.graph.edges]
    notes = [Text(at, plain(str(k), _FONT)) for k, at in enumerate(points)]
    key = [f"Forbidden minor {minor.title}"]
    for k, vertices in enumerate(minor.branch_sets):
        key += _key_entry(k, _spelled(", ".join(map(str, vertices)), path))
    _write(path, points, lines, notes + _key(key, radius))


def _spelled(text: str, path: Path) -> str:
    return spelling(kind_of(path, _KINDS))(printable(text))


def _radius(disc: Disc, vertices: int) -> float:
    """Large enough that no vertex's circle touches another, an edge or the rim."""
    points = disc.points[:vertices]
    apart = abs(points[:, None] - points)[np.triu_indices(vertices, 1)]
    from_edges = abs(offsets(disc.points, disc.segments).away[:vertices])
    room = min(gaps.min(initial=1) for gaps in (apart / 2.4, from_edges, 1 - abs(points)))
    return float(np.clip((NODE_RADIUS + 3) / room, _SMALLEST_DISC, _LARGEST_DISC))


def _line(curve: Curve, colour: str, *arrows: Points) -> tuple[str, Route]:
    return colour, Route(curve, arrows, (), Text(curve[0], plain("")), None)


def _rim(radius: float) -> list[tuple[str, Route]]:
    """A circle of four arcs, with the two arrowheads that say how its halves are glued."""
    bulge = 4 / 3 * np.tan(np.pi / 8)
    quarter = radius * np.array([1, 1 + bulge * 1j, bulge + 1j, 1j])
    head = radius + np.array([4j, -3 - 4j, 3 - 4j])
    heads = [head, -head]
    return [_line(quarter * 1j**k, GREY, *(heads if k == 0 else [])) for k in range(4)]


def _key_entry(number: int, text: str) -> list[str]:
    entry = f"{number}: {text}"
    return wrap(entry, _KEY_WIDTH, max_lines=_KEY_LINES, placeholder=" …", break_on_hyphens=False)


def _key(lines: list[str], radius: float) -> list[Text]:
    """In columns to the right of the circle, and as high as it."""
    rows, left, notes = int(2 * radius / _LINE) + 1, radius + 30, []
    for start in range(0, len(lines), rows):
        labels = [plain(line, _FONT) for line in lines[start : start + rows]]
        for k, label in enumerate(labels):
            notes.append(Text(complex(left + label.extent.real / 2, radius - k * _LINE), label))
        left += max(label.extent.real for label in labels) + _LINE
    return notes


def _write(path: Path, nodes: Points, lines: list[tuple[str, Route]], notes: list[Text]) -> None:
    wires = (Wire(f"line{k}", (), False, plain(""), colour) for k, (colour, _) in enumerate(lines))
    routes = (route for _, route in lines)
    scene = CaptionedScene(tuple(nodes), tuple(wires), tuple(routes), notes=tuple(notes))
    with named(path):
        path.write_bytes(encoded(scene, kind_of(path, _KINDS)))
