"""From all classes of one shape to all with one more column."""

from collections.abc import Callable
from functools import cache
from itertools import product

import numpy as np

from binetkit.atlas.labelling import distinct
from binetkit.atlas.stacks import Array, Flags, Stack, subsets
from binetkit.support.progress import report

# Twice the entries of a column. With both 2 and ½ in it, a pivot would give a 4.
_COLUMNS = (0, 2, -2, 4, -4), (0, 2, -2, 1, -1)


def start(rows: int, field: str) -> Stack:
    """The matrix without columns."""
    return Stack(np.zeros((1, rows, 0), dtype=np.int8), field)


def extended(parents: Stack, wanted: Callable[[Stack], Flags] | None = None) -> Stack:
    """The classes without a zero column that leave a parent when their lightest element goes.

    Rational ones are half-integral in every basis. `wanted` must not depend on the basis.
    """
    r, c = parents.shape
    found, done = [], 0
    for chunk in parents.chunks(256):
        report(f"{r}×{c + 1}: extending class {done + 1:,} of {len(parents):,}")
        done += len(chunk)
        for children in extensions(chunk)[1].chunks():
            if wanted:
                children = children[wanted(children)]
            children = children[_last_is_lightest(children)]
            found.append(children[is_half_integral(children)])
    empty = parents.holding(np.zeros((0, r, c + 1), dtype=np.int8))
    return distinct(empty.followed_by(found))


def extensions(parents: Stack) -> tuple[Array, Stack]:
    """Each parent's number, and the parent with each column that `_fitting` lets through."""
    owners, numbers = np.nonzero(_fitting(parents))
    new = _columns(parents.shape[0], parents.ternary)[numbers, :, None]
    return owners, parents.holding(np.dstack([parents.doubled[owners], new]))


def is_half_integral(stack: Stack) -> Flags:
    """Whether all entries are in {0, ±½, ±1, ±2} in every basis."""
    sizes = np.bitwise_or.reduce(abs(stack.cocircuits()), axis=1)
    spread = (sizes & ~(3 * (sizes & -sizes))).any(axis=0)
    determinants = abs(stack.determinants)
    found: Flags = ~spread & ~(determinants & determinants - 1).any(axis=0)
    return found


def _last_is_lightest(stack: Stack) -> Flags:
    """An element's weight is the sum of the squared determinants of the bases that hold it."""
    n, squares = sum(stack.shape), stack.determinants**2
    weights = np.array([squares[sets].sum(axis=0) for sets in _holding(n, stack.shape[0])])
    found: Flags = weights[-1] == weights.min(axis=0)
    return found


@cache
def _holding(n: int, r: int) -> list[Array]:
    return [np.flatnonzero([x in subset for subset in subsets(n, r)]) for x in range(n)]


@cache
def _columns(r: int, ternary: bool) -> Array:
    """Twice the nonzero columns, up to sign."""
    every = {v for values in _COLUMNS for v in product(values[: 3 if ternary else 5], repeat=r)}
    return np.array(sorted(v for v in every if v > (0,) * r), dtype=np.int8)


def _fitting(stack: Stack) -> Flags:
    """Entry (k, v): column v adds only half-integral entries, in all the bases of matrix k."""
    r = stack.shape[0]
    count = len(_columns(r, stack.ternary))
    if stack.ternary:
        return np.ones((len(stack), count), dtype=np.bool_)
    cocircuits = stack.cocircuits()
    sizes = np.bitwise_or.reduce(abs(cocircuits), axis=1)
    least = np.maximum(sizes & -sizes, 1)
    numbers = np.einsum("sik,i->sk", cocircuits[:, :r] // least[:, None] + 2, 5 ** np.arange(r))
    table = _allowed(r)
    fitting = np.full((len(stack), table.shape[2]), 255, dtype=np.uint8)
    for mixed, number in zip((sizes > least).astype(np.int64), numbers, strict=True):
        fitting &= table[mixed, number]
    return np.unpackbits(fitting, axis=1, count=count).view(np.bool_)


@cache
def _allowed(r: int) -> Array:
    """The columns that a cocircuit allows, as bits.

    The cocircuit is scaled to have least entry 1. It is known by whether it has a 2, and by its
    entries u on the basis. Column v adds the entry u·v, which may be ½ only if there is no 2.
    """
    columns, rows = _columns(r, False), []
    for u in product(range(-2, 3), repeat=r):
        sizes = abs(sum(x * line for x, line in zip(u[::-1], columns.T.copy(), strict=True)))
        allowed = (sizes <= 4) & (sizes != 3)
        rows.append([np.packbits(allowed), np.packbits(allowed & (sizes != 1))])
    return np.array(rows).transpose(1, 0, 2)
