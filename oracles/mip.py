"""The MIP oracle, through PuLP 3.3 or 4. The model has no objective.

The binary x(i,v,σ) says that edge i has its second end at node v, with sign σ. h(v,j) and t(v,j)
count the heads and tails of column j at node v, and are integer if the column holds a half.
w(s,v,σ) says that the walk from s reaches v with sign σ, through nodes after s. Exports call them
x_i_v_p, h_v_j, t_v_j and w_s_v_p, with p and m for the signs.

    (1)  Σ_v,σ x(i,v,σ) ≤ 1                                   each edge i
    (2)  A[v,j] + Σ_i,σ σ A[i,j] x(i,v,σ) = h(v,j) - t(v,j)   each node v and column j
    (3)  Σ_v h(v,j) + t(v,j) ≤ 2                              each column j
    (4)  x(s,v,τ) ≤ w(s,v,-τ)                                 s < v
    (5)  w(s,u,σ) + x(u,v,τ) - 1 ≤ w(s,v,-στ)                 s < u, s < v, u ≠ v
    (6)  w(s,u,σ) + x(u,s,-σ) ≤ 1                             s < u

By (1) to (3), B and BA are incidence matrices. (4) and (5) force w to 1 along the walk from s, and
(6) forbids it to close a positive cycle. Each cycle is met from its least node, so B is
nonsingular; and a nonsingular B satisfies (4) to (6) with w = 1 on its walks. On larger matrices,
cuts take their place: the x of a positive cycle of k edges sum to at most k - 1.

Coefficients are ±1, ±2 or ±4, so floating point holds the model exactly. A solution is rounded
and verified, but the solver's "infeasible" leaves no certificate and is taken on trust.
"""

import warnings
from collections.abc import Iterable, Iterator
from math import gcd
from pathlib import Path
from typing import Any

import pulp

from binetkit.model.graph import EdgesOfRows, End
from binetkit.model.indices import SparseColumn
from binetkit.model.matrix import Matrix
from binetkit.sat.cnf import impossible_entry
from binetkit.support.errors import InputError, InternalError
from oracles.bases import distinct_columns, second_ends, walks
from oracles.methods import MIP_PACKAGES

DEFAULT_SOLVER = "HiGHS"
# Nonsingularity takes about 4n³/3 constraints. Above this many rows, cuts are faster.
LAZY_ABOVE = 6

# The values of PuLP 3's status and of PuLP 4's LpSolveStatus.
_SOLVED, _INFEASIBLE = 1, -1
# Without presolving, a "no" rests on less. HiGHS is then faster too, and CBC's preprocessing has
# called a binet matrix infeasible.
_CBC = {"presolve": False, "options": ["preprocess off"]}
_OPTIONS: dict[str, dict[str, Any]] = {
    "HiGHS": {"presolve": "off"},
    "COIN_CMD": _CBC,
    "PULP_CBC_CMD": _CBC,
}
_SIGN = {1: "p", -1: "m"}
# An expression from (variable, coefficient) pairs, in PuLP 4 and in PuLP 3.
_linear = getattr(pulp.LpAffineExpression, "from_list", pulp.LpAffineExpression)

Cycle = tuple[tuple[int, End], ...]


