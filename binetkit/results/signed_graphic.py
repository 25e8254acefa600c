"""A verdict over GF(3), with its graph or its excluded minor."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from binetkit.model.graph import Representation
from binetkit.model.matrix import Matrix
from binetkit.model.minor import Minor, minimal_minor
from binetkit.model.obstruction import Obstruction
from binetkit.model.signed_graph import SignedGraph, unoriented
from binetkit.results.excluded import TERNARY_MINORS
from binetkit.support.errors import UndecidedError
from binetkit.support.subsets import minimal_subset


@dataclass(frozen=True, repr=False)
class SignedGraphicResult:
    """A verdict on `matrix`, which holds the residues 0, 1 and 2."""

    matrix: Matrix
    is_signed_graphic: bool | None
    # For "yes": an orientation of the graph, with B nonsingular and B·A = N over GF(3).
    representation: Representation | None = None
    _in_class: Callable[[Matrix], bool] | None = field(default=None, compare=False)

    @property
    def graph(self) -> SignedGraph | None:
        return unoriented(self.representation) if self.representation else None

    @cached_property
    def obstruction(self) -> Obstruction | None:
        """For "no", a minimal submatrix that is not signed-graphic. Computed on first use."""
        return _minimal_submatrix(self.matrix, self._in_class) if self._in_class else None

    @cached_property
    def minor(self) -> Minor | None:
        """For "no", an excluded minor, reached by pivots over GF(3). Computed on first use."""
        if not (self._in_class and (found := self.obstruction)):
            return None
        return TERNARY_MINORS.named(minimal_minor(self.matrix, self._in_class, found))

    def __bool__(self) -> bool:
        if self.is_signed_graphic is None:
            raise UndecidedError("the search ran out of time; is_signed_graphic is None")
        return self.is_signed_graphic

    def __repr__(self) -> str:
        words = {True: "signed-graphic", False: "not signed-graphic", None: "undecided"}
        n, m = self.matrix.shape
        return f"<SignedGraphicResult {n}×{m}: {words[self.is_signed_graphic]}>"


def _minimal_submatrix(residues: Matrix, in_class: Callable[[Matrix], bool]) -> Obstruction:
    """Rows and columns go together: SAT is slowest on a few columns with all of their rows."""
    n, m = residues.shape
    order = sorted(range(n + m), key=lambda x: x / n if x < n else (x - n) / m)

    def part(places: list[int]) -> Obstruction:
        return Obstruction.on(residues, (order[k] for k in places))

    return part(minimal_subset(list(range(n + m)), lambda k: not in_class(part(k).submatrix)))
