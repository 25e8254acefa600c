"""The smallest counterexample to a user's statement, among all small matrices or in a sample."""

from __future__ import annotations

import pickle
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import groupby, islice
from pathlib import Path
from secrets import token_hex
from typing import Any, NamedTuple

from binetkit.algebra import canonical_form
from binetkit.atlas import classes
from binetkit.atlas.kinds import KINDS
from binetkit.atlas.labelling import every_basis
from binetkit.atlas.stacks import Stack
from binetkit.atlas.tables import checked_elements
from binetkit.cli.waiting import showing_progress
from binetkit.model.matrix import Matrix, as_matrix
from binetkit.support.deadline import checkpoint
from binetkit.support.errors import InputError, InternalError, UndecidedError
from binetkit.support.integers import integer
from binetkit.support.progress import report, reported_to
from experiments.harness.cases import Case
from experiments.harness.deciders import users_function
from experiments.harness.runner import Runner
from experiments.harness.shrinking import Shrunk, minors, shrunk
from experiments.harness.verdicts import NoVerdictError, verdict
from experiments.instances.selection import generate

Statement = Callable[[Matrix], object] | str
SHRINKING = "none", "lines", "minors"
_ELEMENTS, _BATCH = 8, 32


@dataclass(frozen=True)
class Smallest:
    """What a search found, and what it covered. It is true if there is a counterexample.

    Of the matrices `seen`, `cases` met the hypothesis and were tried. The statement holds for all
    of the kind with up to `holds_up_to` elements; for a sample that is None.
    """

    matrices: tuple[Matrix, ...] = ()
    cases: int = 0
    seen: int = 0
    holds_up_to: int | None = None

    @property
    def matrix(self) -> Matrix | None:
        return self.matrices[0] if self.matrices else None

    def __bool__(self) -> bool:
        return bool(self.matrices)

    def and_then(self, later: Smallest) -> Smallest:
        counts = self.cases + later.cases, self.seen + later.seen
        return Smallest(self.matrices + later.matrices, *counts, self.holds_up_to)


def smallest_counterexample(
    statement: Statement,
    among: str | Iterable[object] = "binet",
    elements: int | None = None,
    given: Statement | None = None,
    *,
    all_smallest: bool = False,
    bases: bool = True,
    connected: bool = True,
    shrink: str | None = None,
    jobs: int | None = 1,
    time_limit: float | None = None,
    progress: bool = True,
    **sample: Any,
) -> Smallest:
    """A matrix with the fewest rows and columns in all for which `given` holds and `statement` not.

    If `among` is a kind of `classes`, all its matrices with up to `elements` (default 8) elements
    are tried by size, once each up to permuting and negating lines. `bases=False` tries one basis
    of each class, and `connected=False` adds the block diagonal matrices.

    `among` may also be a family of `generate`, whose options are the further keywords, or any
    iterable of matrices. Each counterexample in it is then shrunk: by deleting "lines" (the default
    for a family), to "minors" by pivots too, or "none" (the default for an iterable).

    One of `jobs` is this process, and None takes all cores. After `time_limit` seconds it raises
    `UndecidedError`. It is an `InputError` if no matrix meets `given`.

    >>> from binetkit import is_binet
    >>> found = smallest_counterexample(lambda A: is_binet(A.transpose()))
    >>> found.matrix.shape, found.holds_up_to
    ((3, 2), 4)
    """
    conjecture = Conjecture(statement, given, all_smallest)
    rounds = planned(conjecture, among, elements, bases, connected, shrink, sample)
    jobs = None if jobs is None else integer(jobs, "jobs", positive=True)
    with (
        showing_progress("counterexample") if progress else nullcontext(),
        Runner(0 if jobs == 1 else jobs, time_limit=time_limit) as runner,
    ):
        return searched(rounds, runner, all_smallest, jobs != 1)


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

    def meets(self, matrix: Matrix) -> bool:
        return self.given is None or truth(self.given, matrix, "hypothesis")

    def fails(self, matrix: Matrix) -> bool:
        return not truth(self.statement, matrix, "statement")

    def on(self, matrices: Iterable[Matrix], to_the_end: bool) -> Smallest:
        found, cases, seen = [], 0, 0
        for matrix in matrices:
            checkpoint()
            seen += 1
            if self.meets(matrix):
                cases += 1
                if self.fails(matrix):
                    found.append(matrix)
                    if not to_the_end:
                        break
        return Smallest(tuple(found), cases, seen)

    def on_classes(self, bases: bool, matrices: list[Matrix]) -> Smallest:
        cases = every_basis(Stack.of(matrices))[0] if bases else matrices
        return self.on(cases, self.all_smallest)

    def on_sample(self, shrink: str, matrices: list[Matrix]) -> Smallest:
        found = self.on(matrices, True)
        if shrink == "none":
            return found
        return replace(found, matrices=tuple(self.shrunk(a, shrink).matrix for a in found.matrices))

    def shrunk(self, matrix: Matrix, shrink: str) -> Shrunk:
        def shows(part: Shrunk) -> bool:
            return self.meets(part.matrix) and self.fails(part.matrix)

        return shrunk(Shrunk.of(matrix), shows, *[minors] * (shrink == "minors"))


