"""k-regular matrices (section 4.5), by enumeration of the square submatrices."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from math import comb, gcd, lcm

from binetkit.algebra.labelling import up_to_sign
from binetkit.applications.bases.elimination import standard_form
from binetkit.model.matrix import Matrix, rational
from binetkit.model.obstruction import Obstruction
from binetkit.support.deadline import checkpoint, limited_to, watched
from binetkit.support.errors import InputError, InternalError
from binetkit.support.integers import integer

MAX_SUBMATRICES = 1_000_000

_Lines = tuple[int, ...]
# The nonzero determinants of one size, of the numerators, by rows and then columns.
_Minors = dict[_Lines, dict[_Lines, int]]


@dataclass(frozen=True)
class RegularityResult:
    """For "yes", `least_k`: the matrix is k-regular for exactly the multiples of it.

    For "no", a smallest nonsingular submatrix and its `inverse`, which times k is not integral.
    """

    is_regular: bool
    k: int
    least_k: int | None = None
    obstruction: Obstruction | None = None
    inverse: Matrix | None = None

    def __bool__(self) -> bool:
        return self.is_regular


def check_regularity(
    matrix: object,
    k: int = 2,
    max_submatrices: int = MAX_SUBMATRICES,
    time_limit: float | None = None,
) -> RegularityResult:
    """Whether k times the inverse of each nonsingular square submatrix is integral.

    Sizes are tried in increasing order. `InputError` is raised before a size that would bring the
    number of submatrices above `max_submatrices`.

    >>> check_regularity([[2, 1], [-1, 1]]).inverse
    <Matrix 2×2 [1/3 -1/3; 1/3 2/3]>
    """
    k, a = integer(k, "k", positive=True), rational(matrix)
    least, count = 1, 0
    smaller: _Minors = {(): {(): 1}}
    with limited_to(time_limit):
        blocks = _blocks(a)
        for size in range(1, min(a.shape) + 1):
            count += sum(comb(len(rows), size) * comb(len(cols), size) for rows, cols in blocks)
            if count > max_submatrices:
                raise InputError(
                    f"too large to enumerate: there are {count:,} submatrices up to {size}×{size}"
                    f" and the limit is {max_submatrices:,}"
                    + (f"; none up to {size - 1}×{size - 1} is a violation" if size > 1 else "")
                )
            minors: _Minors = {}
            for block in blocks:
                for rows, columns, determinant, needed in _nonsingular(a, block, size, smaller):
                    if k % needed:
                        return _violation(a, k, rows, columns)
                    least = lcm(least, needed)
                    minors.setdefault(rows, {})[columns] = determinant
            if not minors:
                break
            smaller = minors
    return RegularityResult(True, k, least_k=least)


def _blocks(a: Matrix) -> list[tuple[list[int], list[int]]]:
    """The connected blocks, without zero lines and ± copies: a smallest violation lies in one."""
    rows, columns = _distinct(a.transpose().numerators), _distinct(a.numerators)
    blocks = a.submatrix(rows, columns).blocks()
    return [([rows[i] for i in some], [columns[j] for j in others]) for some, others in blocks]


def _distinct(lines: Sequence[dict[int, int]]) -> list[int]:
    first: dict[frozenset[tuple[int, int]], int] = {}
    for place, line in watched(enumerate(lines)):
        if line:
            first.setdefault(up_to_sign(line), place)
    return list(first.values())


def _nonsingular(
    a: Matrix, block: tuple[list[int], list[int]], size: int, smaller: _Minors
) -> Iterator[tuple[_Lines, _Lines, int, int]]:
    """Rows, columns, determinant and the inverse's denominator, from the minors one size down."""
    column_sets = [
        (columns, _one_less(columns)) for columns in watched(combinations(block[1], size))
    ]
    for rows in watched(combinations(block[0], size)):
        tables = [smaller.get(rest, {}) for rest in _one_less(rows)]
        for columns, rests in column_sets if all(tables) else ():
            checkpoint()
            determinant = 0
            for j, rest in zip(columns, rests, strict=True):
                # Laplace expansion along the first row, up to a sign that depends on the size.
                determinant = a.numerators[j].get(rows[0], 0) * tables[0].get(rest, 0) - determinant
            if determinant:
                cofactors = gcd(*[table.get(rest, 0) for table in tables for rest in rests])
                needed = abs(determinant) // gcd(determinant, a.denominator * cofactors)
                yield rows, columns, determinant, needed


def _one_less(lines: _Lines) -> list[_Lines]:
    return [lines[:k] + lines[k + 1 :] for k in range(len(lines))]


def _violation(a: Matrix, k: int, rows: _Lines, columns: _Lines) -> RegularityResult:
    """Confirm the violation by elimination, which shares nothing with the search."""
    part, size = a.submatrix(rows, columns), len(rows)
    identity = ((i, size + i, 1) for i in range(size))
    form = standard_form(Matrix.from_entries((size, 2 * size), [*part.entries(), *identity]))
    if form.basis != tuple(range(size)) or k % form.matrix.denominator == 0:
        raise InternalError(f"the submatrix found does not violate {k}-regularity")
    inverse = form.matrix.with_labels(map(a.column_name, columns), map(a.row_name, rows))
    return RegularityResult(False, k, None, Obstruction(rows, columns, part), inverse)
