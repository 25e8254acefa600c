"""How the public functions read their arguments."""

from binetkit.model.fields import GF3, Q
from binetkit.model.matrix import Matrix, as_matrix, rational
from binetkit.model.sage import is_matroid
from binetkit.support.errors import InputError
from binetkit.support.integers import is_integer


def in_one_field(first: object, second: object, field: str | None) -> tuple[Matrix, Matrix]:
    """Lists and arrays take the field of the other matrix. A rational `Matrix` keeps its own."""
    a, b = as_matrix(first, field), as_matrix(second, field)
    if a.field == b.field:
        return a, b
    if any(isinstance(given, Matrix) and given.field == Q for given in (first, second)):
        return rational(a), rational(b)
    # A matroid's matrix over GF(3) need not be its rational one modulo 3.
    first, second = (first if is_matroid(first) else a), (second if is_matroid(second) else b)
    return as_matrix(first, GF3), as_matrix(second, GF3)


def position(names: tuple[str, ...], key: object, kind: str) -> int:
    """Where the line with this label or number is, among the lines of one `kind`."""
    if is_integer(key):
        if not 0 <= int(key) < len(names):
            raise InputError(f"there is no {kind} {key}: the matrix has {len(names)}, from 0")
        return int(key)
    if not isinstance(key, str):
        raise InputError(f"give each {kind} by its label or its number from 0, not as {key!r}")
    if key not in names:
        shown = ", ".join(names[:12]) + (", …" if len(names) > 12 else "")
        raise InputError(f"no {kind} is labelled {key!r}; the labels are {shown or 'none'}")
    if (count := names.count(key)) > 1:
        raise InputError(f"{count} {kind}s are labelled {key!r}; give its number from 0")
    return names.index(key)
