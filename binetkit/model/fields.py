"""The two fields, and elimination in them."""

from collections.abc import Iterable, Mapping

from binetkit.model.entries import Entry, quotient
from binetkit.support.deadline import checkpoint
from binetkit.support.errors import InputError

FIELDS = Q, GF3 = "Q", "GF(3)"


def checked_field(name: object) -> str:
    if not isinstance(name, str) or name not in FIELDS:
        raise InputError(f'field must be "Q" or "GF(3)", not {name!r}')
    return name


def leading_entries(columns: Iterable[Mapping[int, Entry]], field: str) -> dict[int, Entry]:
    """The first nonzero of each column, by its row, once earlier columns are eliminated from it.

    A column that depends on the earlier ones has none.
    """
    reduced: dict[int, Mapping[int, Entry]] = {}
    for column in columns:
        while column and (row := min(column)) in reduced:
            checkpoint()
            # Over GF(3), each nonzero is its own inverse.
            ours, theirs, rest = column[row], reduced[row][row], dict(column)
            factor = ours * theirs if field == GF3 else quotient(ours, theirs)
            for i, value in reduced[row].items():
                rest[i] = rest.get(i, 0) - factor * value
            column = {i: x for i, v in rest.items() if (x := v % 3 if field == GF3 else v)}
        if column:
            reduced[min(column)] = column
    return {row: column[row] for row, column in reduced.items()}
