"""Arrowheads, bars and labels, at the smallest scale that leaves room for them all."""

from collections.abc import Iterator, Sequence
from itertools import count

import numpy as np

from binetkit.drawing.scene import NODE_RADIUS, Curve, Points, Route, Scene, Text, Wire, trace

_UNIT = 56.0  # Points to a basic edge, before any growth.
_GROWTH = (1, 1.15, 1.3, 1.5, 1.75, 2, 2.4, 3)
_SPAN = 1200.0  # A picture that reaches this far from its first node grows no more.
_GAP = 2.5  # From a label to its edge. Other edges must be further, or it could be theirs.
_AMPLE = 10.0
# Arrowheads with the tip at 0, pointing along the real axis. As in the thesis, heavy edges get
# plain triangles and light ones barbs.
_HEAVY = np.array([0, -9 + 3.6j, -9, -9 - 3.6j])
_LIGHT = np.array([0, -7 + 2.4j, -5, -7 - 2.4j])


def decorate(nodes: Points, wires: Sequence[Wire], curves: Sequence[Curve]) -> Scene:
    widest = max(wire.label.extent.real for wire in wires)
    unit = max(_UNIT, 0.8 * widest, (NODE_RADIUS + 4) / _clearance(nodes, wires, curves))
    span = abs(nodes - nodes[:1]).max(initial=1)
    growths = [g for g in _GROWTH if g == 1 or g * unit * span <= _SPAN]
    for growth in growths:
        scale = unit * growth
        sheet = _Sheet(nodes * scale, wires, [curve * scale for curve in curves])
        if routes := sheet.routes(insist=growth == growths[-1]):
            break
    return Scene(tuple((nodes * scale).tolist()), tuple(wires), routes)


def _clearance(nodes: Points, wires: Sequence[Wire], curves: Sequence[Curve]) -> float:
    """How close an edge comes to a node that is not its own."""
    gaps = (
        abs(trace(curve, 0.02)[:, None] - np.delete(nodes, list(dict(wire.ends)))).min(initial=1)
        for wire, curve in zip(wires, curves, strict=True)
    )
    return max(float(min(gaps)), 0.05)  # The floor keeps the page finite.


