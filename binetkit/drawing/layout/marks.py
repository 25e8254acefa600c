"""Arrowheads, bars and labels, each in the best place that the others leave."""

from collections.abc import Iterator, Sequence
from itertools import count

import numpy as np

from binetkit.drawing.scene import Curve, Points, Route, Text, Wire, trace

_GAP = 2.2  # From a label to its edge. Other edges must be further, or it could be theirs.
_AMPLE = 10.0
_CROWDED_ARROW = 0.3  # As a flaw, where a label that needs a leader is 1.
# Arrowheads with the tip at 0, pointing along the real axis. As in the thesis, heavy edges get
# plain triangles and light ones barbs.
_HEAVY = np.array([0, -8 + 3.1j, -8, -8 - 3.1j])
_LIGHT = np.array([0, -6 + 2.1j, -4.4, -6 - 2.1j])
_COMPASS = np.exp(2j * np.pi * np.arange(12) / 12)


def arrow_signs(wire: Wire) -> Iterator[tuple[int, int]]:
    """The ends, 0 or 1, that get an arrowhead, with their signs. A directed edge gets one.

    An end with the sign 0 is not oriented.
    """
    directed = sorted(sign for _, sign in wire.ends) == [-1, 1]
    return (
        (end, sign)
        for end, (_, sign) in enumerate(wire.ends)
        if sign > 0 or (sign and not directed)
    )


def arrowhead(wire: Wire, tip: complex, back: complex) -> Points:
    return np.asarray(tip + (_HEAVY if wire.basic else _LIGHT) * (tip - back) / abs(tip - back))


def bar(points: Points) -> Points:
    """Across the start of a curve that has no node there."""
    across = 3.2j * (points[1] - points[0]) / abs(points[1] - points[0])
    return np.array([points[0] - across, points[0] + across])


def beside(wire: Wire, step: Points, side: complex) -> complex:
    """The centre of the label at the end of a short step along the edge; 1j is to its left."""
    normal, half = side * (step[1] - step[0]) / abs(step[1] - step[0]), wire.label.extent / 2
    depth = abs(normal.real) * half.real + abs(normal.imag) * half.imag
    return complex(step[1] + normal * (_GAP + wire.width / 2 + depth))


