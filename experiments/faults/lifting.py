"""Faults for the lift from GF(3), each of which leaves out one step of its argument."""

from collections.abc import Iterator

from binetkit.applications.signed_graphic import decision
from binetkit.applications.signed_graphic.lifting import RATIOS, Lift, NewLine
from binetkit.applications.signed_graphic.ternary import Ternary
from experiments.faults.printed import Patch

_ear = Lift._ear


def _no_steps(_: NewLine) -> Iterator[None]:
    return iter(())


LIFT_FAULTS = {
    "lift without a square": Patch(decision, "find_square", lambda _: None),
    "lift without the ratio -1": Patch(decision, "RATIOS", RATIOS[1:]),
    "lift without the ratio 2": Patch(decision, "RATIOS", RATIOS[::2]),
    "lift without the ratio 1/2": Patch(decision, "RATIOS", RATIOS[:2]),
    "lift with ears cut short": Patch(Lift, "_ear", lambda lift: _ear(lift)[:1]),
    "lift without pivoting its values": Patch(
        Lift, "pivot", lambda lift, *xy: lift.matrix.pivot(*xy)
    ),
    "lift without linking steps": Patch(NewLine, "_link_to_the_square", _no_steps),
    "lift without submatrices above 2×2": Patch(NewLine, "_use_all", lambda *_: None),
    "lift without blocking sequences": Patch(Ternary, "shortened", lambda *_: []),
}
