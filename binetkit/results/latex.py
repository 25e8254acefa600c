"""The evidence of a result as LaTeX matrices, which need no package."""

from binetkit.drawing.writers.tikz import UNI, escaped
from binetkit.model.answer import Answer
from binetkit.model.display import are_mathematics, array, subscripted
from binetkit.model.matrix import Matrix
from binetkit.model.minor import Minor
from binetkit.model.weights import incidence
from binetkit.support.text import printable


def latex(result: Answer) -> str:
    r"""Displays to paste or to \input: B and N for "yes", the obstruction and minor for "no"."""
    matrix, parts = result.matrix, []
    n = len(matrix)
    if graph := result.representation:
        parts.append("% The matrix is binet: it is the inverse of B times N.")
        nodes, names = [f"v{node + 1}" for node in range(n)], matrix.names
        for name, edges, own in ("B", graph.basic, names[:n]), ("N", graph.nonbasic, names[n:]):
            parts.append(_display(incidence(n, edges).with_labels(nodes, own), name))
    minor = result.minor
    if minor and not minor.pivots:  # Then it is a minimal submatrix too.
        parts.append("The matrix is not binet. A minimal non-binet submatrix and excluded minor is")
        parts.append(_display(minor.submatrix))
    elif obstruction := result.obstruction:
        parts.append("The matrix is not binet. A minimal non-binet submatrix is")
        parts.append(_display(obstruction.submatrix))
        parts += [_introduction(matrix, minor), _display(minor.submatrix)] if minor else []
    text = "\n".join(parts) + "\n"
    return f"{UNI}\n{text}" if r"\uni{" in text else text


def _introduction(matrix: Matrix, minor: Minor) -> str:
    places = (
        f"$({_label(matrix.row_name(i))}, {_label(matrix.column_name(j))})$"
        for i, j in minor.pivots
    )
    pivoting = f"Pivoting the whole matrix on {', then '.join(places)}"
    return f"{pivoting} and deleting the other rows and columns leaves the excluded minor"


def _display(matrix: Matrix, name: str = "") -> str:
    table = array(matrix.tolist(), list(map(_label, matrix.names)))
    return "\n".join([r"\[" + (f" {name} =" if name else ""), table, r"\]"])


def _label(name: str) -> str:
    return subscripted(name) if are_mathematics([name]) else rf"\mbox{{{escaped(printable(name))}}}"
