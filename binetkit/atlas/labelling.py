"""Keep one matrix of each class, for a whole stack at once.

Two cheap tests settle nearly every pair, and both are exact. Matrices with different *invariants*
are in different classes. Matrices with equal *normal forms* are in one class, since a normal form
is the matrix itself after pivots, permutations and signings. The canonical form settles the rest.
"""

from functools import cache
from itertools import combinations_with_replacement

import numpy as np

from binetkit.algebra import canonical_form
from binetkit.atlas.stacks import Array, Stack, joined


def normal_forms(stack: Stack, pivots: bool = True) -> tuple[Stack, Array]:
    """A normal form and an invariant for each matrix. Without `pivots` the basis stays."""
    forms, invariants = [], [np.zeros(0, dtype=np.uint64)]
    for chunk in stack.chunks():
        order, invariant = _ordered(chunk, pivots)
        forms.append(_signed(_in_order(chunk, order)))
        invariants.append(invariant)
    return stack[:0].followed_by(forms), np.concatenate(invariants)


def distinct(stack: Stack) -> Stack:
    """One matrix of each class under pivots and under permuting and signing lines."""
    forms, invariants = normal_forms(stack)
    return forms[_firsts(forms, invariants, "pivots")]


def every_basis(stack: Stack) -> tuple[Stack, Array]:
    """What pivots make of distinct classes, once each up to permuting and signing lines.

    Each matrix comes with the number of its class. In a class, the plainest come first.
    """
    bases, owners = stack.bases()
    order = np.lexsort((_clutter(bases), owners))
    kept = order[_firsts(*normal_forms(bases[order], pivots=False), "signs")]
    return _tidied(bases[kept]), owners[kept]


def _firsts(forms: Stack, invariants: Array, up_to: str) -> Array:
    """The places where a class occurs for the first time."""
    first = dict(zip(reversed(forms.keys()), reversed(range(len(forms))), strict=True))
    kept = np.sort(np.fromiter(first.values(), dtype=np.int64))
    _, groups, sizes = np.unique(invariants[kept], return_inverse=True, return_counts=True)
    doubtful = kept[sizes[groups] > 1][::-1]
    exact = (canonical_form(matrix, up_to) for matrix in forms[doubtful])
    chosen = np.fromiter(dict(zip(exact, doubtful, strict=True)).values(), dtype=np.int64)
    return np.union1d(kept[sizes[groups] == 1], chosen)


@cache
def _pairs(n: int, r: int) -> list[tuple[int, int, Array, Array, Array]]:
    """For elements x ≤ y: the sets of r elements that differ by exchanging them, with signs."""
    places, signs = joined(n, r)
    found = []
    for x, y in combinations_with_replacement(range(n), 2):
        sets = np.flatnonzero(sign := signs[:, x] * signs[:, y])
        found.append((x, y, places[sets, x], places[sets, y], sign[sets].astype(np.int32)))
    return found


def projections(stack: Stack) -> Array:
    """The orthogonal projection onto the row space of [I A], scaled to integers.

    By the Cauchy-Binet formula it is a sum over the determinants, which pivots only scale. Over
    GF(3) that sum is no projection, but it does not depend on the basis either.
    """
    n, determinants = sum(stack.shape), stack.determinants
    found = np.zeros((n, n, len(stack)), dtype=np.int64)
    for x, y, first, second, signs in _pairs(n, stack.shape[0]):
        products = determinants[first] * determinants[second]
        found[x, y] = found[y, x] = np.einsum("s,sk->k", signs, products)
        if stack.ternary:
            # The number of exchanges tells more matroids apart.
            found[x, y] = found[y, x] = found[x, y] * (abs(products).sum(axis=0) + 1)
    return found.transpose(2, 0, 1).copy()


