"""The instance Ω of section 11.2, as printed or with some of the repairs."""

from collections.abc import Iterator
from itertools import permutations, product

import networkx as nx

from binetkit import procedures
from binetkit.network import is_network, recognize_network
from experiments.claims.chapters.ch07_digraph.bonsais import Bonsai
from experiments.claims.chapters.ch11_central.instances import Instance, Repairs, first_failed
from experiments.claims.chapters.ch11_central.sides import Frame
from experiments.instances.matrices import Rows, overlap_graph, united
from experiments.instances.representations import alternating, rooted_tree


def under_sensitive(frame: Frame, bonsai: Bonsai) -> Rows | None:
    """I(E_u), or None if no other bonsai is sensitive."""
    others = [other for other in frame.sensitive if other is not bonsai]
    return united(bonsai.part(j) for other in others for j in other.columns) if others else None


def create_ik(frame: Frame, bonsai: Bonsai, k: int) -> Rows:
    """I_k(E_u), or nothing where the procedure stops."""
    parts = [bonsai.part(j) for j in sorted(frame.own(bonsai, k))]
    rows = frame.overlap(bonsai)
    if not rows:
        local = {j: frame.supports[j] for j in sorted(bonsai.local)}
        blue = [[j for j in local if local[j] & frame.spanned(bonsai, side)] for side in (1, 2)]
        paths = nx.multi_source_dijkstra_path(overlap_graph(local), blue[0])
        path = min((paths[j] for j in blue[1]), key=len)
        rows = local[path[1 - k]] & frame.spanned(bonsai, k)
        if len(path) % 2:
            holder = next((part for part in parts if rows <= part), Rows())
            return united(part for part in parts if part <= holder - rows)
    holders = [part for part in parts if rows <= part]
    return Rows.intersection(*holders) if holders else Rows()


def is_left_compatible(
    frame: Frame, extremes: tuple[Bonsai, ...], repairs: Repairs = Repairs.NONE
) -> bool:
    def cycle_part(near: Bonsai, far: Bonsai, k: int) -> Rows:
        if Repairs.CYCLE_PARTS in repairs:
            return near.part(min(frame.own(far, k)))
        return create_ik(frame, near, k)

    if len(extremes) == 1:
        matrix = frame.with_pair(extremes[0], under_sensitive(frame, extremes[0]))
        graph = recognize_network(matrix).representation
        return graph is not None and (
            not alternating(rooted_tree(graph), 0, 1)
            or procedures.noncorelated(matrix, 0, 1) is not None
        )
    return all(
        (path := cycle_part(near, far, k))
        and frame.crosses(near, far, k, path)
        and is_network(frame.with_pair(near, path))
        for k, (near, far) in enumerate(permutations(extremes), 1)
    )


class Omega(Instance):
    """Ω(U, j₁, j₂)"""

    fixed = False

    def __init__(
        self,
        frame: Frame,
        extremes: tuple[Bonsai, ...],
        spanning: tuple[int, int],
        repairs: Repairs,
    ) -> None:
        variables = [b for b in frame.bonsais if b in frame.shared or b.columns & {*spanning}]
        super().__init__(frame, extremes, variables, repairs)
        self.spanning = dict(enumerate(spanning, 1))

    def _precedes(self, one: Bonsai, other: Bonsai, k: int) -> bool:
        return self.frame.crosses(one, other, k, one.part(self.spanning[k]))

    def _before(self, one: Bonsai, other: Bonsai) -> bool:
        return self._precedes(one, other, 1) and self._precedes(other, one, 2)

    def _has_a_place(self, bonsai: Bonsai) -> bool:
        """ω.3 and ω.4"""
        frame, extremes = self.frame, self.extremes
        places: list[tuple[int, ...]]
        if len(extremes) == 1:
            paths, places = [under_sensitive(frame, extremes[0])], [(1,), (2,)]
        else:
            # These are I₁ and I₂, since U is left-compatible.
            paths = [u.part(self.spanning[k]) for k, u in enumerate(extremes, 1)]
            places = [(1, 2), *[(1, 1), (2, 2)] * (Repairs.OMEGA_4 in self.repairs)]
        return any(
            all(
                u.part(j) == path
                for u, path, k in zip(extremes, paths, place, strict=True)
                for j in frame.own(bonsai, k)
            )
            for place in places
        )

    def against(self, bonsai: Bonsai, right: bool) -> str | None:
        frame, extremes = self.frame, self.extremes
        if right:
            return None if bonsai.rooted else "ω.0"
        if bonsai not in frame.shared:
            k = 1 if frame.own(bonsai, 1) else 2
            columns = bonsai.columns if Repairs.OMEGA_8 in self.repairs else {self.spanning[k]}
            met = [other for other in frame.sensitive if columns & other.columns]
            trails = all(self._precedes(other, bonsai, k) for other in (*extremes, *met))
            leads = all(self._precedes(bonsai, other, k) for other in (*extremes, *frame.sensitive))
            return first_failed(("ω.7", bonsai.rooted), ("ω.8", trails or leads))
        if overlap := frame.overlap(bonsai):
            between = (
                len(extremes) == 2
                and all(bonsai.part(j) == overlap for j in self.spanning.values())
                and self._before(extremes[0], bonsai)
                and self._before(bonsai, extremes[1])
            )
            if not between:
                return "ω.6"
            return None if is_network(frame.with_pair(bonsai, overlap)) else "ω.5"
        return first_failed(
            ("ω.1", bonsai in frame.sensitive),
            ("ω.2", not any(frame.linked(bonsai, extreme) for extreme in extremes)),
            ("ω.3" if len(extremes) == 1 else "ω.4", self._has_a_place(bonsai)),
        )

    def against_both(self, one: Bonsai, other: Bonsai, right: bool) -> str | None:
        frame, orders = self.frame, ((one, other), (other, one))
        if right:
            return None if frame.joined(one, other) else "φ.1"
        if one in frame.sensitive and other in frame.sensitive:
            return "φ.2"
        if frame.overlap(one) and frame.overlap(other):
            return None if any(self._before(*order) for order in orders) else "φ.3"
        if one in frame.dominated and other in frame.dominated:
            k = 1 if frame.own(one, 1) else 2
            return None if any(self._precedes(*order, k) for order in orders) else "φ.4"
        passed = all(
            not frame.linked(joint, hung) and any(self._precedes(joint, hung, k) for k in (1, 2))
            for joint, hung in orders
            if frame.overlap(joint) and hung in frame.sensitive
        )
        return None if passed else "φ.5"


def omegas(frame: Frame, extremes: tuple[Bonsai, ...], repairs: Repairs) -> Iterator[Omega]:
    """One for each U-spanning pair."""
    for pair in product(sorted(frame.own(extremes[-1], 1)), sorted(frame.own(extremes[0], 2))):
        yield Omega(frame, extremes, pair, repairs)
