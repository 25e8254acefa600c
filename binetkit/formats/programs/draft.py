"""A program while it is read: what the two formats share."""

from dataclasses import dataclass, field
from math import inf

from binetkit.formats.programs.numerals import INFINITE, Limit, Numerals
from binetkit.model.entries import Entry
from binetkit.model.program import Constraint, Program, Variable, fresh_name
from binetkit.support.deadline import checkpoint
from binetkit.support.errors import InputError
from binetkit.support.limits import check_room

QUADRATIC = "quadratic terms are not supported: only linear programs can be converted"
SOS = "SOS constraints are not supported: only linear programs can be converted"
INDICATORS = "indicator constraints are not supported: only linear programs can be converted"
LAZY = "lazy constraints are read as ordinary ones"


def semicontinuous(name: str) -> InputError:
    return InputError(f"{name} is semi-continuous, which a bidirected program cannot be")


@dataclass
class DraftVariable:
    index: int
    cost: Entry = 0
    lower: Limit = 0
    upper: Limit = inf
    integer: bool = False


@dataclass
class Row:
    terms: dict[int, Entry] = field(default_factory=dict)
    lower: Limit = -inf
    upper: Limit = inf


class Draft:
    def __init__(self) -> None:
        self.name, self.objective, self.maximize = "", "obj", False
        self.offset: Entry = 0
        self.columns: dict[str, DraftVariable] = {}
        self.rows: dict[str, Row] = {}
        self.numerals = Numerals()
        self._remarks: dict[str, dict[str, None]] = {}

    def column(self, name: str) -> DraftVariable:
        """The variable, which is added if it is new."""
        if name not in self.columns:
            check_room(len(self.columns) + 1, "variables")
            self.columns[name] = DraftVariable(len(self.columns))
        return self.columns[name]

    def add_row(self, name: str, row: Row) -> None:
        if name in self.rows:
            raise InputError(f"two rows are called {name}")
        check_room(len(self.rows) + 1, "rows")
        self.rows[name] = row

    def remark(self, convention: str, *names: str) -> None:
        """Note a choice that reading made, and the rows or variables that it concerns."""
        self._remarks.setdefault(convention, {}).update(dict.fromkeys(names))

    def program(self) -> Program:
        if not self.columns:
            raise InputError("the model has no variables")
        for word, double in self.numerals.rounded.items():
            self.remark("doubles printed in full are read as short decimals", f"{word} as {double}")
        names = self._one_word_names(list(self.rows), "rows")
        constraints = tuple(
            Constraint(name, _nonzero(row.terms), *self._bounds(name, row))
            for name, row in zip(names, self.rows.values(), strict=True)
        )
        objective = fresh_name(self.objective.replace(" ", "_"), set(names))
        names = self._one_word_names(list(self.columns), "variables")
        variables = tuple(
            Variable(name, x.cost, *self._bounds(name, x), x.integer)
            for name, x in zip(names, self.columns.values(), strict=True)
        )
        notes = tuple(what + _some(list(names)) for what, names in self._remarks.items())
        return Program(
            variables, constraints, self.maximize, self.offset, self.name, objective, notes
        )

    def _one_word_names(self, names: list[str], what: str) -> list[str]:
        joined = {}
        for name in names:
            if (word := name.replace(" ", "_")) != name:
                self.remark("spaces in names become underscores", name)
            if word in joined:
                raise InputError(f"two {what} are called {word}, once spaces become underscores")
            joined[word] = name
        return list(joined)

    def _bounds(self, name: str, owner: DraftVariable | Row) -> tuple[Entry | None, Entry | None]:
        checkpoint()
        lower, upper = self._bound(name, owner.lower, -1), self._bound(name, owner.upper, 1)
        if owner.lower > owner.upper:
            self.remark(
                "a lower bound (0 unless given) exceeds the upper one, so no solution exists", name
            )
        return lower, upper

    def _bound(self, name: str, value: Limit, side: int) -> Entry | None:
        if isinstance(value, float):
            if value * side < 0:
                raise InputError(f"{name} has the bound {value} on the wrong side")
            return None
        if value * side >= INFINITE:
            self.remark("bounds of 1e20 or more are read as infinite", name)
            return None
        return value


def _nonzero(terms: dict[int, Entry]) -> dict[int, Entry]:
    return {j: terms[j] for j in sorted(terms) if terms[j]}


def _some(names: list[str]) -> str:
    more = f" and {len(names) - 3} more" if names[3:] else ""
    return f": {', '.join(names[:3])}{more}" if names else ""
