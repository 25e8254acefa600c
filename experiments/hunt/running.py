"""Run searches side by side, and keep what they find however the run ends."""

import os
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import NamedTuple

from binetkit.classes import BINET
from binetkit.support.errors import InputError
from binetkit.support.progress import report
from experiments.harness.procedures import RECOGNIZE
from experiments.harness.runner import Runner, note
from experiments.hunt.failures import fault_record, save, smallest
from experiments.hunt.judging import Fault, Found, Terms, ask_user
from experiments.hunt.lifts import LiftSearch, traced_lift
from experiments.hunt.probes import traced
from experiments.hunt.search import Search
from experiments.hunt.slow import Breeding, Slow
from experiments.instances.questions.matrices import disguise
from experiments.instances.questions.question import Question

_BEAT = 0.5  # seconds between two reports of a search
_SLOWEST_SAVED = 10


class Bag(NamedTuple):
    """What one search has so far."""

    asked: int = 0
    undecided: int = 0  # by a user's decider
    slowest: tuple[Slow, ...] = ()
    fault: Fault | None = None


# Of an endless search. The first comes before any question.
Steps = Generator[Bag, None, None]
# From the terms and a seed.
Searching = Callable[[Terms, str], Steps]


@contextmanager
def guided(terms: Terms, seed: str) -> Iterator[Search | LiftSearch]:
    if terms.question == BINET.name:
        with traced() as trace:
            yield Search(seed, trace, terms.time_limit)
    else:
        with traced_lift() as trace:
            yield LiftSearch(seed, trace, terms.time_limit)


def for_faults(terms: Terms, seed: str) -> Steps:
    with guided(terms, seed) as search:
        while True:
            yield Bag(search.asked)
            search.step()


def for_users_faults(method: str, terms: Terms, seed: str) -> Steps:
    """The recognizer guides the search, and gives each verdict to meet."""
    with guided(terms, seed) as search:
        bag = Bag()
        while True:
            yield bag
            matrix = search.step().matrix
            if isinstance(search, Search) and search.rng.random() < 0.5:
                matrix = disguise(search.rng, Question(RECOGNIZE, matrix)).twin.matrix
            decided = ask_user(Question(method, matrix), terms)
            bag = Bag(bag.asked + 1, bag.undecided + (not decided))


def for_slow_verdicts(rows: int, terms: Terms, seed: str) -> Steps:
    breeding = Breeding(seed, rows, terms)
    while True:
        yield Bag(breeding.asked, slowest=tuple(breeding.grown.best()))
        breeding.step()


def _search(searching: Searching, terms: Terms, number: int) -> Bag:
    with closing(steps := searching(terms, f"{terms.seed} {number}")):
        bag, start, told = next(steps), time.monotonic(), 0.0
        try:
            while (now := time.monotonic()) < start + terms.seconds:
                if now > told + _BEAT:
                    note((number, bag))
                    told = now
                bag = next(steps)
        except Found as found:
            return bag._replace(fault=found.fault)
    return bag


@dataclass
class Hunt:
    """After `run`, even an interrupted one, the fields say what was found and where it is."""

    folder: Path
    fault: Fault | None = None
    fault_file: Path | None = None
    slowest: list[tuple[Slow, Path]] = field(default_factory=list)
    _bags: dict[int, Bag] = field(default_factory=dict)

    @property
    def asked(self) -> int:
        return sum(bag.asked for bag in self._bags.values())

    @property
    def undecided(self) -> int:
        return sum(bag.undecided for bag in self._bags.values())

    def run(self, searching: Searching, terms: Terms, runner: Runner) -> None:
        """One search for each process. The first fault ends them all, and is then shrunk."""
        self.folder.mkdir(parents=True, exist_ok=True)
        if not os.access(self.folder, os.W_OK):
            raise InputError(f"cannot write into {self.folder}; choose another with --output")
        try:
            search = partial(_search, searching, terms)
            with closing(runner.each(search, range(runner.cores), self._keep)) as bags:
                any(map(self._keep, bags))
            if self.fault:
                report("shrinking a fault")
                keep = partial(setattr, self, "fault")
                ((_, self.fault),) = runner.each(partial(smallest, terms), [self.fault], keep)
        finally:
            self._save()

    def _keep(self, news: tuple[int, Bag]) -> bool:
        number, bag = news
        self._bags[number], self.fault = bag, bag.fault
        slowest = [f"; slowest {case.seconds:.2f} s" for case in self._slowest()[:1]]
        report("".join([f"{self.asked:,} questions", *slowest]))
        return bag.fault is not None

    def _slowest(self) -> list[Slow]:
        """The slowest case of each kind, in order."""
        cases = sorted((c for b in self._bags.values() for c in b.slowest), key=lambda c: c.seconds)
        return sorted({case.kind: case for case in cases}.values(), key=lambda c: -c.seconds)

    def _save(self) -> None:
        if self.fault:
            self.fault_file = save(fault_record(self.fault), self.folder, "fault")
        cases = self._slowest()[:_SLOWEST_SAVED]
        self.slowest = [(case, save(case.record(), self.folder, "slow")) for case in cases]
