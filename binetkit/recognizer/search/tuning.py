"""The search's switches and thresholds. No setting changes a verdict."""

from dataclasses import dataclass

from binetkit.recognizer.central import Instances
from binetkit.recognizer.central.likely_sets import likely_instances


@dataclass(frozen=True)
class Tuning:
    """Each switch turns on one shortcut of docs/background/search.md."""

    row_tests: bool = True
    closing: bool = True
    guesses: bool = True
    other_bases: bool = True
    resuming: bool = True
    # How deep minors of minors go. 0 switches them off.
    minor_depth: int = 2
    # A guess is mended up to this many times before the next minor is decided.
    mends: int = 10
    # The sets U to try for a pair. `every_instance` gives the thesis's.
    instances: Instances = likely_instances
    # The steps of the first turn, for n rows: at least `first_steps`, and `steps_per_root` · √n,
    # since a grid has a multiple of √n candidates in every basis. Fewer would abandon typical
    # matrices just before their end, and more would delay every hard one.
    first_steps: int = 40
    steps_per_root: float = 1.5
    # A search that looks like ending within this many times its steps may do so, since a new basis
    # would take about as long to get as far.
    grace: int = 3
    # A smaller block is searched before any minor is tried.
    least_swept: int = 60
    # A rise of a sweep's width is a landmark if it lasts for this share of the order. 1 gives none.
    long_rise: float = 1 / 8
    # The elements that the first minor of a sweep aims at. Fewer may miss what matters, and more
    # take longer to decide.
    first_minor: int = 40
    # The minors of a turn get this many times the work of its steps.
    minors_share: float = 1.5
    # With so few rows, trying all pairs costs less than a network test for each row.
    very_few_rows: int = 5


USUAL = Tuning()
