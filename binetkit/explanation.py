"""The route that the recognizer took, in the thesis's terms."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Formula:
    """A solved 2-SAT instance. Variable k, from 1, is true when `variables[k - 1]` is on the right."""

    name: str
    variables: Sequence[str]
    # Each clause with the condition that asks for it.
    clauses: Sequence[tuple[tuple[int, ...], str]]
    assignment: Sequence[bool]

    def dimacs(self) -> str:
        # ascii() keeps a label on its comment line, whatever it holds.
        lines = [f"c {self.name!a}: true means on the right of the central pair"]
        for k, (label, value) in enumerate(zip(self.variables, self.assignment, strict=True), 1):
            lines.append(f"c variable {k}: bonsai {label!a}, {'true' if value else 'false'}")
        lines.append(f"p cnf {len(self.variables)} {len(self.clauses)}")
        lines += [" ".join(map(str, (*literals, 0))) for literals, _ in self.clauses]
        return "\n".join(lines) + "\n"


@dataclass(frozen=True)
class Step:
    procedure: str
    text: str
    formula: Formula | None = None

    def __str__(self) -> str:
        return f"{self.procedure}: {self.text}"
