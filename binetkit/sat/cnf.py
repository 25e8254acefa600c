"""The checker's formula for "is there a basis?", as a solver needs it."""

from collections.abc import Iterable
from pathlib import Path

from binetkit.checking.formula import BINET, TERNARY, Formula
from binetkit.model.fields import GF3
from binetkit.model.graph import EdgesOfRows
from binetkit.model.matrix import Matrix
from binetkit.results.checks import checkable


def formula_of(matrix: Matrix) -> Formula:
    """For "binet", or over GF(3) for "signed-graphic"."""
    return Formula(checkable(matrix), TERNARY if matrix.field == GF3 else BINET)


def impossible_entry(matrix: Matrix) -> tuple[int, int] | None:
    """The place of an entry outside {0, ±½, ±1, ±2}, which no B⁻¹N has (Lemma 4.1)."""
    return next(
        ((i, j) for i, j, v in matrix.entries() if 2 * v not in (1, -1, 2, -2, 4, -4)), None
    )


def basis_of(formula: Formula, model: Iterable[int]) -> EdgesOfRows:
    true = set(model)
    return tuple(
        ((i, 1), *(end for end, variable in choices.items() if variable in true))
        for i, choices in enumerate(formula.ends)
    )


def dimacs(matrix: Matrix) -> str:
    """The formula for "is the matrix binet?", with the matrix and a legend as comments."""
    formula = formula_of(matrix)
    lines, largest = [], 1
    for clause in formula.clauses():
        lines.append(" ".join(map(str, clause)) + " 0\n")
        largest = max(largest, *map(abs, clause))
    comments = ["binetkit format 1. Satisfiable if and only if this matrix is binet:"]
    comments += ["  " + " ".join(map(str, row)) for row in matrix.tolist()]
    if place := impossible_entry(matrix):
        comments.append(f"No binet matrix has the entry {matrix[place]}.")
    else:
        comments.append("B is the identity plus what the true variables add (indices from 0):")
        comments += [
            f"  {variable}: B[{node},{i}] {sign:+}"
            for i, choices in enumerate(formula.ends)
            for (node, sign), variable in choices.items()
        ]
    header = [*(f"c {comment}\n" for comment in comments), f"p cnf {largest} {len(lines)}\n"]
    return "".join(header + lines)


def write_dimacs(matrix: Matrix, path: Path) -> None:
    path.write_text(dimacs(matrix), encoding="ascii")
