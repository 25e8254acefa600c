"""Results as text for people. `--help` imports this module, so it loads NumPy only on use."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from binetkit.model.fields import Q
from binetkit.support.text import counted, printable, table

if TYPE_CHECKING:
    from binetkit.model.answer import Answer
    from binetkit.model.explanation import Formula, Step
    from binetkit.model.graph import Edge, Representation
    from binetkit.model.matrix import Matrix
    from binetkit.model.minor import Minor
    from binetkit.model.obstruction import Obstruction
    from binetkit.support.stats import Usage


def matrix_text(matrix: Matrix) -> str:
    """The corner names the field, unless that is the rationals."""
    head = [
        "" if matrix.field == Q else matrix.field,
        *map(matrix.column_name, range(matrix.shape[1])),
    ]
    body = [[matrix.row_name(i), *map(str, row)] for i, row in enumerate(matrix.tolist())]
    return table([head, *body], ">")


def edge_text(edge: Edge) -> str:
    return " ".join(f"{'+' if sign > 0 else '-'}v{node + 1}" for node, sign in edge)


def graph_text(matrix: Matrix, graph: Representation) -> str:
    from binetkit.model.graph import edge_type

    sides = (
        ("basic", matrix.row_name, graph.basic),
        ("nonbasic", matrix.column_name, graph.nonbasic),
    )
    rows = [
        [name(k), side, edge_type(edge), edge_text(edge)]
        for side, name, edges in sides
        for k, edge in enumerate(edges)
    ]
    return table([["edge", "role", "type", "ends (+ head, - tail)"], *rows])


def obstruction_text(obstruction: Obstruction, what: str = "non-binet") -> str:
    n, m = obstruction.submatrix.shape
    return f"A minimal {what} submatrix, {n}×{m}:\n{matrix_text(obstruction.submatrix)}"


def minor_text(matrix: Matrix, minor: Minor) -> str:
    """Without pivots the minor is the obstruction, whose table is printed anyway."""
    from binetkit.model.wording import determinant_sentence, minor_sentence

    n, m = minor.submatrix.shape
    name = "a forbidden entry" if n * m == 1 else minor.name or "not in our table"
    lines = [f"An excluded minor, {n}×{m} ({name}):"]
    sentences = minor_sentence(matrix, minor), determinant_sentence(matrix, minor)
    lines += (f"  {printable(sentence)}" for sentence in sentences if sentence)
    if minor.pivots and n * m > 1:
        lines.append(matrix_text(minor.submatrix))
    return "\n".join(lines)


def result_text(
    result: Answer, obstruction: Obstruction | None = None, minor: Minor | None = None
) -> str:
    """The verdict, with the graph of a "yes" or with the given evidence for a "no"."""
    by = f"{result.method}: {', '.join(result.routes)}" if result.routes else result.method
    if result.is_binet is None:
        return f"Undecided: the time limit ran out ({by})."
    if graph := result.representation:
        found = f"Verified representation: {graph.kind}, {counted(graph.nodes, 'node')}."
        return f"Binet ({by}).\n{found}\n{graph_text(result.matrix, graph)}"
    parts = [f"Not binet ({by})."]
    if minor:
        parts.append(minor_text(result.matrix, minor))
    if obstruction:
        parts.append(obstruction_text(obstruction))
    return "\n".join(parts)


def usage_text(usage: Mapping[str, Usage]) -> str:
    """The slowest procedure first."""
    slowest = sorted(usage.items(), key=lambda item: -item[1].seconds)
    rows = [[name, str(used.calls), f"{used.seconds:.3f}"] for name, used in slowest]
    return f"Work by procedure:\n{table([['procedure', 'calls', 'seconds'], *rows], '>')}"


def route_text(steps: Sequence[Step]) -> str:
    lines = ["Route:"]
    for step in steps:
        lines.append(f"  {printable(str(step))}")
        if step.formula:
            lines += (f"    {printable(line)}" for line in _formula_lines(step.formula))
    return "\n".join(lines)


def _formula_lines(formula: Formula) -> list[str]:
    lines = [
        f"{formula.name} has a variable for each of these bonsais, 1 for right and 0 for left:"
    ]
    pairs = zip(formula.variables, formula.assignment, strict=True)
    lines += (f"  x{k} = {value:d}  {rows}" for k, (rows, value) in enumerate(pairs, 1))
    lines.append(f"and {counted(len(formula.clauses), 'clause')}:")
    for literals, reason in formula.clauses:
        lines.append(f"  {' ∨ '.join('¬' * (k < 0) + f'x{abs(k)}' for k in literals)}  by {reason}")
    return lines
