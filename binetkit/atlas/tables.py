"""The shipped tables of all connected classes, which `binetkit census` can rebuild.

A table is a NumPy array. "half-integral 3x4" holds twice the entries of one matrix for each class,
and "binet 3x4" says which of them are binet. The classes with more rows than columns are the
transposes of others, so for 4×3 there is only "binet 3x4 transposed".
"""

from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from io import BytesIO

import numpy as np

from binetkit.atlas.kinds import Kind
from binetkit.atlas.stacks import Array, Flags, Shape, Stack
from binetkit.support.errors import InputError, InternalError
from binetkit.support.integers import is_integer

FORMAT, FILE, MOST_ELEMENTS = 1, "atlas.npz", 10


def checked_elements(elements: object, most: int | None = MOST_ELEMENTS) -> int:
    if not is_integer(elements) or int(elements) < 1:
        raise InputError(f"the number of elements must be a positive integer, not {elements!r}")
    if most and int(elements) > most:
        raise InputError(f"{elements} elements are out of reach: the list is complete up to {most}")
    return int(elements)


def shapes(elements: int) -> list[Shape]:
    return [(rows, elements - rows) for rows in range(1, elements)]


def members(kind: Kind, shape: Shape) -> Stack:
    """The connected classes of this kind and shape."""
    tall = shape[0] > shape[1]
    stack = Stack(shipped()[table_name(kind.whole, shape, tall)], kind.field)
    stack = stack.transposed() if tall else stack
    return stack[marks(kind, shape)] if kind != kind.whole else stack


def marks(kind: Kind, shape: Shape, transposed: bool = False) -> Flags:
    """Which of the classes of `kind.whole` are of this kind, or which have such a transpose."""
    if kind == kind.whole:
        return np.ones(len(members(kind, shape)), dtype=np.bool_)
    return shipped()[table_name(kind, shape, transposed)]


def table_name(kind: Kind, shape: Shape, transposed: bool = False) -> str:
    turned = transposed != (shape[0] > shape[1])
    return f"{kind.name} {min(shape)}x{max(shape)}{' transposed' * turned}"


@cache
def shipped() -> Mapping[str, Array]:
    tables: Mapping[str, Array] = np.load(
        BytesIO(files(__package__).joinpath(FILE).read_bytes()), allow_pickle=False
    )
    if tables["format"] != FORMAT:
        raise InternalError(f"the tables in {FILE} are not in format {FORMAT}")
    return tables
