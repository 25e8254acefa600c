"""What every back end draws. A point is a complex number, in printer's points with y upwards."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from binetkit.drawing.labels import Label, symbol
from binetkit.model.graph import Edge

Points = NDArray[np.complex128]
# The four control points of a cubic Bézier curve.
Curve = Points

NODE_RADIUS, DOT_RADIUS = 7.0, 2.4  # With a name inside, and without.
BLACK, GREY, RED, BLUE = "#000000", "#8C8C8C", "#C8401E", "#0066B3"
PALE_GREY, PALE_RED, PALE_BLUE = "#F3F3F3", "#F8CDBD", "#DCECF8"
MARGIN = 6 + 6j


def along(curves: Points, t: NDArray[np.float64]) -> Points:
    """The points of a curve, or of each of many, at the parameters t."""
    weights = np.array([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
    return np.asarray(curves @ weights)


def _lengths(curve: Curve, samples: int) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Parameters, and the length of the curve up to each."""
    t = np.linspace(0, 1, samples)
    return t, np.concatenate([[0], np.cumsum(abs(np.diff(along(curve, t))))])


def trace(curve: Curve, spacing: float) -> Points:
    """Evenly spaced points from one end of the curve to the other."""
    t, run = _lengths(curve, 65)
    return along(curve, np.interp(np.linspace(0, run[-1], int(run[-1] / spacing) + 2), run, t))


def piece(curve: Curve, start: float, end: float) -> Curve:
    """The part of the curve between two parameters."""

    def blossom(*parameters: float) -> complex:
        points = curve
        for t in parameters:
            points = (1 - t) * points[:-1] + t * points[1:]
        return complex(points[0])

    return np.array([blossom(*[start] * (3 - k), *[end] * k) for k in range(4)])


def straight(start: complex, end: complex) -> Curve:
    return np.linspace(start, end, 4, dtype=np.complex128)


def bounds(points: Points) -> tuple[complex, complex]:
    """The lower left and upper right corners."""
    x, y = points.real, points.imag
    return complex(x.min(), y.min()), complex(x.max(), y.max())


@dataclass(frozen=True)
class Text:
    centre: complex
    label: Label
    colour: str = BLACK

    @property
    def corners(self) -> tuple[complex, complex]:
        return self.centre - self.label.extent / 2, self.centre + self.label.extent / 2


@dataclass(frozen=True)
class Box:
    """A filled rectangle."""

    low: complex
    high: complex
    colour: str


@dataclass(frozen=True)
class Wire:
    """An edge and its looks. The key is e1, f1, … whatever the label."""

    key: str
    ends: Edge
    basic: bool
    label: Label
    colour: str
    # Of a bundle: the parallel edges that it stands for, the first of which gives its key and ends.
    members: tuple["Wire", ...] = ()

    @property
    def width(self) -> float:
        return 1.8 if self.basic else 0.9 if self.colour == BLUE else 0.55

    @property
    def ink(self) -> str:
        """The colour of the label, which must stay legible when the edge fades."""
        return "#666666" if self.colour == GREY else self.colour


@dataclass(frozen=True, eq=False)
class Route:
    """Where a wire runs, from its first end to its second or to a bar."""

    curve: Curve
    # Polygons, tip first. The tail of a directed edge has none.
    arrows: tuple[Points, ...]
    bars: tuple[Points, ...]
    text: Text
    # From the edge to a label that found no room beside it.
    leader: Points | None
    # What is not drawn at each end: the line stops inside an arrowhead, to leave the tip sharp.
    cuts: tuple[float, ...] = ()

    def beyond(self, distances: Sequence[float]) -> Curve:
        """The curve without the given lengths at its first and second end."""
        t, run = _lengths(self.curve, 257)
        first, second, *_ = *distances, 0, 0
        return piece(self.curve, *np.interp([first, run[-1] - second], run, t))

    @property
    def line(self) -> Curve:
        """The curve as drawn."""
        return self.beyond(self.cuts)


@dataclass(frozen=True)
class Scene:
    """Boxes lie at the back, then wires (each with its route), nodes and texts."""

    nodes: tuple[complex, ...] = ()
    wires: tuple[Wire, ...] = ()
    routes: tuple[Route, ...] = ()
    boxes: tuple[Box, ...] = ()
    notes: tuple[Text, ...] = ()
    radius: float = NODE_RADIUS
    # Everything is printed this much larger, lines and letters too.
    zoom: float = 1
    # Of the printed page, if it is not to end where the picture does.
    width: float | None = None

    @property
    def names_nodes(self) -> bool:
        return self.radius >= NODE_RADIUS

    @property
    def texts(self) -> list[Text]:
        nodes = (Text(at, node_label(v)) for v, at in enumerate(self.nodes) if self.names_nodes)
        return [*nodes, *(route.text for route in self.routes), *self.notes]

    @cached_property
    def frame(self) -> tuple[complex, complex]:
        """The corners of the page, before the zoom."""
        points = [at + side * self.radius * (1 + 1j) for at in self.nodes for side in (1, -1)]
        points += [point for route in self.routes for point in bounds(trace(route.curve, 4))]
        points += [corner for text in self.texts for corner in text.corners]
        points += [corner for box in self.boxes for corner in (box.low, box.high)]
        low, high = bounds(np.array(points))
        margin = MARGIN
        if self.width:
            margin = complex((self.width / self.zoom - (high - low).real) / 2, MARGIN.imag)
        return low - margin, high + margin


class CaptionedScene(Scene):
    """All its text is among the notes, the names of nodes and edges too."""

    @property
    def texts(self) -> list[Text]:
        return list(self.notes)


def node_label(node: int) -> Label:
    return symbol("v", node + 1, 8 if node < 99 else 6.4)
