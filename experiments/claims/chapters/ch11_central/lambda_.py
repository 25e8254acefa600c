"""The instance Λ of section 11.3, as printed or with some of the repairs."""

from binetkit.network import is_network
from experiments.claims.chapters.ch07_digraph.bonsais import Bonsai, above
from experiments.claims.chapters.ch07_digraph.forests import is_right_feasible, spanning_forests
from experiments.claims.chapters.ch11_central.instances import Instance, Repairs
from experiments.claims.chapters.ch11_central.sides import Frame
from experiments.instances.matrices import Rows


def is_right_compatible(
    frame: Frame, extremes: tuple[Bonsai, ...], repairs: Repairs = Repairs.NONE
) -> bool:
    among = [b for b in frame.covered if b in extremes or b not in frame.straight]
    if Repairs.RIGHT_COMPATIBLE in repairs:
        among += [b for b in frame.shared if b not in frame.covered + frame.sensitive]
    return all(bonsai.rooted for bonsai in extremes) and any(
        is_right_feasible(frame, forest)
        and not any(a in extremes for b in extremes for a in above(forest, b))
        for forest in spanning_forests(frame, among)
    )


class Lambda(Instance):
    """Λ(U)"""

    fixed = True

    def __init__(self, frame: Frame, extremes: tuple[Bonsai, ...], repairs: Repairs) -> None:
        variables = [b for b in frame.bonsais if b in frame.shared + frame.covered]
        super().__init__(frame, extremes, variables, repairs)

    def _path(self, bonsai: Bonsai) -> Rows:
        return bonsai.part(min(self.frame.sets[0]))

    def _precedes(self, one: Bonsai, other: Bonsai, k: int) -> bool:
        return self.frame.crosses(one, other, k, self._path(one))

    def against(self, bonsai: Bonsai, right: bool) -> str | None:
        frame = self.frame
        if right and not bonsai.rooted:
            return "μ.1"
        if bonsai not in frame.straight:
            return None if right or bonsai in frame.sensitive else "μ.3"
        if not right:
            return None if is_network(frame.with_pair(bonsai, self._path(bonsai))) else "μ.4"
        others = [
            b for b in frame.covered if b not in frame.straight and 2 not in map(b.g, b.columns)
        ]
        below = any(
            frame.has_arc(bonsai, extreme)
            and all(frame.has_arc(b, bonsai) for b in others if frame.has_arc(b, extreme))
            for extreme in self.extremes
        )
        return None if below else "μ.2"

    def against_both(self, one: Bonsai, other: Bonsai, right: bool) -> str | None:
        frame, orders = self.frame, ((one, other), (other, one))
        if right:
            mine, theirs = (bonsai.columns - frame.sets[0] for bonsai in (one, other))
            tied = Repairs.DELTA_1 in self.repairs and {one, other} <= {*frame.straight}
            tied &= any(u.columns & mine and u.columns & theirs for u in self.extremes)
            return "δ.1" if (tied or mine & theirs) and not frame.joined(one, other) else None
        if one in frame.sensitive and other in frame.sensitive:
            return "δ.2"
        if one in frame.straight and other in frame.straight:
            ordered = any(self._precedes(a, b, 1) and self._precedes(b, a, 2) for a, b in orders)
            return None if ordered else "δ.3"
        passed = all(
            not frame.linked(straight, hung)
            and any(self._precedes(straight, hung, k) for k in (1, 2))
            for straight, hung in orders
            if straight in frame.straight and hung in frame.sensitive
        )
        return None if passed else "δ.4"