def truth(function: Statement, matrix: Matrix, role: str) -> bool:
    """A function that was given by name has no caller who could read a traceback."""
    call = users_function(function) if isinstance(function, str) else function
    try:
        with reported_to(lambda stage: None):
            return verdict(call(matrix))
    except NoVerdictError as error:
        raise InputError(f"the {role} {error}, on {matrix!r}") from None
    except (Exception, SystemExit) as error:
        if isinstance(function, str) and not isinstance(error, UndecidedError | InternalError):
            what = f"{type(error).__name__}: {error}"
            raise InputError(f"{function} raised {what}, on {matrix!r}") from None
        error.add_note(f"The {role} raised this on {matrix!r}.")
        raise


class Round(NamedTuple):
    """All the classes with so many `elements`, or with None a sample."""

    elements: int | None
    work: Callable[[list[Matrix]], Smallest]
    matrices: Iterable[Matrix]


def planned(
    conjecture: Conjecture,
    among: str | Iterable[object],
    elements: int | None,
    bases: bool,
    connected: bool,
    shrink: str | None,
    sample: dict[str, Any],
) -> Iterable[Round]:
    if isinstance(among, str) and among in KINDS:
        if unused := [*sample, *(["shrink"] if shrink else [])]:
            raise InputError(f"{unused[0]} goes with a sample, but {among} is tried in full")
        most = checked_elements(_ELEMENTS if elements is None else elements)
        work = partial(conjecture.on_classes, bases)
        return (Round(n, work, _nonempty(among, n, connected)) for n in range(2, most + 1))
    if not (bases and connected):
        raise InputError(f"the choice of bases and of connectedness goes with {', '.join(KINDS)}")
    if shrink not in (None, *SHRINKING):
        raise InputError(f"shrink must be one of {', '.join(SHRINKING)}, not {shrink!r}")
    matrices = _sampled(among, sample)
    if elements is not None:
        most = checked_elements(elements, None)
        matrices = (matrix for matrix in matrices if sum(matrix.shape) <= most)
    shrink = shrink or ("lines" if isinstance(among, str) else "none")
    return [Round(None, partial(conjecture.on_sample, shrink), matrices)]


def _nonempty(kind: str, elements: int, connected: bool) -> Iterator[Matrix]:
    return (matrix for matrix in classes(kind, elements, connected) if 0 not in matrix.shape)


def _sampled(among: str | Iterable[object], sample: dict[str, Any]) -> Iterator[Matrix]:
    if isinstance(among, str):
        try:
            among = generate(among, **sample)
        except InputError as error:
            kinds = f"; or from the kinds {', '.join(KINDS)}" * ("no family" in str(error))
            raise InputError(f"{error}{kinds}") from None
    elif sample:
        raise InputError(f"{next(iter(sample))} goes with a family, not with your own matrices")
    elif isinstance(among, Matrix) or not isinstance(among, Iterable):
        raise InputError(f"among takes a kind, a family or several matrices, not {among!r}")
    return (item.matrix if isinstance(item, Case) else as_matrix(item) for item in among)


def searched(rounds: Iterable[Round], runner: Runner, all_smallest: bool, sent: bool) -> Smallest:
    """Results are taken in order, so they do not depend on the number of processes."""
    # The user may have edited a file since the last search.
    found, runner.job = Smallest(), token_hex()
    users_function.cache_clear()
    try:
        for elements, work, matrices in rounds:
            found = replace(found, holds_up_to=elements and elements - 1)
            batches = _batches(matrices, by_shape=elements is not None)
            for result in runner.map(_Sent(work) if sent else work, batches):
                found = found.and_then(result)
                report(f"{elements} elements, " * bool(elements) + f"{found.cases:,} cases")
                if elements is None:
                    found = replace(found, matrices=_least(found.matrices, all_smallest))
                elif found and not all_smallest:
                    break
            if found:
                return found
            found = replace(found, holds_up_to=elements)
    except UndecidedError as error:
        covered = f"; it holds up to {found.holds_up_to} elements" * ((found.holds_up_to or 0) > 1)
        best = f"; {found.matrix!r} is a counterexample" if found else covered
        raise UndecidedError(f"{error} after {found.cases:,} cases{best}") from None
    if not found.cases:
        what = f"none of the {found.seen:,} matrices met the hypothesis"
        raise InputError(f"{what if found.seen else 'there was no matrix'}, so nothing was tested")
    return found


def _batches(matrices: Iterable[Matrix], by_shape: bool) -> Iterator[list[Matrix]]:
    for _, group in groupby(matrices, key=lambda matrix: by_shape and matrix.shape):
        while batch := list(islice(group, _BATCH)):
            yield batch


def _least(matrices: tuple[Matrix, ...], all_smallest: bool) -> tuple[Matrix, ...]:
    fewest = min((sum(matrix.shape) for matrix in matrices), default=0)
    least = [matrix for matrix in matrices if sum(matrix.shape) == fewest]
    if not all_smallest:
        return tuple(least[:1])
    first: dict[tuple[str, Matrix], Matrix] = {}
    for matrix in least:
        first.setdefault((matrix.field, canonical_form(matrix, "signs")), matrix)
    return tuple(first.values())


@dataclass
class _Sent:
    """A function on its way to another process. Plain pickle would refuse a lambda."""

    work: Callable[[list[Matrix]], Smallest] = field(repr=False)

    def __reduce__(self) -> tuple[Any, ...]:
        import cloudpickle

        try:
            return pickle.loads, (cloudpickle.dumps(self.work),)
        except (pickle.PicklingError, TypeError) as error:
            raise InputError(f"the statement cannot go to other processes: {error}") from None

    def __call__(self, matrices: list[Matrix]) -> Smallest:
        return self.work(matrices)
