"""What every reader is given and what it gives back. The command imports this at start."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

from binetkit.support.errors import InputError

if TYPE_CHECKING:
    from binetkit.model.matrix import Matrix

FORMATS = (
    *("text", "csv", "tsv", "xlsx", "json", "jsonl", "mtx", "npy", "npz"),
    *("digits", "cmr-dense", "cmr-sparse", "latex", "matlab", "numpy", "sage"),
)
GRAPH_FORMATS = ("edges", "adjlist", "graph6", "graphml", "gml", "dimacs", "xlsx")
LABELS = ("none", "rows", "columns", "both")


@dataclass(frozen=True)
class Options:
    """The user's choices; None leaves one to detection."""

    format: str | None = None
    tolerance: float | str | None = None
    labels: str | None = None
    blank_zero: bool = False
    select: str | None = None
    encoding: str | None = None
    no_comments: bool = False

    def __post_init__(self) -> None:
        _check_choice("format", self.format, FORMATS)
        _check_choice("labels", self.labels, LABELS)
        check_encoding(self.encoding)
        if self.radius is not None and not 0 <= self.radius < Fraction(1, 4):
            raise InputError(f"the tolerance must be at least 0 and below 0.25: {self.tolerance}")

    @cached_property
    def radius(self) -> Fraction | None:
        """The tolerance as it was typed, so that 0.001 admits 0.499."""
        from binetkit.model.entries import parse_entry

        with located("the tolerance "):
            return None if self.tolerance is None else Fraction(parse_entry(str(self.tolerance)))

    def wants(self, name: str | None) -> bool:
        return self.select is None or self.select == name


@dataclass(frozen=True)
class GraphOptions:
    """The same for graphs. `header` says whether a list of edges starts with column names.

    Unless the graph is `directed`, a symmetric list of neighbours names each edge twice.
    In a `signed` one each edge has a sign.
    """

    format: str | None = None
    header: bool | None = None
    select: str | None = None
    encoding: str | None = None
    directed: bool = False
    no_comments: bool = False
    signed: bool = False

    def __post_init__(self) -> None:
        _check_choice("format", self.format, GRAPH_FORMATS)
        check_encoding(self.encoding)


@dataclass(frozen=True)
class Found:
    """One matrix and how it was read.

    `source` is its place in the file, until the file's name is put in front. `notes` say what was
    skipped or rounded, and `doubts` name an unlikely second reading.
    """

    matrix: Matrix
    source: str
    format: str
    name: str | None = None
    notes: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()


@contextmanager
def located(place: str, advice: str = "") -> Iterator[None]:
    """Put text around the message of a fault in the block."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}{error}{advice}") from None


def only(matrices: Iterable[Found]) -> Found:
    first, *others = islice(matrices, 2)
    if others:
        fix = "choose one with --select NAME" if first.name else "keep one in a file of its own"
        raise InputError(
            f"one matrix is needed, but there are several ({first.source}; {others[0].source}): "
            + fix
        )
    return first


def _check_choice(name: str, value: str | None, known: tuple[str, ...]) -> None:
    if value is not None and value not in known:
        raise InputError(f"{name} must be one of {', '.join(known)}, not {value!r}")


def check_encoding(name: str | None) -> None:
    try:
        "".encode(name or "utf-8")
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {name!r}") from None
