"""A verdict over GF(3), with its graph or its excluded minor."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property

from binetkit.model.graph import Edge, EdgesOfRows, Representation
from binetkit.model.incidence import Edges
from binetkit.model.indices import Element
from binetkit.model.matrix import Matrix
from binetkit.model.minor import Minor, located, minimal_minor
from binetkit.model.obstruction import Obstruction
from binetkit.model.signed_graph import SignedGraph, unoriented
from binetkit.model.tableau import Tableau
from binetkit.model.weights import product
from binetkit.results.checks import fault
from binetkit.results.excluded import TERNARY_MINORS
from binetkit.support.deadline import watched
from binetkit.support.errors import InternalError, UndecidedError
from binetkit.support.subsets import minimal_subset


@dataclass(frozen=True, repr=False)
class SignedGraphicResult:
    """A verdict on `matrix`, which holds the residues 0, 1 and 2."""

    matrix: Matrix
    is_signed_graphic: bool | None
    # For "yes": an orientation of the graph, with B nonsingular and B·A = N over GF(3).
    representation: Representation | None = None
    _in_class: Callable[[Matrix], bool] | None = field(default=None, compare=False)
    # Without it, the minor is sought inside the obstruction; with it, the other way round.
    _find_minor: Callable[[], Tableau] | None = field(default=None, compare=False)

    @property
    def graph(self) -> SignedGraph | None:
        return unoriented(self.representation) if self.representation else None

    @cached_property
    def obstruction(self) -> Obstruction | None:
        """For "no", a minimal submatrix that is not signed-graphic. Computed on first use."""
        if not self._in_class:
            return None
        inside = self._tableau.support if self._tableau else range(sum(self.matrix.shape))
        return _minimal_submatrix(self.matrix, self._in_class, inside)

    @cached_property
    def minor(self) -> Minor | None:
        """For "no", an excluded minor, reached by pivots over GF(3). Computed on first use."""
        if self._tableau:
            return TERNARY_MINORS.named(located(self.matrix, self._tableau))
        if not (self._in_class and (found := self.obstruction)):
            return None
        return TERNARY_MINORS.named(minimal_minor(self.matrix, self._in_class, found))

    @cached_property
    def _tableau(self) -> Tableau | None:
        return self._find_minor().restored() if self._find_minor else None

    def __bool__(self) -> bool:
        if self.is_signed_graphic is None:
            raise UndecidedError("the search ran out of time; is_signed_graphic is None")
        return self.is_signed_graphic

    def __repr__(self) -> str:
        words = {True: "signed-graphic", False: "not signed-graphic", None: "undecided"}
        n, m = self.matrix.shape
        return f"<SignedGraphicResult {n}×{m}: {words[self.is_signed_graphic]}>"


def _minimal_submatrix(
    residues: Matrix, in_class: Callable[[Matrix], bool], inside: Iterable[Element]
) -> Obstruction:
    """Rows and columns go together: SAT is slowest on a few columns with all of their rows."""
    n, m = residues.shape
    order = sorted(sorted(inside), key=lambda x: x / n if x < n else (x - n) / m)

    def part(places: list[int]) -> Obstruction:
        return Obstruction.on(residues, (order[k] for k in places))

    return part(minimal_subset(list(range(len(order))), lambda k: not in_class(part(k).submatrix)))


def nonbasic_edges(matrix: Matrix, basis: EdgesOfRows) -> tuple[Edge, ...]:
    """The columns of BA over GF(3)."""
    return tuple(
        tuple((node, 1 if v % 3 == 1 else -1) for node, v in product(basis, c).items() if v % 3)
        for c in watched(matrix.numerators)
    )


def verified_graph(residues: Matrix, edges: Edges) -> Representation:
    """The graph [B, BA] over GF(3) whose B has the edges of the rows, checked in integers."""
    rows = range(len(residues))
    nodes = {node: k for k, node in enumerate(sorted({v for i in rows for v in edges[i]}))}
    basis = tuple(tuple((nodes[node], sign) for node, sign in edges[i].items()) for i in rows)
    graph = Representation(basis, nonbasic_edges(residues, basis))
    if complaint := fault(residues, graph):
        raise InternalError(f"the basis that was found gives no signed graph: {complaint}")
    return graph
