"""Search a matrix for a given minor. Every minor is a submatrix in some basis."""

from collections.abc import Iterator
from random import Random

from binetkit.algebra.arguments import in_one_field
from binetkit.algebra.labelling import up_to_sign
from binetkit.algebra.matching import match
from binetkit.algebra.operations import tableaux
from binetkit.algebra.steps import Steps, checked_steps
from binetkit.model.indices import Element
from binetkit.model.matrix import Matrix
from binetkit.model.tableau import Tableau
from binetkit.support.bitset import bitset
from binetkit.support.deadline import checkpoint, limited_to, watched

# The listing of all bases stays in one corner for long. So a random walk gets each tenth turn.
_LISTED_FOR_EACH_WALKED = 9


def find_minor(
    matrix: object, minor: object, *, field: str | None = None, time_limit: float | None = None
) -> Steps | None:
    """The steps that turn the matrix into the minor, or None. Their factors are signs.

    To say None it may have to visit every basis, which takes exponential time. After `time_limit`
    seconds it raises `UndecidedError`.

    >>> triangle = [[1, 0, 1], [1, 1, 0], [0, 1, 1]]
    >>> steps = find_minor(triangle, [[1, 1], [1, -1]])
    >>> steps.pivots, steps.rows, steps.columns
    (((2, 1),), (0, 1), (0, 2))
    >>> print(find_minor(triangle, [[3]]))
    None
    """
    with limited_to(time_limit):
        large, small = in_one_field(matrix, minor, field)
        for start in _places(large, small.signed()):
            for tableau in _all_bases(start):
                if (found := _submatrix(tableau.matrix.signed(), small.signed())) is None:
                    continue
                elements = tableau.elements
                basis = [*tableau.rows, *set(range(len(large))).difference(start.rows)]
                images, signs = [elements[y] for y, _ in found], {elements[y]: s for y, s in found}
                return checked_steps(large, small, basis, images, signs)
    return None


def _places(large: Matrix, small: Matrix) -> Iterator[Tableau]:
    """Submatrices of which one has the minor, if the matrix has it.

    A connected minor lies in one component. If it has no copies either, it keeps at most one of
    two elements that are copies, and exchanging those two is an automorphism up to signs.
    """
    checkpoint()
    whole = Tableau.of(large)
    if len(small.blocks()) != 1 or 0 in small.shape:
        parts, is_simple = [whole], False
    else:
        parts, is_simple = [whole.part(*block) for block in large.blocks()], not _copies(small)
    for part in sorted(parts, key=lambda part: len(part.elements)):
        checkpoint()
        while is_simple and (copies := _copies(part.matrix.signed())):
            checkpoint()
            elements = part.elements
            part = part.without(*(elements[k] for k in copies))
        if len(part.rows) >= small.shape[0] and len(part.columns) >= small.shape[1]:
            yield part


def _copies(matrix: Matrix) -> list[Element]:
    """The columns, or else the rows, that are ± an earlier one or hold a single ±1."""
    n, lines = len(matrix), matrix.lines()
    for side, others in (range(n, len(lines)), range(n)), (range(n), range(n, len(lines))):
        seen, copies = {frozenset({(y, matrix.denominator)}) for y in others}, []
        for x in watched(side):
            if (key := up_to_sign(lines[x])) in seen:
                copies.append(x)
            seen.add(key)
        if copies:
            return copies
    return []


def _all_bases(start: Tableau) -> Iterator[Tableau]:
    random, walker = Random(0), start
    for k, tableau in enumerate(tableaux(start), 1):
        yield tableau
        if k % _LISTED_FOR_EACH_WALKED == 0:
            for _ in range(min(start.matrix.shape) // 4 + 1):
                checkpoint()
                i, j, _ = random.choice(list(walker.matrix.entries()))
                walker = walker.pivoted(walker.rows[i], walker.columns[j])
            yield walker


def _submatrix(large: Matrix, small: Matrix) -> list[tuple[Element, int]] | None:
    """The line of the large matrix, and the sign, for each line of the small one."""
    factor, rest = divmod(large.denominator, small.denominator)
    if rest:
        return None
    wanted = [{y: factor * value for y, value in line.items()} for line in small.lines()]
    lines, n = large.lines(), len(large)
    sizes = [set(map(abs, line.values())) for line in lines]
    allowed = []
    for x, line in enumerate(wanted):
        needed = set(map(abs, line.values()))
        side = range(n) if x < len(small) else range(n, len(lines))
        allowed.append(bitset(y for y in side if len(lines[y]) >= len(line) and needed <= sizes[y]))
        if not allowed[-1]:
            return None
    return match(wanted, lines, allowed)
