"""The thesis's procedures, each on its own. All take nonnegative matrices; rows count from 0.

A procedure looks for one kind of representation, so its "no" does not mean "not binet".
After `time_limit` seconds it raises `UndecidedError`.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from operator import index

from binetkit.model.assembly import completed, without_node
from binetkit.model.explanation import Step
from binetkit.model.graph import Representation
from binetkit.model.matrix import Matrix, rational
from binetkit.recognizer.bicyclic import bicyclic as _bicyclic
from binetkit.recognizer.central import Instances
from binetkit.recognizer.central import central as _central
from binetkit.recognizer.central.likely_sets import likely_instances
from binetkit.recognizer.decomposition import decomposition as _decomposition
from binetkit.recognizer.half_binet import half_binet as _half_binet
from binetkit.recognizer.lines import forbidden_entry
from binetkit.recognizer.noncorelated import alternating
from binetkit.recognizer.noncorelated import noncorelated as _noncorelated
from binetkit.recognizer.nonnegative import Nonnegative, directed_tree
from binetkit.recognizer.notes import Found
from binetkit.recognizer.rcyclic import r_cyclic as _r_cyclic
from binetkit.results.checks import fault
from binetkit.results.result import Result
from binetkit.support.bitset import bitset, first, within
from binetkit.support.deadline import limited_to
from binetkit.support.errors import InputError, InternalError

__all__ = [
    "Noncorelation",
    "bicyclic",
    "central",
    "decomposition",
    "half_binet",
    "noncorelated",
    "r_cyclic",
]


def r_cyclic(
    matrix: object, cycle_rows: Iterable[int], time_limit: float | None = None
) -> Result | None:
    """RCyclic (chapter 8): a representation whose one basic cycle has the rows R*, or None.

    >>> r_cyclic([["1/2", 1], ["1/2", 0]], [0, 1]).representation.kind
    'cyclic'
    """
    exact, bits = _read(matrix)
    rows = _rows(exact, cycle_rows)
    if not rows or not any(within(rows, support) for support in bits.supports):
        raise InputError("R* must be nonempty and lie in the support of some column")
    with limited_to(time_limit):
        return _result(exact, _r_cyclic(bits, rows))


def half_binet(
    matrix: object, half_edge_rows: Iterable[int] = (), time_limit: float | None = None
) -> Result | None:
    """OnehalfbinetQ (chapter 9): a ½-binet representation with the rows Q as half-edges, or None.

    >>> half_binet([[1, 0, 1], [1, 1, 0], [0, 1, 1]], [0]).representation.kind
    '½-binet'
    """
    exact, bits = _read(matrix)
    with limited_to(time_limit):
        return _result(exact, _half_binet(bits, _rows(exact, half_edge_rows)))


def decomposition(
    matrix: object, half_edge_rows: Iterable[int] = (), time_limit: float | None = None
) -> Result | None:
    """Decomposition (section 6.2) on a connected matrix, with the rows Q as half-edges.

    >>> decomposition([[0.5, 1]]).representation.kind
    'cyclic'
    """
    exact, bits = _read(matrix)
    _require_connected(exact, bits)
    with limited_to(time_limit):
        return _result(exact, _decomposition(bits, _rows(exact, half_edge_rows)))


def bicyclic(matrix: object, time_limit: float | None = None) -> Result | None:
    """Bicyclic (chapter 10): two full basic cycles that every column with a ½ joins, or None.

    >>> from binetkit.catalog import example
    >>> bicyclic(example("bicyclic")).representation.kind
    'bicyclic'
    """
    exact, bits = _read(matrix)
    with limited_to(time_limit):
        return _result(exact, _bicyclic(bits))


def central(
    matrix: object,
    epsilon: int,
    rho: int,
    time_limit: float | None = None,
    *,
    instances: Instances = likely_instances,
) -> Result | None:
    """An {ε,ρ}-central representation of an integral matrix (chapter 11), or None.

    CentralI runs if no column meets both rows, and CentralII otherwise.

    >>> central([[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 0], [1, 0, 0, 1], [0, 1, 0, 1]], 0, 1).routes
    ('CentralII',)
    """
    exact, bits = _read(matrix)
    if bits.with_half:
        column = exact.column_name(first(bits.with_half))
        raise InputError(f"column {column} has a ½; CentralI and CentralII take 0, 1 and 2 only")
    with limited_to(time_limit):
        return _result(exact, _central(bits, *_pair(exact, epsilon, rho), instances))


@dataclass(frozen=True)
class Noncorelation:
    """Two verified network representations that differ in how e_ε and e_ρ meet."""

    alternating: Representation
    nonalternating: Representation


def noncorelated(
    matrix: object, epsilon: int, rho: int, time_limit: float | None = None
) -> Noncorelation | None:
    """Section 11.4, for a connected network matrix: None if it is {ε,ρ}-corelated.

    >>> path = [[1, 0], [1, 1], [0, 1]]
    >>> noncorelated(path, 0, 2) is None, noncorelated(path, 0, 1) is None
    (False, True)
    """
    exact, bits = _read(matrix)
    pair = _pair(exact, epsilon, rho)
    _require_connected(exact, bits)
    if bits.with_half or bits.with_two or directed_tree(bits.rows, bits.supports) is None:
        raise InputError("the matrix is not a network matrix")
    with limited_to(time_limit):
        trees = _noncorelated(bits, *pair)
    if trees is None:
        return None
    graphs = {}
    for tree in trees:
        graph = graphs[alternating(tree, *pair)] = completed(exact, without_node(tree, 0))
        if complaint := fault(exact, graph):
            raise InternalError(f"the noncorelated test answered yes, but {complaint}")
    if len(graphs) != 2:
        raise InternalError("the noncorelated test gave two representations of one kind")
    return Noncorelation(graphs[True], graphs[False])


def _read(matrix: object) -> tuple[Matrix, Nonnegative]:
    exact = rational(matrix)
    columns = exact.numerators
    negative = (
        (min(c, key=c.__getitem__), j) for j, c in enumerate(columns) if c and min(c.values()) < 0
    )
    if (position := forbidden_entry(exact) or next(negative, None)) is not None:
        i, j = position
        place = f"row {exact.row_name(i)}, column {exact.column_name(j)}"
        raise InputError(f"{place} is {exact[i, j]}; a single procedure takes 0, ½, 1 and 2 only")
    factor = 2 // exact.denominator
    doubled = ({i: value * factor for i, value in column.items()} for column in columns)
    return exact, Nonnegative.from_doubled(exact.shape[0], doubled)


def _rows(matrix: Matrix, rows: Iterable[int]) -> int:
    indices = list(map(index, rows))
    for i in indices:
        if not 0 <= i < matrix.shape[0]:
            raise InputError(f"there is no row {i}: the {matrix.shape[0]} rows count from 0")
    return bitset(indices)


def _pair(matrix: Matrix, epsilon: int, rho: int) -> tuple[int, int]:
    if _rows(matrix, (epsilon, rho)).bit_count() != 2:
        raise InputError("ε and ρ must be two different rows")
    return index(epsilon), index(rho)


def _require_connected(matrix: Matrix, bits: Nonnegative) -> None:
    if apart := bits.rows & ~bits.reach(bits.rows & 1, bits.all_columns).rows:
        names = matrix.row_name(0), matrix.row_name(first(apart))
        raise InputError("the matrix must be connected, but {} and {} are not".format(*names))


def _result(matrix: Matrix, found: Found | None) -> Result | None:
    if found is None:
        return None
    graph, route = completed(matrix, found.basic), found.notes[0].procedure
    return Result(matrix, "recognizer", True, graph, None, (route,), partial(_steps, matrix, found))


def _steps(matrix: Matrix, found: Found) -> tuple[Step, ...]:
    names = [matrix.row_name(i) for i in range(matrix.shape[0])]
    return tuple(note.step(names) for note in found.notes)