class Sheet:
    """The ink so far: the edges as points about 1 apart, and what has been put on them.

    Labels stay within `reach` of the vertical axis.
    """

    def __init__(
        self,
        nodes: Points,
        wires: Sequence[Wire],
        curves: Sequence[Curve],
        radius: float,
        reach: float,
    ) -> None:
        self.wires, self.curves, self.radius, self.reach = wires, curves, radius, reach
        self.traces = [trace(curve, 1) for curve in curves]
        points = np.concatenate(self.traces)
        order = points.real.argsort()
        self.points = points[order]
        self.x = self.points.real.copy()
        self.owners = np.repeat(range(len(curves)), list(map(len, self.traces)))[order]
        # Upright rectangles, as centres and half diagonals.
        self.centres, self.halves = nodes, np.full(len(nodes), radius * (1 + 1j))
        self.rims = np.zeros(0, dtype=np.complex128)  # Points around the arrowheads.
        self.flaws = 0.0

    def routes(self, enough: float) -> tuple[Route, ...]:
        """Nothing, as soon as the marks without a good place amount to `enough` flaws."""
        arrows, bars, cuts = [], [], []
        for k, wire in enumerate(self.wires):
            ends = self.traces[k], self.traces[k][::-1]
            shapes = {end: self._arrow(k, ends[end], sign) for end, sign in arrow_signs(wire)}
            if self.flaws >= enough:
                return ()
            arrows.append(tuple(shapes.values()))
            bars.append(tuple(map(bar, ends[len(wire.ends) :])))
            touching = [e for e in shapes if abs(shapes[e][0] - ends[e][0]) < self.radius + 1.5]
            cuts.append(tuple((self.radius + 4) * (end in touching) for end in range(2)))
        for shape in (shape for shapes in arrows + bars for shape in shapes):
            half = complex(np.ptp(shape.real), np.ptp(shape.imag)) / 2
            self._occupy(complex(shape.real.min(), shape.imag.min()) + half, half)
        centres, leaders = {}, {}
        order = sorted(range(len(self.wires)), key=lambda k: len(self.traces[k]))
        for k in order:
            if (centre := self._beside(k)) is not None:
                centres[k] = centre
                self._occupy(centre, self.wires[k].label.extent / 2 + 1)
                continue
            self.flaws += 1
            if self.flaws >= enough:
                return ()
        # Those that stand off come last, so that they take nobody's place.
        for k in [k for k in order if k not in centres]:
            centres[k], leaders[k] = self._away(k)
            self._occupy(centres[k], self.wires[k].label.extent / 2 + 1)
        texts = [Text(centres[k], wire.label, wire.ink) for k, wire in enumerate(self.wires)]
        return tuple(
            Route(curve, arrows[k], bars[k], texts[k], leaders.get(k), cuts[k])
            for k, curve in enumerate(self.curves)
        )

    def _occupy(self, centre: complex, half: complex) -> None:
        self.centres, self.halves = np.append(self.centres, centre), np.append(self.halves, half)

    def _gaps(self, k: int, centre: complex, half: complex) -> tuple[float, float]:
        """From a rectangle to edge k, and to the other edges."""
        reach = half.real + _AMPLE
        strip = slice(*self.x.searchsorted([centre.real - reach, centre.real + reach]))
        gaps, own = abs(_excess(self.points[strip] - centre, half)), self.owners[strip] == k
        return float(gaps[own].min(initial=_AMPLE)), float(gaps[~own].min(initial=_AMPLE))

    def _arrow(self, k: int, points: Points, sign: int) -> Points:
        """At the node, or slid along the edge until it is free."""
        shape = _HEAVY if self.wires[k].basic else _LIGHT
        length = round(-shape[1].real)
        first = int(self.radius) + (1 if sign > 0 else 3)
        alone = len(list(arrow_signs(self.wires[k]))) == 1
        last = int(len(points) * (0.75 if alone else 0.45)) - length
        options = []
        for start in range(first, max(last, first + 1), 2):
            tip, back = points.take([start, start + length][::sign], mode="clip")
            arrow, middle = arrowhead(self.wires[k], tip, back), (tip + 2 * back) / 3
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
        self.flaws += _CROWDED_ARROW * (room < -1)
        return arrow

    def _spots(self, k: int) -> Iterator[complex]:
        """Centres for the label, the most natural first."""
        points, half = self.traces[k], self.wires[k].label.extent / 2
        half_edge = len(self.wires[k].ends) == 1
        sides = [(len(points) - 2, 1 + 0j)] if half_edge else []
        for step in sorted(range(-7, 8), key=abs):
            index = int((len(points) - 2) * (0.65 + step / 20 if half_edge else 0.5 + step / 19))
            sides += [(index, 1j), (index, -1j)]
        for index, side in sides:
            centre = beside(self.wires[k], points[index : index + 2], side)
            if abs(centre.real) + half.real <= self.reach:
                yield centre

    def _free(self, centre: complex, half: complex) -> float:
        return float(abs(_excess(self.centres - centre, self.halves + half)).min(initial=_AMPLE))

    def _beside(self, k: int) -> complex | None:
        half, best, most = self.wires[k].label.extent / 2, None, -np.inf
        gap = _GAP + self.wires[k].width / 2
        for rank, centre in enumerate(self._spots(k)):
            if most >= _AMPLE - 0.2 * rank:
                break
            own, others = self._gaps(k, centre, half)
            if (
                gap - 1 < own < min(gap + 2, others - 1.5)
                and (free := self._free(centre, half)) > 0.5
            ):
                score = min(others, 6 + 2 * free) - 0.2 * rank
                if score > most:
                    best, most = centre, score
        return best

    def _away(self, k: int) -> tuple[complex, Points]:
        """The nearest empty spot, and a line to it. There is one below the picture at worst."""
        half, points = self.wires[k].label.extent / 2, self.traces[k]
        # The line starts where the edge is furthest from the others.
        inner = points[np.linspace(0.25 * len(points), 0.75 * len(points), 7).astype(int)]
        starts = sorted(inner.tolist(), key=lambda point: -self._gaps(k, point, 0)[1])[:3]
        limit = self.reach - half.real
        spots = (
            (point, complex(np.clip(spot.real, -limit, limit), spot.imag))
            for step in count(1)
            for point in starts
            for spot in point + _COMPASS * 6 * step**1.3 + _scaled(_COMPASS, half)
        )
        point, centre = next(
            (point, centre)
            for point, centre in spots
            if self._free(centre, half) > 1 and min(self._gaps(k, centre, half)) > 2
        )
        x, y = (point - centre).real, (point - centre).imag
        rim = complex(np.clip(x, -half.real, half.real), np.clip(y, -half.imag, half.imag))
        return centre, np.array([point, centre + rim])


def _excess(offsets: Points, half: complex | Points) -> Points:
    """How far each offset sticks out of a rectangle about 0, in x and in y."""
    x, y = abs(offsets.real) - half.real, abs(offsets.imag) - half.imag
    return np.maximum(x, 0) + 1j * np.maximum(y, 0)


def _scaled(points: Points, half: complex) -> Points:
    return np.asarray(points.real * half.real + 1j * points.imag * half.imag)
