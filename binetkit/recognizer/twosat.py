"""2-SAT instances, solved by python-sat."""

from dataclasses import dataclass, field

from binetkit.support.errors import InternalError
from binetkit.support.stats import counted


@dataclass
class TwoSat:
    """Variables are 1..size. The signature of `require` keeps every clause to two literals.

    >>> formula = TwoSat(2)
    >>> formula.require("given", 1)
    >>> formula.same("opposite", 1, -2)
    >>> formula.solve()
    [True, False]
    """

    size: int
    # Each clause with the condition that asks for it.
    clauses: list[tuple[tuple[int, ...], str]] = field(default_factory=list)

    def require(self, reason: str, literal: int, otherwise: int = 0) -> None:
        self.clauses.append(((literal, otherwise) if otherwise else (literal,), reason))

    def same(self, reason: str, literal: int, other: int) -> None:
        self.require(reason, -literal, other)
        self.require(reason, literal, -other)

    @counted("2-SAT")
    def solve(self) -> list[bool] | None:
        """The value of each variable in order, or None if there is no truth assignment."""
        if all(len(literals) == 1 for literals, _ in self.clauses):
            # Starting the solver would cost as much as all else on a small matrix.
            true = {literals[0] for literals, _ in self.clauses}
            values = [variable in true for variable in range(1, self.size + 1)]
            return None if any(-literal in true for literal in true) else values
        from pysat.solvers import Minisat22

        with Minisat22(bootstrap_with=[literals for literals, _ in self.clauses]) as solver:
            # A plain `solve` jumps out of the solver on Ctrl-C, which can crash the process.
            answer = solver.solve_limited(expect_interrupt=True)
            true = set(solver.get_model() or ())
        if answer is None:
            raise InternalError("the 2-SAT solver gave no answer")
        return [variable in true for variable in range(1, self.size + 1)] if answer else None
