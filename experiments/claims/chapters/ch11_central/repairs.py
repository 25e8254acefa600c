"""The repairs to the conditions of chapter 11, which a check can make one at a time."""

from enum import Flag, auto


class Repairs(Flag):
    NONE = 0
    OMEGA_4 = auto()  # E10
    OMEGA_8 = auto()  # E11
    ALL_PAIRS = auto()  # E12: φ.5 and δ.4
    DELTA_1 = auto()  # E13
    RIGHT_COMPATIBLE = auto()  # E14
    SINGLE_PATHS = auto()  # E17
    # No fault: I₁ and I₂ come from the other bonsai's columns, in place of Create-Ik.
    CYCLE_PARTS = auto()
    ALL = OMEGA_4 | OMEGA_8 | ALL_PAIRS | DELTA_1 | RIGHT_COMPATIBLE | SINGLE_PATHS | CYCLE_PARTS