class _Sheet:
    """The ink so far: the edges as points about 1 apart, and what has been put on them."""

    def __init__(self, nodes: Points, wires: Sequence[Wire], curves: Sequence[Curve]) -> None:
        self.wires, self.curves = wires, curves
        self.traces = [trace(curve, 1) for curve in curves]
        points = np.concatenate(self.traces)
        order = points.real.argsort()
        self.points = points[order]
        self.x = self.points.real.copy()
        self.owners = np.repeat(range(len(curves)), list(map(len, self.traces)))[order]
        # Upright rectangles, as centres and half diagonals.
        self.centres, self.halves = nodes, np.full(len(nodes), NODE_RADIUS * (1 + 1j))
        self.rims = np.zeros(0, dtype=np.complex128)  # Points around the arrowheads.

    def routes(self, insist: bool) -> tuple[Route, ...]:
        """Nothing if some mark has no good place, unless `insist` accepts the next best."""
        arrows, bars = [], []
        for k, wire in enumerate(self.wires):
            ends = self.traces[k], self.traces[k][::-1]
            found = [self._arrow(k, ends[e], sign) for e, (_, sign) in enumerate(wire.ends)]
            if not insist and not all(clear for _, clear in found):
                return ()
            arrows.append(tuple(shape for shape, _ in found))
            bars.append(tuple(map(_bar, ends[len(wire.ends) :])))
        for shape in (shape for shapes in arrows + bars for shape in shapes):
            half = complex(np.ptp(shape.real), np.ptp(shape.imag)) / 2
            self._occupy(complex(shape.real.min(), shape.imag.min()) + half, half)
        routes = {}
        for k in sorted(range(len(self.wires)), key=lambda k: len(self.traces[k])):
            wire, centre, leader = self.wires[k], self._beside(k), None
            if centre is None:
                if not insist:
                    return ()
                centre, leader = self._away(k)
            self._occupy(centre, wire.label.extent / 2 + 1)
            text = Text(centre, wire.label, wire.ink)
            routes[k] = Route(self.curves[k], arrows[k], bars[k], text, leader)
        return tuple(routes[k] for k in sorted(routes))

    def _occupy(self, centre: complex, half: complex) -> None:
        self.centres, self.halves = np.append(self.centres, centre), np.append(self.halves, half)

    def _gaps(self, k: int, centre: complex, half: complex) -> tuple[float, float]:
        """From a rectangle to edge k, and to the other edges."""
        reach = half.real + _AMPLE
        strip = slice(*self.x.searchsorted([centre.real - reach, centre.real + reach]))
        gaps, own = abs(_excess(self.points[strip] - centre, half)), self.owners[strip] == k
        return float(gaps[own].min(initial=_AMPLE)), float(gaps[~own].min(initial=_AMPLE))

    def _arrow(self, k: int, points: Points, sign: int) -> tuple[Points, bool]:
        """At the node, or slid along the edge until it is free; and whether it is."""
        shape = _HEAVY if self.wires[k].basic else _LIGHT
        length = round(-shape[1].real)
        first = int(NODE_RADIUS) + (1 if sign > 0 else 4)
        last = int(len(points) * (0.42 if len(self.wires[k].ends) == 2 else 0.85)) - length
        options = []
        for start in range(first, max(last, first + 1), 2):
            tip, back = points[[start, start + length][::sign]]
            arrow, middle = tip + shape * (tip - back) / abs(tip - back), (tip + 2 * back) / 3
            rim = np.linspace(arrow, np.roll(arrow, 1), 6).ravel()
            near = self.rims[abs(self.rims - middle) < 12]
            room = min(
                self._gaps(k, middle, 0)[1] - shape[1].imag - 1.2,
                float(abs(near[:, None] - rim).min(initial=np.inf)) - 1.8,
            )
            options.append((room, rim, arrow))
            if room >= 0:
                break
        room, rim, arrow = max(options, key=lambda option: option[0])
        self.rims = np.append(self.rims, rim)
        return arrow, room >= 0

    def _spots(self, k: int, gap: float) -> Iterator[tuple[complex, complex]]:
        """Points of the edge with a label's centre for each, the most natural first."""
        points, half = self.traces[k], self.wires[k].label.extent / 2
        half_edge = len(self.wires[k].ends) == 1
        sides = [(len(points) - 2, 1 + 0j)] if half_edge else []
        for step in sorted(range(-7, 8), key=abs):
            index = int((len(points) - 2) * (0.65 + step / 20 if half_edge else 0.5 + step / 19))
            sides += [(index, 1j), (index, -1j)]
        for index, side in sides:
            normal = complex(side * (points[index + 1] - points[index]))
            normal /= abs(normal)
            depth = abs(normal.real) * half.real + abs(normal.imag) * half.imag
            point = complex(points[index + 1])
            yield point, point + normal * (gap + depth)

    def _free(self, centre: complex, half: complex) -> float:
        return float(abs(_excess(self.centres - centre, self.halves + half)).min(initial=_AMPLE))

    def _beside(self, k: int) -> complex | None:
        half, best, most = self.wires[k].label.extent / 2, None, -np.inf
        gap = _GAP + self.wires[k].width / 2
        for rank, (_, centre) in enumerate(self._spots(k, gap)):
            if most >= _AMPLE - 0.2 * rank:
                break
            own, others = self._gaps(k, centre, half)
            if (
                gap - 1 < own < min(gap + 2, others - 2)
                and (free := self._free(centre, half)) > 0.5
            ):
                score = min(others, 6 + 2 * free) - 0.2 * rank
                if score > most:
                    best, most = centre, score
        return best

    def _away(self, k: int) -> tuple[complex, Points]:
        """The nearest empty spot, and a line to it. There is one outside the picture at worst."""
        half = self.wires[k].label.extent / 2
        spots = (spot for step in count(1) for spot in self._spots(k, 6 * step**1.3))
        point, centre = next(
            (point, centre)
            for point, centre in spots
            if min(self._gaps(k, centre, half)) > 2 and self._free(centre, half) > 1
        )
        x, y = (point - centre).real, (point - centre).imag
        rim = complex(np.clip(x, -half.real, half.real), np.clip(y, -half.imag, half.imag))
        return centre, np.array([point, centre + rim])


def _excess(offsets: Points, half: complex | Points) -> Points:
    """How far each offset sticks out of a rectangle about 0, in x and in y."""
    x, y = abs(offsets.real) - half.real, abs(offsets.imag) - half.imag
    return np.maximum(x, 0) + 1j * np.maximum(y, 0)


def _bar(points: Points) -> Points:
    """Across the start of a curve that has no node there."""
    across = 3.2j * (points[1] - points[0]) / abs(points[1] - points[0])
    return np.array([points[0] - across, points[0] + across])
