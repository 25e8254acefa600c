"""The route that the recognizer took, in the thesis's terms."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Formula:
    """Ω or Λ, solved. Variable k is true when the bonsai `variables[k - 1]` is on the right."""

    name: str
    variables: Sequence[str]
    # Each clause once, with the first condition that asks for it.
    clauses: Sequence[tuple[tuple[int, ...], str]]
    assignment: Sequence[bool]
    # The elements of each variable's bonsai, as in `Group`.
    elements: Sequence[tuple[int, ...]] = ()

    def dimacs(self) -> str:
        return dimacs([self])


@dataclass(frozen=True)
class Group:
    """A set of lines that a step names. Row i of the input is element i, and column j is n + j."""

    text: str
    elements: tuple[int, ...]
    # For a bonsai of a central representation, its side.
    on_right: bool | None = None
    # The names of the rows in the text that a procedure added. They are not elements.
    artificial: tuple[str, ...] = ()

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Step:
    procedure: str
    text: str
    formula: Formula | None = None
    # The text again, with the sets that it names as groups.
    parts: tuple[str | Group, ...] = ()

    @staticmethod
    def of(procedure: str, *parts: str | Group, formula: Formula | None = None) -> "Step":
        return Step(procedure, "".join(map(str, parts)), formula, parts)

    @property
    def groups(self) -> list[Group]:
        return [part for part in self.parts if isinstance(part, Group)]

    def __str__(self) -> str:
        return f"{self.procedure}: {self.text}"


def listed(groups: Sequence[Group], joint: str) -> list[str | Group]:
    """As parts of a step."""
    parts: list[str | Group] = [part for group in groups for part in (joint, group)]
    return parts[1:] or ["none"]


def dimacs(formulas: Sequence[Formula]) -> str:
    """One CNF file. The formulas of several blocks get separate variables."""
    comments, clauses, offset = ["c true: the bonsai is on the right of the central pair"], [], 0
    for formula in formulas:
        comments.append(f"c {'Omega' if formula.name == 'Ω' else 'Lambda'}")
        for k, (rows, value) in enumerate(zip(formula.variables, formula.assignment, strict=True)):
            # !a keeps a label on its comment line, whatever it holds.
            comments.append(f"c variable {offset + k + 1} = {value:d}: bonsai {rows!a}")
        for literals, _ in formula.clauses:
            clauses.append(
                "".join(f"{k + (offset if k > 0 else -offset)} " for k in literals) + "0"
            )
        offset += len(formula.variables)
    return "\n".join([*comments, f"p cnf {offset} {len(clauses)}", *clauses, ""])
