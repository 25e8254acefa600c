"""The classes of one shape, chosen by what is true of them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from binetkit.atlas import tables
from binetkit.atlas.kinds import KINDS, Kind
from binetkit.atlas.stacks import Array, Flags, Shape, Stack
from binetkit.model.fields import Q
from binetkit.support.errors import InputError


@dataclass(frozen=True)
class Chosen:
    """Some classes of one shape, with their `numbers` among all half-integral or ternary ones."""

    kind: Kind
    stack: Stack
    numbers: Array

    @staticmethod
    def of(kind: Kind, shape: Shape, where: Sequence[str] = ()) -> "Chosen":
        numbers = np.flatnonzero(tables.marks(kind, shape))
        chosen = Chosen(kind, tables.members(kind, shape), numbers)
        for term in where:
            chosen = chosen[chosen.has(term.removeprefix("not-")) != term.startswith("not-")]
        return chosen

    def __getitem__(self, some: Flags | slice) -> "Chosen":
        return Chosen(self.kind, self.stack[some], self.numbers[some])

    def has(self, mark: str) -> Flags:
        return marks_of(self.kind)[mark](self)

    def names(self) -> list[str]:
        r, c = self.stack.shape
        return [f"{self.kind.whole.name}-{r}x{c}-{number + 1}" for number in self.numbers]

    def is_a(self, name: str, transposed: bool = False) -> Flags:
        found: Flags = tables.marks(KINDS[name], self.stack.shape, transposed)[self.numbers]
        return found


def _is_unit(some: Chosen) -> Flags:
    """A table shows each class by a matrix of 0 and ±1 if there is one."""
    return np.asarray(np.isin(some.stack.doubled, (0, 2, -2)).all(axis=(1, 2)))


def _three_connected(stack: Stack) -> Flags:
    return stack.connectivity(2) >= 2


def marks_of(kind: Kind) -> dict[str, Callable[[Chosen], Flags]]:
    own = "binet" if kind.field == Q else "signed-graphic"
    marks: dict[str, Callable[[Chosen], Flags]] = {
        own: lambda some: some.is_a(own),
        f"transposed-{own}": lambda some: some.is_a(own, transposed=True),
    }
    if kind.field == Q:
        marks["totally-unimodular"] = lambda some: some.is_a("totally-unimodular")
        marks["unit"] = _is_unit
    marks["3-connected"] = lambda some: some.stack.flags(_three_connected)
    marks["3-sum"] = lambda some: some.stack.flags(
        lambda chunk: _three_connected(chunk) & (chunk.connectivity(4) == 2)
    )
    return marks


def checked_marks(kind: Kind, where: str | Iterable[str] | None) -> list[str]:
    terms = [
        str(term).strip() for term in (where.split(",") if isinstance(where, str) else where or ())
    ]
    for term in terms:
        if term.removeprefix("not-") not in marks_of(kind):
            known = ", ".join(marks_of(kind))
            raise InputError(f"{kind.name} classes have no mark {term!r}; choose from {known}")
    return terms
