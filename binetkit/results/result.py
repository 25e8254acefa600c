"""What every decider returns."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from binetkit.model.explanation import Step
from binetkit.model.graph import Representation
from binetkit.model.matrix import Matrix
from binetkit.model.minor import Minor
from binetkit.model.obstruction import Obstruction
from binetkit.results.checks import fault, replayed
from binetkit.results.excluded import BINET_MINORS
from binetkit.results.text import result_text
from binetkit.support.errors import InternalError, UndecidedError


@dataclass(frozen=True, repr=False)
class Result:
    """A verdict with its evidence. A "yes" cannot be built without a correct representation."""

    matrix: Matrix
    method: str
    is_binet: bool | None
    representation: Representation | None = None
    # For "no": finds the obstruction. Not a lambda, so that results can cross processes.
    _obstruct: Callable[[Matrix], Obstruction] | None = field(default=None, compare=False)
    # For the recognizer's "yes": the procedures that accepted its blocks.
    routes: tuple[str, ...] = ()
    _explain: Callable[[], tuple[Step, ...]] = field(default=tuple, compare=False)
    _find_minor: Callable[[Matrix], Minor] | None = field(default=None, compare=False)
    # Needless if the search for the minor starts from the obstruction, as the oracles' does.
    _find_inner_minor: Callable[[Matrix], Minor] | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        if self.is_binet:
            graph = self.representation
            complaint = "there is no graph" if graph is None else fault(self.matrix, graph)
            if complaint:
                raise InternalError(f"{self.method} answered yes, but {complaint}")

    @cached_property
    def obstruction(self) -> Obstruction | None:
        """For "no", a minimal non-binet submatrix. Computed on first use."""
        return self._obstruct(self.matrix) if self._obstruct else None

    @cached_property
    def minor(self) -> Minor | None:
        """For "no", an excluded minor and the pivots that lead to it. Computed on first use."""
        return self._checked(self._find_minor(self.matrix)) if self._find_minor else None

    @cached_property
    def inner_minor(self) -> Minor | None:
        """An excluded minor that needs no line outside the obstruction: `minor`, if it is one."""
        find = self._find_inner_minor
        return self._checked(find(self.matrix)) if find else self.minor

    def _checked(self, minor: Minor) -> Minor:
        if replayed(self.matrix, minor.pivots, minor.rows, minor.columns) != minor.submatrix:
            raise InternalError(f"the pivots that {self.method} gave do not lead to its minor")
        return BINET_MINORS.named(minor)

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """The recognizer's route in the thesis's terms. Empty for other methods."""
        return self._explain()

    def _repr_svg_(self) -> str | None:
        from binetkit.drawing import notebook_svg

        return notebook_svg(self)

    def _repr_html_(self) -> str | None:
        from binetkit.drawing.page.notebook import notebook_html

        return notebook_html(self)

    def __bool__(self) -> bool:
        if self.is_binet is None:
            raise UndecidedError(f"{self.method} ran out of time; is_binet is None")
        return self.is_binet

    def __str__(self) -> str:
        """What the command prints. For "no", this finds the minor and the obstruction."""
        return result_text(self, self.obstruction, self.minor)

    def __repr__(self) -> str:
        verdict = {True: "binet", False: "not binet", None: "undecided"}[self.is_binet]
        return (
            f"<Result {self.matrix.shape[0]}×{self.matrix.shape[1]}: {verdict}, by {self.method}>"
        )
