"""A matrix in LaTeX and in HTML, from its rows and the names of its rows and columns."""

import re
from collections.abc import Sequence
from html import escape

from binetkit.model.entries import Entry
from binetkit.model.fields import Q

Rows = Sequence[Sequence[Entry]]

MOST_SHOWN = 40
_NUMBERED = re.compile("([efv])([0-9]+)")


def over(field: str) -> str:
    """The rationals go without saying."""
    return "" if field == Q else f" over {field}"


def are_mathematics(names: Sequence[str]) -> bool:
    """The thesis's names are, and users' labels are text."""
    return all(map(_NUMBERED.fullmatch, names))


def subscripted(name: str) -> str:
    return _NUMBERED.sub(r"\1_{\2}", name)


def array(rows: Rows, heads: Sequence[str]) -> str:
    """A LaTeX array that needs no package. The `heads` are in LaTeX already."""
    n = len(rows)
    lines = [
        rf"\begin{{array}}{{c|{'r' * (len(heads) - n)}}}",
        " & ".join(["", *heads[n:]]) + r" \\ \hline",
        *(" & ".join([heads[i], *map(number, row)]) + r" \\" for i, row in enumerate(rows)),
        r"\end{array}",
    ]
    return "\n".join(lines)


def formula(rows: Rows, names: Sequence[str], field: str) -> str:
    """For a notebook. Users' labels are left out, since its renderers escape text differently."""
    if are_mathematics(names):
        body = array(rows, list(map(subscripted, names)))
    else:
        lines = r" \\ ".join(" & ".join(map(number, row)) for row in rows)
        body = rf"\begin{{bmatrix}} {lines} \end{{bmatrix}}"
    return rf"$\displaystyle {body}" + ("$" if field == Q else rf" \text{{{over(field)}}}$")


def table(rows: Rows, names: Sequence[str], field: str, whole: tuple[int, int]) -> str:
    """The rows may be a corner of a matrix of the shape `whole`."""
    heads = [f"<th>{escape(name)}</th>" for name in names]
    lines = ["".join(["<th></th>", *heads[len(rows) :]])]
    lines += [heads[i] + "".join(f"<td>{x}</td>" for x in row) for i, row in enumerate(rows)]
    is_cut = len(names) < sum(whole)
    what = f"{'Part of a' if is_cut else 'A'} {whole[0]}×{whole[1]} matrix{over(field)}"
    caption = f"<caption>{what}</caption>" * (is_cut or field != Q)
    return f"<table>{caption}{''.join(f'<tr>{line}</tr>' for line in lines)}</table>"


def number(value: Entry) -> str:
    if value.denominator == 1:
        return str(value)
    return rf"{'-' * (value < 0)}\frac{{{abs(value.numerator)}}}{{{value.denominator}}}"
