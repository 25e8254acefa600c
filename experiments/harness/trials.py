"""Put cases to a panel in a process that may hang or die, at the cost of one answer.

The process tells each step as it takes it. If it falls silent or dies, the last step shows which
method was at work on which case, and a new process goes on from there.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from functools import partial
from math import inf
from secrets import token_hex
from typing import Any, NamedTuple

from binetkit.support.deadline import checkpoint, limited_to
from binetkit.support.errors import InputError, UndecidedError
from binetkit.support.worker import (
    Tell,
    WorkerDied,
    WorkerKilled,
    notes_of,
    require_posix,
    working_on,
)
from experiments.harness.cases import Case
from experiments.harness.deciders import ORACLES, Names, built_in, is_users, method_names
from experiments.harness.panel import BAD_CERTIFICATE, CRASH, NO, UNDECIDED, YES, Outcome, Panel
from experiments.harness.runner import ATTEMPTS

AGREED, UNCOMPARED, DISAGREEMENT = "agreed", "uncompared", "disagreement"
FAILURES = (DISAGREEMENT, CRASH, BAD_CERTIFICATE)
STATUSES = (AGREED, UNDECIDED, UNCOMPARED, *FAILURES)
TRUTHS = {True: YES, False: NO, None: ""}

_SLICE = 0.5  # seconds within which a case may start
_LOADING = 20.0  # seconds for importing a user's methods, unless the time limit is longer

Size = tuple[int, int]
# In the worker, this makes the case of an item, perhaps with its shape after the reductions.
Prepare = Callable[[Any], tuple[Case, Size | None]]


class Trial(NamedTuple):
    """What became of one case. `outcomes` follow the `methods`."""

    number: int
    family: str
    source: str
    rows: int
    columns: int
    truth: str
    # The shape of the largest block that the reductions leave.
    reduced: Size | None
    methods: tuple[str, ...]
    outcomes: list[Outcome]

    @property
    def minor(self) -> str:
        """The shape of a minor through which a "no" was confirmed, if one was."""
        return next((outcome.minor for outcome in self.outcomes if outcome.minor), "")

    @property
    def opinions(self) -> list[str]:
        answers = self.truth, self.minor and NO, *(outcome.answer for outcome in self.outcomes)
        return [answer for answer in answers if answer in (YES, NO)]

    @property
    def status(self) -> str:
        answers = [outcome.answer for outcome in self.outcomes]
        for failure in CRASH, BAD_CERTIFICATE:
            if failure in answers:
                return failure
        opinions = self.opinions
        if YES in opinions and NO in opinions:
            return DISAGREEMENT
        # An oracle that has refuted a minor need not refute the whole matrix too.
        excused = ORACLES if self.minor else ()
        asked = zip(self.methods, answers, strict=True)
        if any(answer == UNDECIDED and method not in excused for method, answer in asked):
            return UNDECIDED
        return AGREED if len(opinions) > 1 else UNCOMPARED

    def answers(self) -> dict[str, str]:
        return dict(zip(self.methods, map(str, self.outcomes), strict=True))


def make_panel(
    methods: Names,
    time_limit: float,
    oracles_on: str = "all",
    obstructions: bool = False,
    question: str = "binet",
) -> Panel:
    """Check the choices, and that each method loads."""
    require_posix("comparing deciders")
    names = method_names(methods, built_in(question))
    if not 0 <= time_limit < inf:
        raise InputError(f"the time limit must be zero or more seconds, not {time_limit}")
    if oracles_on not in ("all", "unplanted"):
        raise InputError(f'oracles run on "all" or "unplanted" cases, not {oracles_on!r}')
    panel = Panel(names, float(time_limit), oracles_on, obstructions, token_hex(), question)
    run_trials(panel, [])
    return panel


def _as_given(case: Case) -> tuple[Case, None]:
    return case, None


def all_trials(panel: Panel, cases: Sequence[Case]) -> Iterator[Trial]:
    while cases:
        yield from (trials := run_trials(panel, cases))
        cases = cases[len(trials) :]


def run_trials(panel: Panel, items: Sequence[Any], prepare: Prepare = _as_given) -> list[Trial]:
    """The trials of the first few items, and of at least one."""
    trials: list[Trial] = []
    deaths = 0

    def is_asking() -> bool:
        return bool(trials) and len(trials[-1].outcomes) < len(panel.methods)

    while True:
        # After a hang or a death, only the case at hand is finished.
        rest = items[len(trials) - 1 : len(trials)] if trials else items
        answered = len(trials[-1].outcomes) if trials else None
        loaded, may_hang = False, any(map(is_users, panel.methods))
        work = partial(_work, panel, rest, prepare, answered)
        try:
            with working_on(panel.job), closing(notes_of(work, __name__)) as steps:
                with limited_to(max(_LOADING, panel.time_limit) if may_hang else None):
                    loaded = next(steps)
                while True:
                    with limited_to(panel.patience if is_asking() else None):
                        step = next(steps, None)
                    if step is None:
                        return trials
                    (trials if isinstance(step, Trial) else trials[-1].outcomes).append(step)
        except (UndecidedError, WorkerDied) as error:
            checkpoint()  # No method is to blame if the whole run is out of time.
            hung = isinstance(error, UndecidedError)
            # A kill may come from outside, so only a second one counts against the method.
            deaths += not hung
            if loaded and is_asking() and (deaths > 1 or not isinstance(error, WorkerKilled)):
                trials[-1].outcomes.append(
                    Outcome(UNDECIDED, panel.time_limit, detail="killed")
                    if hung
                    else Outcome(CRASH, detail="the method's process died")
                )
            elif hung or deaths >= ATTEMPTS:
                if loaded or not may_hang:
                    raise
                raise _not_loaded(panel, hung) from None
            if trials and not is_asking():
                return trials


def _not_loaded(panel: Panel, hung: bool) -> InputError:
    seconds = max(_LOADING, panel.time_limit)
    why = f"hangs, or needs a time limit above {seconds:g} s" if hung else "ends its process"
    return InputError(f"cannot load {', '.join(filter(is_users, panel.methods))}: the import {why}")


def _work(
    panel: Panel, items: Sequence[Any], prepare: Prepare, answered: int | None, tell: Tell
) -> None:
    """Tell that the methods are loaded, and then each new trial and each outcome."""
    panel.load()
    tell(True)
    stop = time.monotonic() + _SLICE
    for k, item in enumerate(items):
        if k:
            panel.load()  # A solver may have run out of time on the last case.
        case, reduced = prepare(item)
        if answered is None:
            about = case.number, case.family, case.source, *case.matrix.shape, TRUTHS[case.binet]
            tell(Trial(*about, reduced, panel.methods, []))
        for method in panel.methods[answered:]:
            tell(panel.ask(method, case.matrix, case.binet))
        if time.monotonic() > stop:
            return
