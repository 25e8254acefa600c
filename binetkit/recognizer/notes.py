"""What a procedure found, and its account of how, before the rows have names."""

import re
from collections.abc import Sequence
from string import Formatter
from typing import NamedTuple

from binetkit.model.assembly import BasicEdges
from binetkit.model.explanation import Formula, Group, Step, listed
from binetkit.model.indices import RowSet
from binetkit.recognizer.twosat import TwoSat
from binetkit.support.bitset import members


class Sides(NamedTuple):
    """Ω or Λ, with the rows of each variable's bonsai and the assignment found."""

    name: str
    bonsais: list[RowSet]
    formula: TwoSat
    assignment: list[bool]


class OnSide(NamedTuple):
    """The bonsais on one side of the central pair."""

    bonsais: list[RowSet]
    on_right: bool


class Note(NamedTuple):
    procedure: str
    # Each {} is filled from `rows`: a set of rows, or several such sets.
    template: str
    rows: tuple[RowSet | list[RowSet] | OnSide, ...] = ()
    sides: Sides | None = None

    def step(self, names: Sequence[str], elements: Sequence[int] | None = None) -> Step:
        """Row i is called `names[i]`, and is `elements[i]` of the input if that was pivoted.

        Rows beyond the names are artificial ones, shown as a1, a2, …, with primes if the input has
        such labels itself.
        """
        letter = "a"
        while any(re.fullmatch(f"{letter}[0-9]+", name) for name in names):
            letter += "′"

        def group(rows: RowSet, on_right: bool | None = None) -> Group:
            real = [i for i in members(rows) if i < len(names)]
            artificial = [f"{letter}{i - len(names) + 1}" for i in members(rows) if i >= len(names)]
            text = "{" + ", ".join([*(names[i] for i in real), *artificial]) + "}"
            lines = tuple(elements[i] if elements else i for i in real)
            return Group(text, lines, on_right, tuple(artificial))

        def filled(rows: RowSet | list[RowSet] | OnSide) -> list[str | Group]:
            if isinstance(rows, OnSide):
                return listed([group(bonsai, rows.on_right) for bonsai in rows.bonsais], " ")
            return listed(list(map(group, rows if isinstance(rows, list) else [rows])), " ")

        parts: list[str | Group] = []
        fillings = iter(self.rows)
        for words, field, _, _ in Formatter().parse(self.template):
            parts += [words] if field is None else [words, *filled(next(fillings))]
        formula = None
        if self.sides:
            name, bonsais, instance, assignment = self.sides
            groups = list(map(group, bonsais))
            variables, lines = list(map(str, groups)), [bonsai.elements for bonsai in groups]
            # Several conditions, or several components of F*, may ask for the same clause.
            clauses: dict[frozenset[int], tuple[tuple[int, ...], str]] = {}
            for literals, reason in instance.clauses:
                clauses.setdefault(frozenset(literals), (literals, reason))
            formula = Formula(name, variables, list(clauses.values()), assignment, lines)
        return Step.of(self.procedure, *parts, formula=formula)


class Found(NamedTuple):
    """A basic representation. The first note is from the procedure that accepted."""

    basic: BasicEdges
    notes: list[Note]
