"""A user's statement with its hypothesis, tried on some calls, and what is found."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from binetkit.atlas.labelling import every_basis
from binetkit.atlas.stacks import Stack
from binetkit.model.matrix import Matrix
from binetkit.model.signed_graph import SignedGraph
from binetkit.support.deadline import checkpoint
from binetkit.support.errors import InputError, InternalError, UndecidedError
from binetkit.support.progress import reported_to
from experiments.harness.cases import Argument
from experiments.harness.deciders import users_function
from experiments.harness.shrinking import Shrunk, minors, shrunk
from experiments.harness.verdicts import NoVerdictError, verdict

Statement = Callable[..., object] | str
# The arguments of one call of a statement.
Call = tuple[Argument, ...]


@dataclass(frozen=True)
class Smallest:
    """What a search found, and what it covered. It is true if there is a counterexample.

    Of the calls `seen`, `cases` met the hypothesis and were tried. The statement holds for all of
    the kind up to the size `holds_up_to`; for a sample that is None. `calls` has the arguments of
    each counterexample, and `matrices` those that are one matrix.
    """

    matrices: tuple[Matrix, ...] = ()
    cases: int = 0
    seen: int = 0
    holds_up_to: int | None = None
    calls: tuple[Call, ...] = ()

    @staticmethod
    def of(
        calls: Iterable[Call], cases: int, seen: int, holds_up_to: int | None = None
    ) -> Smallest:
        found = tuple(calls)
        matrices = tuple(first for first, *more in found if isinstance(first, Matrix) and not more)
        return Smallest(matrices, cases, seen, holds_up_to, found)

    @property
    def matrix(self) -> Matrix | None:
        return self.matrices[0] if self.matrices else None

    @property
    def arguments(self) -> Call | None:
        """Of the call that failed."""
        return self.calls[0] if self.calls else None

    def __bool__(self) -> bool:
        return bool(self.matrices or self.calls)

    def and_then(self, later: Smallest) -> Smallest:
        counts = self.cases + later.cases, self.seen + later.seen
        return Smallest.of(self.calls + later.calls, *counts, self.holds_up_to)


@dataclass(frozen=True)
class Conjecture:
    """A function may be given by its name, as FILE.py:NAME or MODULE:NAME."""

    statement: Statement
    given: Statement | None = None
    all_smallest: bool = False

    def __post_init__(self) -> None:
        for function in self.statement, *([] if self.given is None else [self.given]):
            if isinstance(function, str):
                file, colon, _ = function.rpartition(":")
                if not colon:
                    raise InputError(f"name a function as FILE.py:NAME, not as {function!r}")
                if file.endswith(".py") and not Path(file).is_file():
                    raise InputError(f"there is no file {file}")
            elif not callable(function):
                raise InputError(f"a statement is a function of a matrix, not {function!r}")

    def meets(self, call: Call) -> bool:
        return self.given is None or truth(self.given, call, "hypothesis")

    def fails(self, call: Call) -> bool:
        return not truth(self.statement, call, "statement")

    def on(self, calls: Iterable[Call], to_the_end: bool = False) -> Smallest:
        found, cases, seen = [], 0, 0
        for call in calls:
            checkpoint()
            seen += 1
            if self.meets(call):
                cases += 1
                if self.fails(call):
                    found.append(call)
                    if not (to_the_end or self.all_smallest):
                        break
        return Smallest.of(found, cases, seen)

    def in_every_basis(self, calls: list[Call]) -> Smallest:
        """Each call is one matrix, and all have one shape."""
        classes = [matrix for (matrix,) in calls if isinstance(matrix, Matrix)]
        return self.on((matrix,) for matrix in every_basis(Stack.of(classes))[0])

    def on_sample(self, shrink: str, calls: list[Call]) -> Smallest:
        found = self.on(calls, to_the_end=True)
        if shrink == "none":
            return found
        return Smallest.of((self.shrunk(c, shrink) for c in found.calls), found.cases, found.seen)

    def shrunk(self, call: Call, shrink: str) -> Call:
        """Each argument in turn, until none has changed since the others were shrunk."""
        place = settled = 0
        while settled < len(call):
            before, argument = call[:place], call[place]
            after = call[place + 1 :]

            def shows(part: Argument, before: Call = before, after: Call = after) -> bool:
                return self.meets(other := (*before, part, *after)) and self.fails(other)

            if isinstance(argument, Matrix):
                part: Argument = shrunk_matrix(argument, shows, shrink).matrix
            else:
                part = _shrunk_graph(argument, shows, shrink)
            settled = settled + 1 if part == argument else 1
            call, place = (*before, part, *after), (place + 1) % len(call)
        return call


def shrunk_matrix(matrix: Matrix, shows: Callable[[Matrix], bool], shrink: str) -> Shrunk:
    moves = [minors] * (shrink == "minors")
    return shrunk(Shrunk.of(matrix), lambda part: shows(part.matrix), *moves)


def _shrunk_graph(
    graph: SignedGraph, shows: Callable[[SignedGraph], bool], shrink: str
) -> SignedGraph:
    def smaller() -> Iterator[SignedGraph]:
        for v in range(graph.nodes) if graph.nodes > 1 else ():
            yield graph.delete(
                *(k for k, e in enumerate(graph.edges) if v in e.nodes)
            ).without_node(v)
        yield from map(graph.delete, range(len(graph.edges)))
        if shrink == "minors":
            yield from (each for each in map(graph.contract, range(len(graph.edges))) if each.nodes)

    while part := next(filter(shows, smaller()), None):
        graph = part
    return graph


def size_of(call: Call) -> int:
    """Elements of matrices and nodes of graphs, together."""
    return sum(sum(each.shape) if isinstance(each, Matrix) else each.nodes for each in call)


def shown(call: Call) -> str:
    return " and ".join(map(repr, call))


def truth(function: Statement, call: Call, role: str) -> bool:
    """A function that was given by name has no caller who could read a traceback."""
    test = users_function(function) if isinstance(function, str) else function
    try:
        with reported_to(lambda stage: None):
            return verdict(test(*call))
    except NoVerdictError as error:
        raise InputError(f"the {role} {error}, on {shown(call)}") from None
    except (Exception, SystemExit) as error:
        if isinstance(function, str) and not isinstance(error, UndecidedError | InternalError):
            what = f"{type(error).__name__}: {error}"
            raise InputError(f"{function} raised {what}, on {shown(call)}") from None
        error.add_note(f"The {role} raised this on {shown(call)}.")
        raise