def _mixed(values: Array) -> Array:
    """A hash of each integer."""
    mixed = (values.astype(np.uint64) + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    mixed = (mixed ^ mixed >> np.uint64(32)) * np.uint64(0xBF58476D1CE4E5B9)
    found: Array = mixed ^ mixed >> np.uint64(29)
    return found


def _ordered(stack: Stack, pivots: bool) -> tuple[Array, Array]:
    """An order of the elements by colour refinement, and a hash of the colours."""
    n, each = sum(stack.shape), np.arange(len(stack))
    entries = projections(stack)
    sizes = _mixed(abs(entries))
    signed = sizes * np.sign(entries).astype(np.uint64)
    # Signing an element changes no product around a triangle.
    ties = _mixed(sizes + signed * (signed @ signed))
    later = (np.arange(n) >= stack.shape[0]) & (not pivots)
    colours = _mixed(ties[:, range(n), range(n)] + later)
    for _ in range(2):
        colours = _mixed(colours + np.einsum("kxy,ky->kx", ties, colours))
    invariants = colours.sum(axis=1)
    order = np.zeros((len(stack), n), dtype=np.int64)
    waiting = np.broadcast_to(later.astype(np.uint64) << np.uint64(62), colours.shape).copy()
    for place in range(n):
        order[:, place] = chosen = (waiting | colours >> np.uint64(2)).argmin(axis=1)
        waiting[each, chosen] = 1 << 63
        colours = _mixed(colours + ties[each, chosen])
    return order, invariants


def _in_order(stack: Stack, order: Array) -> Stack:
    """The matrix for the earliest basis in this order of the elements, with its lines in order."""
    (r, c), each = stack.shape, np.arange(len(stack))
    identity = np.broadcast_to(2 * np.eye(r, dtype=np.int8), (len(stack), r, r))
    whole = np.concatenate([identity, stack.doubled], axis=2)
    whole = np.take_along_axis(whole, order[:, None, :], axis=2)
    free, basic = np.ones((len(stack), r), dtype=np.bool_), np.zeros(order.shape, dtype=np.bool_)
    places = np.zeros(free.shape, dtype=np.int64)
    for x in range(r + c):
        usable = free & (whole[:, :, x] != 0)
        some = np.flatnonzero(usable.any(axis=1))
        rows = usable[some].argmax(axis=1)
        whole[some] = stack.holding(whole[some]).eliminated(rows, np.full(len(some), x)).doubled
        free[some, rows], basic[some, x], places[some, rows] = False, True, x
    rows, columns = places.argsort(axis=1), np.nonzero(~basic)[1].reshape(-1, 1, c)
    return stack.holding(whole[each[:, None, None], rows[:, :, None], columns])


def _signed(stack: Stack) -> Stack:
    """With the earliest spanning forest of the nonzeros positive."""
    r, c = stack.shape
    entries = stack.doubled.transpose(1, 2, 0).copy()
    trees = np.repeat(np.arange(r + c, dtype=np.int8)[:, None], len(stack), axis=1)
    signs = np.ones_like(trees)
    for i, j in np.ndindex(r, c):
        entry = entries[i, j] * signs[i] * signs[r + j]
        moved = (trees == trees[r + j]) & (trees[i] != trees[r + j]) & (entry != 0)
        signs *= 1 - 2 * (moved & (entry < 0)).astype(np.int8)
        trees += moved * (trees[i] - trees)
    return stack.holding((entries * signs[:r, None] * signs[r:]).transpose(2, 0, 1))


def plainest(stack: Stack) -> Stack:
    """Each class in its plainest basis, and the plainest classes first.

    A matrix is plain if it has no ½, then few entries other than 0 and ±1, then few nonzeros.
    """
    chosen = []
    for chunk in stack.chunks(256):
        bases, owners = chunk.bases()
        order = np.lexsort((_clutter(bases), owners))
        chosen.append(_tidied(bases[order[np.searchsorted(owners, range(len(chunk)))]]))
    found = stack[:0].followed_by(chosen)
    entries = found.doubled.reshape(len(found), found.shape[0] * found.shape[1])
    return found[np.lexsort((*-entries.T[::-1], _clutter(found)))]


def _clutter(stack: Stack) -> Array:
    sizes = abs(stack.doubled)
    others = np.count_nonzero(sizes & 5, axis=(1, 2))
    found: Array = (sizes == 1).any(axis=(1, 2)) << 16 | others << 8 | (sizes > 0).sum(axis=(1, 2))
    return found


def _tidied(stack: Stack) -> Stack:
    return _signed(_columns_sorted(_columns_sorted(stack).transposed()).transposed())


def _columns_sorted(stack: Stack) -> Stack:
    """With the columns that have the earliest nonzeros first."""
    order = np.lexsort(stack.doubled.transpose(1, 0, 2)[::-1] == 0)
    return stack.holding(np.take_along_axis(stack.doubled, order[:, None, :], axis=2))
