"""The FILE argument and the reading options that every command on matrices shares."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import wraps
from typing import TYPE_CHECKING, Any

import click

if TYPE_CHECKING:
    from binetkit.matrix import Matrix


@dataclass(frozen=True)
class Reading:
    """One matrix and how it was read."""

    matrix: Matrix
    source: str
    format: str

    def text(self) -> str:
        """The line that opens every readable answer."""
        n, m = self.matrix.shape
        return f"{self.source}: {n}×{m} matrix, read as {self.format}"

    def record(self) -> dict[str, Any]:
        """To merge into every JSON answer."""
        return {"input": {"source": self.source, "format": self.format}}


@dataclass(frozen=True)
class Source:
    """Where the user's matrices are. Iterating reads them one at a time."""

    file: str | None
    example: str | None

    def __iter__(self) -> Iterator[Reading]:
        from binetkit.catalog import example

        yield Reading(example(self.example or ""), self.example or "", "catalogue example")

    def single(self) -> Reading:
        """The only matrix; more than one is an error."""
        (reading,) = self
        return reading


def matrix_input(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command FILE and the reading options, which arrive as one argument `source`."""

    @click.argument("file", required=False)
    @click.option("--example", metavar="NAME", help="A matrix of the catalogue, in place of FILE.")
    @wraps(command)
    def with_source(file: str | None, example: str | None, **others: Any) -> None:
        command(source=Source(file, example), **others)

    return with_source
