"""How each family makes a matrix."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache, partial
from random import Random
from typing import NamedTuple

from binetkit.model.graph import Edge, Representation
from binetkit.model.matrix import Entry, Matrix, assembled
from binetkit.model.obstruction import minimal_submatrix
from binetkit.model.pivoting import pivot
from binetkit.model.weights import binet_matrix
from binetkit.recognizer import is_binet
from experiments import planted
from experiments.instances.census import shipped

HALF = Fraction(1, 2)
_ALPHABETS: tuple[tuple[Entry, ...], ...] = (
    (1,),
    (1, -1),
    (1, 1, 1, 1, -1, -1, -1, -1, 2, -2),
    (1, 1, 1, -1, -1, -1, 2, -2, HALF, -HALF),
)
# Shrinking takes many recognitions, so few cases come from it, and from small near misses.
_SHRUNK_SHARE, _SHRUNK_ROWS = 0.02, 7


class Size(NamedTuple):
    rows: int
    columns: int | None


# A matrix, and whether it is binet if that is known without deciding.
Made = tuple[Matrix, bool | None]
Maker = Callable[[Random, Size], Made]
Planter = Callable[[Random, int, int | None], planted.Planted]


def _planted(plant: Planter, least_rows: int, rng: Random, size: Size) -> Made:
    return plant(rng, max(size.rows, least_rows), size.columns).matrix, True


def _width(rng: Random, size: Size) -> int:
    return size.columns or rng.randint((size.rows + 1) // 2, 2 * size.rows)


def _random_graph(rng: Random, size: Size) -> Made:
    """Any signs, cycles and nonbasic edges, sharing nothing with the nonnegative generators."""
    rows = size.rows
    basic: list[Edge] = []

    def end(node: int) -> tuple[int, int]:
        return node, 1 if rng.random() < 0.5 else -1

    on_cycles = rng.randint(1, rows)
    while (start := len(basic)) < on_cycles:
        length = rng.choice((1, rng.randint(1, on_cycles - start), on_cycles - start))
        path = [(end(node), end(node + 1)) for node in range(start, start + length - 1)]
        first = end(start)
        sign = first[1]
        for (_, one), (_, other) in path:
            sign *= -one * other
        closing = (first, (start + length - 1, sign))
        basic += [*path, closing[:1] if rng.random() < 0.3 else closing]
    basic += [(end(node), end(rng.randrange(node))) for node in range(on_cycles, rows)]
    nonbasic = [
        tuple(end(rng.randrange(rows)) for _ in range(1 if rng.random() < 0.15 else 2))
        for _ in range(_width(rng, size))
    ]
    rng.shuffle(basic)
    return binet_matrix(Representation(tuple(basic), tuple(nonbasic))), True


def _any_binet(rng: Random, size: Size) -> Matrix:
    return rng.choice(list(_FROM_GRAPHS.values()))(rng, size)[0]


def _signed(rng: Random, matrix: Matrix) -> Matrix:
    """With rows and columns permuted and negated at random."""
    n, m = matrix.shape
    place = rng.sample(range(n), n)
    signs = rng.choices((1, -1), k=n + m)
    columns = [
        {place[i]: value * signs[i] * signs[n + j] for i, value in column.items()}
        for j, column in enumerate(matrix.numerators)
    ]
    rng.shuffle(columns)
    return assembled(matrix.shape, tuple(columns), matrix.denominator)


def _pivoted(rng: Random, matrix: Matrix) -> Matrix:
    for _ in range(rng.randint(1, 4)):
        if columns := [j for j, column in enumerate(matrix.numerators) if column]:
            j = rng.choice(columns)
            matrix = pivot(matrix, rng.choice(sorted(matrix.numerators[j])), j)
    return matrix


def _one_line_less(rng: Random, matrix: Matrix) -> Matrix:
    n, m = matrix.shape
    gone = rng.randrange(n + m)
    return matrix.submatrix(
        [i for i in range(n) if i != gone], [j for j in range(m) if n + j != gone]
    )


def _uniform(rng: Random, size: Size) -> Made:
    shape = size.rows, _width(rng, size)
    alphabet = rng.choice(_ALPHABETS)
    density = rng.uniform(min(0.3, 2 / size.rows), 0.8)
    entries = (
        (i, j, rng.choice(alphabet))
        for j in range(shape[1])
        for i in range(shape[0])
        if rng.random() < density
    )
    return Matrix.from_entries(shape, entries), None


def _near_miss(rng: Random, size: Size) -> Made:
    """A binet matrix with one to three entries changed, mostly to values that it already has."""
    matrix = _any_binet(rng, size)
    if rng.random() < 0.3:
        matrix = _pivoted(rng, matrix)
    n, m = matrix.shape
    entries = {(i, j): value for i, j, value in matrix.entries()}
    values: Sequence[Entry] = sorted({0, 1, *entries.values()})
    for _ in range(rng.choice((1, 1, 2, 3))):
        place = rng.randrange(n), rng.randrange(m)
        options = values if rng.random() < 0.85 else _ALPHABETS[-1]
        entries[place] = rng.choice([v for v in options if v != entries.get(place, 0)])
    return Matrix.from_entries((n, m), ((i, j, v) for (i, j), v in entries.items())), None


def _transposed_network(rng: Random, size: Size) -> Made:
    """Network again if the graph is planar, and sometimes binet if it is not."""
    # Few nodes and no parallel edges make the graph nonplanar more often.
    nodes = 1 + (size.columns or rng.randint(min(size.rows, 4), size.rows + 1))

    def arc(tail: int, head: int) -> Edge:
        return tuple((node - 1, sign) for node, sign in ((tail, -1), (head, 1)) if node)

    tree = [(rng.choice((head - 1, rng.randrange(head))), head) for head in range(1, nodes)]
    taken = set(tree)
    others: list[tuple[int, int]] = []
    while len(others) < size.rows:
        tail, head = sorted(rng.sample(range(nodes), 2))
        if (tail, head) not in taken or len(taken) == nodes * (nodes - 1) // 2:
            taken.add((tail, head))
            others.append((tail, head))
    graph = Representation(*(tuple(arc(*pair) for pair in pairs) for pairs in (tree, others)))
    return _signed(rng, binet_matrix(graph).transpose()), None


@cache
def _shipped(rows: int) -> list[Matrix]:
    """The census's matrices with this many rows; all of them if there are none."""
    return [matrix for matrix in shipped() if matrix.shape[0] == rows] or list(shipped())


