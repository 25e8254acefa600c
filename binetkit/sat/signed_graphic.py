"""Whether the matroid of a matrix over GF(3) is signed-graphic: reduce, split, then SAT."""

from functools import partial

from binetkit.model.fields import GF3
from binetkit.model.graph import EdgesOfRows, Representation
from binetkit.model.incidence import Edges
from binetkit.model.matrix import Matrix, as_matrix
from binetkit.results.signed_graphic import SignedGraphicResult, nonbasic_edges, verified_graph
from binetkit.sat.reduction import SignBlock, components, reduced, sparser
from binetkit.support.deadline import limited_to
from binetkit.support.errors import UndecidedError, needing
from binetkit.support.progress import report
from binetkit.support.worker import isolated

_CORNER = 7


def decide_signed_graphic(
    matrix: object, time_limit: float | None = None, *, solver: str | None = None
) -> SignedGraphicResult:
    """Decide whether [I A] is row-equivalent over GF(3) to a matrix with two nonzeros a column.

    Columns may have fewer. The search takes exponential time in the worst case. After `time_limit`
    seconds, `is_signed_graphic` is None. `obstruction` and `minor` are computed on first use,
    outside that limit.

    A may also be a SageMath matrix over GF(3), which stands for [I A] as always, or a SageMath
    matroid, such as `Matroid(A)` for A's own columns. Sage's search for a ternary representation
    is outside the limit too, and may be exponential. A matroid that is not ternary raises
    `InputError`, as there is no matrix on which to give evidence.

    >>> decide_signed_graphic([[0, 1, 1, 1], [1, 0, 1, 1], [1, 1, 0, 1]])
    <SignedGraphicResult 3×4: signed-graphic>
    """
    with needing("python-sat"):
        from binetkit.sat import solving
    # A wrong name is an error even if the reductions settle the matter.
    solving.engine_name(solver)
    residues = as_matrix(matrix, GF3)
    try:
        with limited_to(time_limit):
            graph = _find_graph(residues, solver)
    except UndecidedError:
        return SignedGraphicResult(residues, None)
    if graph is None:
        return SignedGraphicResult(residues, False, None, partial(_in_class, solver=solver))
    return SignedGraphicResult(residues, True, graph)


def _in_class(residues: Matrix, solver: str | None) -> bool:
    return _find_graph(residues, solver) is not None


def _find_graph(residues: Matrix, solver: str | None) -> Representation | None:
    n, m = residues.shape
    report(f"testing {n}×{m}")
    core, removals = reduced(SignBlock.of(residues))
    edges: Edges = {}
    for block in components(core):
        # Most matrices fail in a small corner already, and then need no large formula.
        if min(block.signs.shape) > 2 * _CORNER:
            corner = as_matrix(block.signs[:_CORNER, :_CORNER], GF3)
            if not _in_class(corner, solver):
                return None
        block = sparser(block)
        matrix = as_matrix(block.signs, GF3)
        if (basis := _find_basis(matrix, solver)) is None:
            return None
        ends = basis + nonbasic_edges(matrix, basis)
        for element, edge in zip(block.rows + block.columns, ends, strict=True):
            edges[element] = {block.rows[node]: sign for node, sign in edge}
    for removal in reversed(removals):
        removal.undo(edges)
    return verified_graph(residues, edges)


def _find_basis(matrix: Matrix, solver: str | None) -> EdgesOfRows | None:
    from binetkit.sat import solving

    if all(len(column) <= 2 for column in matrix.numerators):
        return tuple(((i, 1),) for i in range(matrix.shape[0]))
    return isolated(solving.find_basis, matrix, solver)
