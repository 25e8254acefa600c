"""A list of matrices or counts as a LaTeX table."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from numbers import Real
from typing import Any

from binetkit.drawing.writers.tikz import UNI, escaped
from binetkit.model.display import MOST_SHOWN, number
from binetkit.model.matrix import Matrix
from binetkit.model.signed_graph import SignedGraph
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.text import printable

Cells = dict[str, Any]


def latex_table(
    rows: Iterable[Any] | Mapping[Any, Any], columns: Sequence[str] | None = None
) -> str:
    r"""A longtable, which needs the package of that name and may run over several pages.

    A row is a dictionary from heads to cells, or a single cell. A cell is a matrix, a signed graph,
    a number, a truth value, a list or text. In a dictionary of rows, the keys are a first column,
    "name". `columns` chooses some heads.

    >>> print(latex_table({"K_4": {"bases": 16}}), end="")
    % This needs \usepackage{longtable}.
    \begin{longtable}{lr}
    name & bases \\ \hline \endhead
    K\_4 & $16$ \\[0.8ex]
    \end{longtable}
    """
    if isinstance(rows, Mapping):
        body = [{"name": name} | cells_of(row) for name, row in rows.items()]
    else:
        body = list(map(cells_of, rows))
    known = list(dict.fromkeys(head for row in body for head in row))
    heads = known if columns is None else list(columns)
    if not heads:
        raise InputError("there is nothing to put into the table")
    for head in heads:
        if head not in known:
            raise InputError(f"there is no column {head!r}; choose from {', '.join(known)}")
    are_numbers = (all(_is_number(row.get(head, 0)) for row in body) for head in heads)
    lines = [
        r"% This needs \usepackage{longtable}.",
        rf"\begin{{longtable}}{{{''.join('r' if right else 'l' for right in are_numbers)}}}",
        " & ".join(map(_cell, heads)) + r" \\ \hline \endhead",
        *(" & ".join(_cell(row.get(h)) for h in heads) + r" \\[0.8ex]" for row in watched(body)),
        "\\end{longtable}\n",
    ]
    text = "\n".join(lines)
    return f"{UNI}\n{text}" if r"\uni{" in text else text


def cells_of(row: Any) -> Cells:
    """A dictionary inside a row gives a column for each of its keys."""
    if isinstance(row, Mapping):
        return dict(_flat(row, ""))
    return {{Matrix: "matrix", SignedGraph: "graph"}.get(type(row), "value"): row}


def _flat(row: Mapping[Any, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for key, value in row.items():
        if isinstance(value, Mapping):
            yield from _flat(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _cell(value: Any) -> str:
    if isinstance(value, Matrix):
        return _matrix(value)
    if isinstance(value, SignedGraph):
        value = repr(value).removeprefix("<SignedGraph on ").removesuffix(">")
    if value is None or isinstance(value, bool):
        return {None: "", True: "yes", False: "no"}[value]
    if isinstance(value, list | tuple):
        return ", ".join(map(_cell, value))
    if _is_number(value):
        return f"${number(value) if hasattr(value, 'denominator') else value}$"
    # After a line's end, LaTeX would take [ and * for part of its command.
    return "{}" * str(value).startswith(("[", "*")) + escaped(printable(str(value)))


def _matrix(matrix: Matrix) -> str:
    n, m = matrix.shape
    if max(n, m) > MOST_SHOWN:
        raise InputError(f"a {n}×{m} matrix is too large for a table: the limit is {MOST_SHOWN}")
    rows = r" \\ ".join(" & ".join(map(number, row)) for row in matrix.tolist())
    return rf"$\left[\begin{{array}}{{{'r' * max(m, 1)}}} {rows} \end{{array}}\right]$"
