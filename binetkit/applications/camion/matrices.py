"""Camion bases of rational matrices (chapter 5).

B is a Camion basis of [B N] if signing rows and columns makes A = B⁻¹N nonnegative.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from binetkit.applications.bases.elimination import combine
from binetkit.model.matrix import Entry, Matrix, rational
from binetkit.model.pivoting import pivot
from binetkit.support.deadline import checkpoint, limited_to, watched
from binetkit.support.errors import InternalError


@dataclass(frozen=True)
class CamionResult:
    """For "yes", signs that make the matrix nonnegative. For "no", an odd cycle.

    The cycle lists nonzeros as (row, column). Neighbours share a row and a column in turn, and
    an odd number of them are negative, which no signing changes.
    """

    is_camion: bool
    row_signs: tuple[int, ...] | None = None
    column_signs: tuple[int, ...] | None = None
    odd_cycle: tuple[tuple[int, int], ...] | None = None

    def __bool__(self) -> bool:
        return self.is_camion


def check_camion(matrix: object, time_limit: float | None = None) -> CamionResult:
    """IS_CAMION (Proposition 5.2): whether the identity is a Camion basis of [I A].

    >>> check_camion([[1, -2], [-3, 4]]).column_signs
    (1, -1)
    >>> check_camion([[1, 1], [1, -1]]).odd_cycle
    ((0, 1), (0, 0), (1, 0), (1, 1))
    """
    a = rational(matrix)
    n, m = a.shape
    links = ((i, n + j, 1 if value > 0 else -1) for i, j, value in a.entries())
    with limited_to(time_limit):
        signs, cycle = balance(n + m, links)
    if not cycle:
        require_nonnegative(a.scaled(signs[:n], signs[n:]))
        return CamionResult(True, tuple(signs[:n]), tuple(signs[n:]))
    steps = zip(cycle, cycle[1:] + cycle[:1], strict=True)
    entries = tuple((min(step), max(step) - n) for step in steps)
    if not all(a[entry] for entry in entries) or not sum(a[entry] < 0 for entry in entries) % 2:
        raise InternalError("IS_CAMION found a cycle that is not odd")
    return CamionResult(False, odd_cycle=entries)


def balance(count: int, links: Iterable[tuple[int, int, int]]) -> tuple[list[int], list[int]]:
    """Signs s with s[u]·s[v] = sign on each link (u, v, sign), or else a negative cycle's nodes."""
    neighbours: list[list[tuple[int, int]]] = [[] for _ in range(count)]
    for u, v, sign in watched(links):
        neighbours[u].append((v, sign))
        neighbours[v].append((u, sign))
    signs, parent = [0] * count, list(range(count))
    for root in range(count):
        if signs[root]:
            continue
        signs[root], queue = 1, [root]
        for u in queue:
            checkpoint()
            for v, sign in neighbours[u]:
                if not signs[v]:
                    signs[v], parent[v] = sign * signs[u], u
                    queue.append(v)
                elif signs[v] != sign * signs[u]:
                    return [], _tree_path(parent, u, v)
    return signs, []


def _tree_path(parent: list[int], u: int, v: int) -> list[int]:
    up, down = [u], [v]
    while parent[up[-1]] != up[-1]:
        up.append(parent[up[-1]])
    height = {node: k for k, node in enumerate(up)}
    while down[-1] not in height:
        down.append(parent[down[-1]])
    return up[: height[down[-1]]] + down[::-1]


def require_nonnegative(matrix: Matrix) -> None:
    if any(value < 0 for column in matrix.numerators for value in column.values()):
        raise InternalError("a signing left a negative entry")


@dataclass(frozen=True)
class Pivot:
    """The element `entering` takes the place of `leaving`, by a pivot at (row, column)."""

    row: int
    column: int
    value: Entry
    leaving: int
    entering: int


@dataclass(frozen=True)
class CamionBasis:
    """A Camion basis of [I A], whose columns are the elements 0 to n + m - 1.

    With each element multiplied by its sign, `matrix` = B⁻¹N is nonnegative. Its rows stand for
    the elements `basis` and its columns for `nonbasis`.
    """

    basis: tuple[int, ...]
    nonbasis: tuple[int, ...]
    signs: tuple[int, ...]
    pivots: tuple[Pivot, ...]
    matrix: Matrix


def simp(matrix: object, time_limit: float | None = None) -> CamionBasis:
    """Simp (Theorem 5.5): sign and pivot until A is nonnegative. The sum of A never falls.

    >>> found = simp([[1, 1], [1, -1]])
    >>> found.basis, found.matrix
    ((3, 1), <Matrix 2×2 [1 1; 2 1]>)
    """
    start = a = rational(matrix)
    n, m = a.shape
    basis, nonbasis, signs = list(range(n)), list(range(n, n + m)), [1] * (n + m)
    pivots = []
    with limited_to(time_limit):
        while True:
            checkpoint()
            row_signs, column_signs = _raising_signs(a)
            a = a.scaled(row_signs, column_signs)
            for element, sign in zip(basis + nonbasis, row_signs + column_signs, strict=True):
                signs[element] *= sign
            if (position := _raising_pivot(a)) is None:
                break
            i, j = position
            pivots.append(Pivot(i, j, a[i, j], basis[i], nonbasis[j]))
            a, basis[i], nonbasis[j] = pivot(a, i, j), nonbasis[j], basis[i]
        names = start.names
        a = a.with_labels((names[e] for e in basis), (names[e] for e in nonbasis))
        found = CamionBasis(tuple(basis), tuple(nonbasis), tuple(signs), tuple(pivots), a)
        _verify(start, found)
    return found


def _raising_signs(a: Matrix) -> tuple[list[int], list[int]]:
    """Steps 1 and 2: negate the rows of negative sum, then the columns with no positive entry."""
    rows = [-1 if sum(row.values()) < 0 else 1 for row in a.transpose().numerators]
    columns = [
        -1 if column and all(rows[i] * value < 0 for i, value in column.items()) else 1
        for column in a.numerators
    ]
    return rows, columns


def _raising_pivot(a: Matrix) -> tuple[int, int] | None:
    """Step 3, in the first column with a negative entry and the first row that will do."""
    for j, column in enumerate(a.numerators):
        if min(column.values(), default=0) < 0:
            positive = sum(column.values()) < a.denominator
            return min(i for i, value in column.items() if (value > 0) == positive), j
    return None


def _verify(start: Matrix, found: CamionBasis) -> None:
    """Check B·A' = N in the signed [I A]. Then n columns span the identity, so are a basis."""
    require_nonnegative(found.matrix)
    elements = [*({i: start.denominator} for i in range(start.shape[0])), *start.numerators]
    for element, column in zip(found.nonbasis, found.matrix.numerators, strict=True):
        checkpoint()
        weights = {found.basis[i]: value for i, value in column.items()}
        weights[element] = -found.matrix.denominator
        if combine((found.signs[e] * weight, elements[e]) for e, weight in weights.items()):
            raise InternalError("Simp's matrix is not B⁻¹N for its basis")
