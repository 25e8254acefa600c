"""Linear and integer programs with exact data."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count

from binetkit.model.entries import Entry


@dataclass(frozen=True)
class Variable:
    """A bound of None is infinite."""

    name: str
    cost: Entry = 0
    lower: Entry | None = 0
    upper: Entry | None = None
    integer: bool = False


@dataclass(frozen=True)
class Constraint:
    """lower ≤ Σ coefficients[j]·x_j ≤ upper, with no zero coefficient."""

    name: str
    coefficients: Mapping[int, Entry]
    lower: Entry | None
    upper: Entry | None


@dataclass(frozen=True)
class Program:
    """`offset` is the objective's constant. `notes` say where reading had to make a choice, and
    `skipped` counts the lines that it took for comments. `comments` go into a written file.
    """

    variables: tuple[Variable, ...]
    constraints: tuple[Constraint, ...]
    maximize: bool = False
    offset: Entry = 0
    name: str = ""
    objective: str = "obj"
    notes: tuple[str, ...] = field(default=(), compare=False)
    comments: tuple[str, ...] = field(default=(), compare=False)
    skipped: int = field(default=0, compare=False)


def fresh_name(wish: str, taken: set[str]) -> str:
    """`wish`, with a number if it is taken. The name is added to `taken`."""
    options: Iterator[str] = (f"{wish}_{k}" if k > 1 else wish for k in count(1))
    name = next(option for option in options if option not in taken)
    taken.add(name)
    return name
