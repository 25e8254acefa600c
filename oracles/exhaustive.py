"""The exhaustive oracle: try every basis with a positive diagonal, edge by edge."""

from collections import Counter
from collections.abc import Iterator

from binetkit.model.graph import EdgesOfRows
from binetkit.model.indices import SparseColumn
from binetkit.model.matrix import Matrix
from binetkit.model.weights import incidence, product
from binetkit.support.deadline import checkpoint
from binetkit.support.errors import InputError
from oracles.bases import distinct_columns, second_ends

MAX_ROWS = 6


def find_basis(matrix: Matrix) -> EdgesOfRows | None:
    n = matrix.shape[0]
    if n > MAX_ROWS:
        raise InputError(
            f"the exhaustive oracle takes at most {MAX_ROWS} rows, and this matrix has {n}; "
            "use the method sat or mip"
        )
    # The busiest rows go first, so that a bad choice shows early.
    load = Counter(i for column in distinct_columns(matrix).values() for i in column)
    order = sorted(range(n), key=lambda i: -load[i])
    basis = _search(matrix.submatrix(order, range(matrix.shape[1])))
    return None if basis is None else tuple(basis[order.index(i)] for i in range(n))


def _search(matrix: Matrix) -> EdgesOfRows | None:
    n = matrix.shape[0]
    columns = list(distinct_columns(matrix).values())
    half_edges = tuple(((i, 1),) for i in range(n))

    def completions(chosen: EdgesOfRows) -> Iterator[EdgesOfRows]:
        checkpoint()
        i = len(chosen)
        if i == n:
            yield chosen
            return
        touched = [column for column in columns if i in column]
        for edge in [half_edges[i], *(((i, 1), end) for end in second_ends(i, n))]:
            trial = (*chosen, edge, *half_edges[i + 1 :])
            hopeful = all(_may_be_edge(trial, i, c, matrix.denominator) for c in touched)
            if hopeful and incidence(n, trial[: i + 1]).rank() == i + 1:
                yield from completions(trial[: i + 1])

    return next(completions(()), None)


def _may_be_edge(trial: EdgesOfRows, last: int, column: SparseColumn, unit: int) -> bool:
    """Whether second ends on the edges after `last` might still make B·column an edge.

    Each changes the sum at one node, by its entry. With none left, this is the definition.
    """
    sums = product(trial, column).values()
    changes = [abs(value) for i, value in column.items() if i > last]
    return sum(map(abs, sums)) - sum(changes) <= 2 * unit and sum(
        1 for value in sums if value % unit
    ) <= len(changes)
