"""The checker's checks on binetkit's own types. Each `fault` is a complaint, or None."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVarTuple

from binetkit.checking import matrices, surfaces
from binetkit.checking.classes import check_cycle
from binetkit.checking.fields import TICK, Fields, Invalid
from binetkit.checking.graphs import anchored_components, check_graph
from binetkit.model.embedding import Embedding, Vertex
from binetkit.model.fields import GF3, Q
from binetkit.model.graph import Arc, Edge, Representation
from binetkit.model.matrix import Matrix
from binetkit.support.deadline import checkpoint

_Arguments = TypeVarTuple("_Arguments")


def checkable(matrix: Matrix) -> matrices.Matrix:
    columns: list[matrices.SparseColumn] = [{} for _ in matrix.numerators]
    for i, j, value in matrix.entries():
        columns[j][i] = value
    return matrices.Matrix(matrix.shape[0], columns)


def modelled(matrix: matrices.Matrix, field: str = Q) -> Matrix:
    """The way back from `checkable`."""
    entries = ((i, j, v) for j, column in enumerate(matrix.columns) for i, v in column.items())
    return Matrix.from_entries(matrix.shape, entries, field)


@contextmanager
def timed() -> Iterator[None]:
    """Inside the block, the checker heeds the current time limit."""
    token = TICK.set(checkpoint)
    try:
        yield
    finally:
        TICK.reset(token)


def fault(matrix: Matrix, graph: Representation) -> str | None:
    n, columns, ternary = matrix.shape[0], matrix.numerators, matrix.field == GF3
    try:
        check_graph(n, columns, graph.basic, graph.nonbasic, matrix.denominator, ternary)
    except Invalid as invalid:
        return str(invalid)
    return None


def independent(basic: Sequence[Edge]) -> bool:
    return anchored_components(basic) is not None


def replayed(
    matrix: Matrix, pivots: Sequence[tuple[int, int]], rows: Sequence[int], columns: Sequence[int]
) -> Matrix | str:
    """What the rows and columns hold after the pivots, or why there is no such matrix."""
    try:
        with timed():
            way = matrices.Way(pivots, rows, columns)
            return modelled(way.minor(checkable(matrix), matrix.field == GF3), matrix.field)
    except Invalid as invalid:
        return str(invalid)


def cycle_fault(matrix: Matrix, rows: Sequence[int], columns: Sequence[int]) -> str | None:
    return _complaint(check_cycle, checkable(matrix), Fields({}), matrices.Way([], rows, columns))


def embedding_fault(edges: Sequence[Arc], found: Embedding) -> str | None:
    return _complaint(surfaces.check_embedding, edges, found.rotation, found.twisted, found.faces)


def branch_sets_fault(
    edges: Sequence[Arc], graph6: str, sets: Sequence[Sequence[Vertex]]
) -> str | None:
    return _complaint(surfaces.check_branch_sets, edges, graph6, sets)


def _complaint(check: Callable[[*_Arguments], object], *arguments: *_Arguments) -> str | None:
    try:
        with timed():
            check(*arguments)
    except Invalid as invalid:
        return str(invalid)
    return None