def _shrunk_near_miss(rng: Random, size: Size) -> Matrix | None:
    """The recognizer makes this, so its verdict is not planted."""
    asked: list[Matrix] = []

    def in_class(matrix: Matrix) -> bool:
        asked.append(matrix)
        return is_binet(matrix)

    for _ in range(10):
        matrix, _ = _near_miss(rng, Size(min(size.rows, _SHRUNK_ROWS), None))
        try:
            if not in_class(matrix):
                return minimal_submatrix(matrix, in_class).submatrix
        except Exception:
            # As a case, this matrix gets the recognizer's fault reported and shrunk.
            return asked[-1]
    return None


def _minimal(
    change: Callable[[Random, Matrix], Matrix] | None, truth: bool, rng: Random, size: Size
) -> Made:
    shrunk = _shrunk_near_miss(rng, size) if rng.random() < _SHRUNK_SHARE else None
    matrix = shrunk or rng.choice(_shipped(size.rows))
    return _signed(rng, change(rng, matrix) if change else matrix), None if shrunk else truth


_FROM_GRAPHS: dict[str, Maker] = {
    "network": partial(_planted, planted.network, 1),
    "r-cyclic": partial(_planted, planted.r_cyclic, 1),
    "half-binet": partial(_planted, planted.half_binet, 1),
    "bicyclic": partial(_planted, planted.bicyclic, 2),
    "mixed": partial(_planted, planted.mixed, 1),
    "central-one": partial(_planted, planted.central_one, 2),
    "central-two": partial(_planted, planted.central_two, 2),
    "noncorelated": partial(_planted, planted.noncorelated, 3),
    "random-graph": _random_graph,
}
PLANTED: dict[str, Maker] = _FROM_GRAPHS | {
    "signed": lambda rng, size: (_signed(rng, _any_binet(rng, size)), True),
    "pivoted": lambda rng, size: (_signed(rng, _pivoted(rng, _any_binet(rng, size))), True),
    "minimal": partial(_minimal, None, False),
    "minimal-deleted": partial(_minimal, _one_line_less, True),
    "minimal-pivoted": partial(_minimal, _pivoted, False),
}
UNPLANTED: dict[str, Maker] = {
    "uniform": _uniform,
    "near-miss": _near_miss,
    "transposed-network": _transposed_network,
}
FAMILIES = PLANTED | UNPLANTED
