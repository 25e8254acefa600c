"""The smallest counterexample to a user's statement, among all that are small or in a sample."""

from __future__ import annotations

import pickle
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from secrets import token_hex
from typing import Any

from binetkit.algebra import canonical_form
from binetkit.cli.waiting import showing_progress
from binetkit.model.matrix import Matrix
from binetkit.support.errors import InputError, UndecidedError
from binetkit.support.integers import integer
from binetkit.support.progress import report
from experiments.conjectures.conjecture import Call, Conjecture, Smallest, Statement, shown, size_of
from experiments.conjectures.plan import GRAPHS, Plan, Round
from experiments.conjectures.resuming import Keep, Place, resumed
from experiments.harness.deciders import users_function
from experiments.harness.runner import Runner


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
    nodes: int | None = None,
    digons: bool = False,
    loops: bool = False,
    half_edges: bool = False,
    entries: Iterable[object] | str | None = None,
    journal: str | PathLike[str] | None = None,
    **sample: Any,
) -> Smallest:
    """A matrix with the fewest rows and columns in all for which `given` holds and `statement` not.

    If `among` is a kind of `classes`, all its matrices with up to `elements` (default 8) elements
    are tried by size, once each up to permuting and negating lines. `bases=False` tries one basis
    of each class, and `connected=False` adds the block diagonal matrices.

    The kinds "unit" and "matrices", with its `entries`, are those of `atlas.matrices`. The kind
    "signed-graphs" takes `nodes` (default 6) and the options of `atlas.signed_graphs`. With a tuple
    of kinds, the statement gets an argument of each. The total size is then least, and `elements`
    and `nodes` bound each argument.

    `among` may also be a family of `generate`, whose options are the further keywords, or any
    iterable of matrices, of `SignedGraph`s or of tuples of those. Each counterexample in it is then
    shrunk: by deleting "lines", nodes and edges (the default for a family), to "minors" by pivots
    and contractions too, or "none" (the default for an iterable).

    One of `jobs` is this process, and None takes all cores. After `time_limit` seconds it raises
    `UndecidedError`. It is an `InputError` if no matrix meets `given`. With a `journal`, a
    search for a named function goes on where it was interrupted.

    >>> from binetkit import is_binet
    >>> found = smallest_counterexample(lambda A: is_binet(A.transpose()))
    >>> found.matrix.shape, found.holds_up_to
    ((3, 2), 4)
    """
    conjecture = Conjecture(statement, given, all_smallest)
    edges = allowed(digons=digons, loops=loops, half_edges=half_edges)
    entries = list(entries) if isinstance(entries, Iterator) else entries
    plan = Plan(among, elements, bases, connected, shrink, nodes, entries, edges, sample)
    jobs = None if jobs is None else integer(jobs, "jobs", positive=True)
    with (
        showing_progress("counterexample") if progress else nullcontext(),
        Runner(0 if jobs == 1 else jobs, time_limit=time_limit) as runner,
    ):
        return searched(conjecture, plan, runner, jobs != 1, Path(journal) if journal else None)


def allowed(**flags: bool) -> tuple[str, ...]:
    return tuple(name for name, is_set in flags.items() if is_set)


def unit_of(plan: Plan) -> str:
    units = dict.fromkeys("nodes" if kind == GRAPHS else "elements" for kind in plan.kinds)
    return " and ".join(units) + " in all" * (len(plan.kinds) > 1)


def searched(
    conjecture: Conjecture, plan: Plan, runner: Runner, sent: bool, journal: Path | None
) -> Smallest:
    """Results are taken in order, so they do not depend on the number of processes."""
    # The user may have edited a file since the last search.
    found, runner.job = Smallest(), token_hex()
    users_function.cache_clear()
    rounds, unit = plan.rounds(conjecture), unit_of(plan)
    try:
        with resumed(journal, conjecture, plan) as (done, keep):
            for each in rounds:
                size = each.size
                found = replace(found, holds_up_to=size and size - 1)
                for result in _results(each, runner, sent, done, keep):
                    found = found.and_then(result)
                    report(f"{size} {unit}, " * bool(size) + f"{found.cases:,} cases")
                    if size is None:
                        least = _least(found.calls, conjecture.all_smallest)
                        found = Smallest.of(least, found.cases, found.seen)
                    elif found and not conjecture.all_smallest:
                        break
                if found:
                    return found
                found = replace(found, holds_up_to=size)
    except UndecidedError as error:
        covered = f"; it holds up to {found.holds_up_to} {unit}" * ((found.holds_up_to or 0) > 1)
        best = f"; {shown(found.calls[0])} is a counterexample" if found else covered
        raise UndecidedError(f"{error} after {found.cases:,} cases{best}") from None
    if not found.cases:
        tried = "calls" if plan.kinds[1:] else "graphs" if GRAPHS in plan.kinds else "matrices"
        what = f"none of the {found.seen:,} {tried} met the hypothesis"
        raise InputError(f"{what if found.seen else 'there was no matrix'}, so nothing was tested")
    return found


def _results(
    each: Round, runner: Runner, sent: bool, done: dict[Place, Smallest], keep: Keep
) -> Iterator[Smallest]:
    """One for each batch, in order: from the journal, or else from the runner."""
    due: deque[Place] = deque()

    def open_batches() -> Iterator[list[Call]]:
        for number, batch in enumerate(each.batches):
            due.append(place := (each.size or 0, number))
            if place not in done:
                yield batch

    for result in runner.map(_Sent(each.work) if sent else each.work, open_batches()):
        while (place := due.popleft()) in done:
            yield done[place]
        keep(place, result)
        yield result
    yield from (done[place] for place in due)


def _least(calls: tuple[Call, ...], all_smallest: bool) -> list[Call]:
    fewest = min(map(size_of, calls), default=0)
    least = [call for call in calls if size_of(call) == fewest]
    if not all_smallest:
        return least[:1]
    first: dict[tuple[object, ...], Call] = {}
    for call in least:
        forms = (
            (each.field, canonical_form(each, "signs"))
            if isinstance(each, Matrix)
            else each.canonical_form()
            for each in call
        )
        first.setdefault(tuple(forms), call)
    return list(first.values())


@dataclass
class _Sent:
    """A function on its way to another process. Plain pickle would refuse a lambda."""

    work: Callable[[list[Call]], Smallest] = field(repr=False)

    def __reduce__(self) -> tuple[Any, ...]:
        import cloudpickle

        try:
            return pickle.loads, (cloudpickle.dumps(self.work),)
        except (pickle.PicklingError, TypeError) as error:
            raise InputError(f"the statement cannot go to other processes: {error}") from None

    def __call__(self, calls: list[Call]) -> Smallest:
        return self.work(calls)
