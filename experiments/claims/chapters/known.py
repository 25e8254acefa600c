"""The counterexamples of docs/background/errata.md. R* or {ε,ρ} is on the first rows."""

from experiments.claims.claim import Case
from experiments.instances.matrices import parsed


def _case(first_rows: int, text: str) -> Case:
    return Case(parsed(text), tuple(range(first_rows)))


LOOPS = _case(0, "1 -1 2 -2")
TWO_BLOCKS = _case(0, "0 2 0; 1 1 0; 2 0 0; 0 0 2")
FALLS_APART = _case(1, "½ ½ 1; 1 0 2")
ONE_ROW = _case(1, "1; 1")
TWO_STEMS = _case(2, "1 1 1 1; 1 1 1 1; 1 1 1 0; 1 1 0 1")
THREE_ROOTS = _case(1, "1 1 1 ½; 1 1 1 1; 0 1 0 1; 1 1 0 0; 1 0 1 0")
THREE_ROOTS_ON_THE_RIGHT = _case(2, "1 1 1 1; 1 1 1 0; 1 1 1 1; 0 1 0 1; 1 1 0 0; 1 0 1 0")
BEYOND_ARTIFICIAL = _case(2, "0 0 1 1; 1 1 1 0; 1 0 1 0; 0 1 0 1; 1 1 0 0")
NOT_CYCLIC = _case(3, "1 0 1 0; 1 0 0 1; 1 1 1 0; 0 0 1 1; 1 1 0 0; 0 1 1 0")
ROW_OFF_THE_CYCLE = _case(0, "½ 1; ½ 0; 0 1")
STEMS_IN_CELLS = _case(0, "½ ½ 1 0; ½ ½ 0 1; 1 0 1 0; 1 0 0 1; 1 1 0 0")
OMEGA_4 = _case(2, "1 0 0 1; 0 1 0 0; 0 1 0 1; 0 1 0 1; 1 0 1 0; 0 1 1 0; 1 1 0 0")
OMEGA_8 = _case(
    2, "1 0 1 0 0 1; 0 1 0 1 0 0; 1 1 1 0 0 1; 0 0 1 0 1 1; 0 0 0 1 1 0; 1 0 1 0 0 0; 1 1 0 0 0 0"
)
PHI_5 = _case(
    2,
    "0 1 1 0 0 1; 1 0 0 1 0 0; 1 1 1 0 0 0; 1 1 0 0 0 0; 1 1 0 1 0 0; 0 0 1 0 1 0; 0 0 0 1 1 0; "
    "0 1 0 0 0 1",
)
DELTA_4 = _case(2, "0 0 1 1 0; 0 1 1 0 1; 0 0 1 0 1; 1 1 0 0 0; 0 0 0 1 1; 1 0 0 1 0")
DELTA_1 = _case(2, "1 0 0 0; 1 1 1 1; 1 1 1 0; 1 1 0 0; 1 0 1 0; 0 1 1 1")
DELTA_1_NOT_BINET = _case(
    2, "1 1 1 1 1; 1 0 0 0 0; 1 1 1 0 0; 1 1 0 0 0; 1 0 1 0 0; 1 0 0 1 0; 1 0 0 0 1"
)
RIGHT_COMPATIBLE = _case(2, "1 0 1 1; 1 1 0 0; 0 1 0 1; 0 0 1 1; 1 0 0 1")
SAME_END = _case(2, "1; 1; 1"), _case(2, "1 1 0; 1 0 0; 1 1 1; 1 0 1")
UNREVERSED = _case(2, "1 0; 0 1; 1 1; 1 1")
FORKED = _case(2, "1 1 0 0; 1 0 0 0; 0 1 1 0; 0 1 0 1; 0 0 1 1")
A_LOOP = _case(0, "0")

# Those that tell the printed conditions of chapter 11 from the repaired ones.
PAIRS = [OMEGA_4, OMEGA_8, PHI_5, DELTA_4, DELTA_1_NOT_BINET, RIGHT_COMPATIBLE, DELTA_1, FORKED]