class Model:
    """[B, BA] is an incidence matrix. B may be singular until `require_nonsingular`."""

    def __init__(self, matrix: Matrix) -> None:
        self.n = matrix.shape[0]
        self.problem = pulp.LpProblem("binet")
        # ends[i][node, sign] is 1 if this is the second end of edge i.
        self.ends = [
            {
                (node, sign): self._variable(f"x_{i}_{node}_{_SIGN[sign]}", 1, integer=True)
                for node, sign in second_ends(i, self.n)
            }
            for i in range(self.n)
        ]
        for choices in self.ends:
            self._at_most(1, choices.values())
        if impossible_entry(matrix):
            # Such entries may be too large or too fine for floating point, so none is written.
            self._at_most(-1, [self._variable("impossible_entry", 1, integer=True)])
            return
        for j, column in distinct_columns(matrix).items():
            self._require_edge(j, column, matrix.denominator)

    def _variable(self, name: str, bound: int, integer: bool) -> Any:
        return self.problem.add_variable(name, 0, bound, "Integer" if integer else "Continuous")

    def _at_most(self, bound: int, added: Iterable[Any], subtracted: Iterable[Any] = ()) -> None:
        terms = [(variable, 1) for variable in added] + [(variable, -1) for variable in subtracted]
        self.problem += _linear(terms) <= bound

    def _require_edge(self, j: int, column: SparseColumn, denominator: int) -> None:
        common = gcd(denominator, *column.values())
        unit, entries = denominator // common, {i: v // common for i, v in column.items()}
        parts = []
        for node in range(self.n):
            # The entry of BA is heads - tails. Without halves it is an integer by itself.
            heads, tails = (self._variable(f"{c}_{node}_{j}", 2, integer=unit > 1) for c in "ht")
            terms = [
                (self.ends[i][node, sign], sign * entry)
                for i, entry in entries.items()
                for sign in (1, -1)
                if (node, sign) in self.ends[i]
            ]
            balance = _linear([*terms, (heads, -unit), (tails, unit)])
            self.problem += balance == -entries.get(node, 0)
            parts += [heads, tails]
        self._at_most(2, parts)

    def require_nonsingular(self) -> None:
        for start in range(self.n - 1):
            reached = {
                (node, sign): self._variable(f"w_{start}_{node}_{letter}", 1, integer=False)
                for node in range(start + 1, self.n)
                for sign, letter in _SIGN.items()
            }
            for here, end, there in walks(start, self.n):
                step = [self.ends[here[0]][end], *([reached[here]] if here in reached else [])]
                self._at_most(len(step) - 1, step, [reached[there]] if there else [])

    def forbid(self, cycle: Cycle) -> None:
        self._at_most(len(cycle) - 1, (self.ends[i][end] for i, end in cycle))

    def solve(self, engine: Any) -> EdgesOfRows | None:
        """The rounded basis, or None if the solver proves that there is none."""
        outcome = self.problem.solve(engine)
        status = getattr(outcome, "status", outcome)  # PuLP 4 returns a record, PuLP 3 the status.
        # There is no objective, so any solution will do, such as CBC's "optimal within gap".
        if not getattr(outcome, "has_solution", status == _SOLVED):
            if status == _INFEASIBLE:
                return None
            raise InternalError(f"{engine.name} stopped without an answer (status {status!r})")
        return tuple(
            ((i, 1), *(end for end, x in choices.items() if round(x.varValue or 0)))
            for i, choices in enumerate(self.ends)
        )


def find_basis(
    matrix: Matrix, solver: str | None, lazy_above: int = LAZY_ABOVE
) -> EdgesOfRows | None:
    engine = _engine(solver or DEFAULT_SOLVER)
    if impossible_entry(matrix):
        return None
    if not matrix.shape[0]:
        return ()
    model = Model(matrix)
    if model.n <= lazy_above:
        model.require_nonsingular()
        return model.solve(engine)
    # The cycles of two edges are few and would come up most often.
    cut: set[Cycle] = set()
    cycles: list[Cycle] = [
        ((i, (k, sign)), (k, (i, sign))) for k in range(model.n) for i in range(k) for sign in _SIGN
    ]
    while True:
        for cycle in cycles:
            if cycle in cut:
                raise InternalError(f"{engine.name} returned a basis that breaks a constraint")
            cut.add(cycle)
            model.forbid(cycle)
        basis = model.solve(engine)
        if basis is None or not (cycles := list(_positive_cycles(basis))):
            return basis


def _positive_cycles(basis: EdgesOfRows) -> Iterator[Cycle]:
    for start in range(len(basis)):
        node, sign, steps = start, 1, dict[int, End]()
        while node >= start and node not in steps and len(basis[node]) == 2:
            steps[node] = end = basis[node][1]
            node, sign = end[0], -sign * end[1]
        if steps and (node, sign) == (start, 1):
            yield tuple(steps.items())


def write_model(matrix: Matrix, path: Path) -> None:
    """The self-contained model, as LP or MPS by the suffix."""
    model = Model(matrix)
    model.require_nonsingular()
    write = model.problem.writeLP if path.suffix.lower() == ".lp" else model.problem.writeMPS
    write(str(path))


def _engine(name: str) -> Any:
    # PuLP 3 warns about each solver that PuLP 4 drops, even when only listing them.
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        if name != DEFAULT_SOLVER:
            known = {other.lower(): other for other in pulp.listSolvers()}
            if name.lower() not in known:
                names = ", ".join(sorted(known.values()))
                raise InputError(f"PuLP has no solver {name!r}; it has {names}")
            name = known[name.lower()]
        engine = pulp.getSolver(name, msg=False, **_OPTIONS.get(name, {}))
    if not engine.available():
        how = "install it from its maker, with its program on PATH or its Python package"
        if name in MIP_PACKAGES:
            how = f"run: pip install {MIP_PACKAGES[name]}"
        raise InputError(f"the solver {name} is not installed; {how}")
    return engine
