"""The power of the hunt: how soon it finds faults that are put into the recognizer on purpose."""

import re
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache, partial
from pathlib import Path
from random import Random
from traceback import extract_tb
from types import FrameType
from typing import Any, NamedTuple

from binetkit.recognizer.central.frame import Frame
from binetkit.recognizer.central.lambda_ import Lambda
from binetkit.recognizer.central.omega import Omega
from binetkit.support.errors import InputError, InternalError
from experiments.faults.code import sources
from experiments.faults.lifting import LIFT_FAULTS
from experiments.faults.mutants import Mutant, mutants
from experiments.faults.printed import PATCHES, Patch, applied
from experiments.harness.runner import Runner
from experiments.hunt.judging import CRASH, Found, Terms, ask
from experiments.hunt.lifts import LiftSearch
from experiments.hunt.probes import traced
from experiments.hunt.running import guided
from experiments.hunt.search import Search, varied
from experiments.instances.questions.question import Question

# Mutants are many. Each gets this share of the time of a named fault, but does not start from
# nothing: it inherits the corpus of a search of so many steps for each of those seconds.
MUTANT_SHARE, _STEPS_A_SECOND = 1 / 3, 500
_MUTANT_TIME_LIMIT = 2.0  # for one question; many mutants never end


class Detection(NamedTuple):
    name: str
    seconds: float  # of CPU
    asked: int
    kind: str | None  # of the fault; None if none was found


def named_faults(question: str = "binet") -> dict[str, list[Patch]]:
    """Each statement as it is printed, and each condition of Ω and Λ made to hold always."""
    if question != "binet":
        return {name: [patch] for name, patch in LIFT_FAULTS.items()}
    faults = {f"printed {name}": [patch] for name, patch in PATCHES.items()}
    for instance in Omega, Lambda:
        for name in sorted(dir(instance)):
            if re.fullmatch(r"(omega|phi|mu|delta)_\d", name):
                dropped = Patch(instance, name, lambda *_: True)
                faults[f"dropped {name.replace('_', '.')}"] = [dropped]
    # Proposition 11.14 asks the same of every dominated bonsai, so ω.7 alone is redundant.
    faults["dropped omega.7"].append(Patch(Frame, "dominated_fit", True))
    return faults


def sampled_mutants(seed: int, count: int | None, only: tuple[str, ...]) -> list[Mutant]:
    """In random order, so a run that is cut short has still taken a fair sample."""
    shuffled = Random(seed).sample(mutants(), len(mutants()))
    return [mutant for mutant in shuffled if is_chosen(mutant.name, only)][:count]


def is_chosen(name: str, only: tuple[str, ...]) -> bool:
    return not only or any(text in name for text in only)


def measure_power(
    terms: Terms, count: int | None, only: tuple[str, ...], runner: Runner
) -> Iterator[Detection]:
    """Hunt for each named fault, then for `count` mutants; `only` picks both by name."""
    names = [name for name in named_faults(terms.question) if is_chosen(name, only)]
    if not (faults := [*names, *sampled_mutants(terms.seed, count, only)]):
        raise InputError(f"no fault has {' or '.join(map(repr, only))} in its name")
    return (found for _, found in runner.each(partial(_detect, terms), faults))


def _detect(terms: Terms, fault: object) -> Detection:
    return (
        detect_mutant(fault, terms)
        if isinstance(fault, Mutant)
        else detect_named(str(fault), terms)
    )


def detect_named(name: str, terms: Terms) -> Detection:
    """The search that the first process of a hunt with this seed makes."""
    with guided(terms, f"{terms.seed} 0") as search, applied(named_faults(terms.question)[name]):
        return _timed(name, search, iter(search.step, None), terms.seconds)


def detect_mutant(mutant: Mutant, terms: Terms, steps: int | None = None) -> Detection:
    """The corpus comes from so many steps. After that, only the mutant's file guides the search."""
    steps = steps or round(_STEPS_A_SECOND * terms.seconds)
    reaching = _reaching(terms, steps)[str(mutant.path), mutant.line]
    with traced({mutant.path: mutant.tree()}) as trace:
        shares = Counter(question.procedure for question in reaching)
        search = Search(f"{terms.seed} {mutant.name}", trace, _MUTANT_TIME_LIMIT, shares)
        return _timed(mutant.name, search, _near(search, reaching), MUTANT_SHARE * terms.seconds)


def _near(search: Search, questions: list[Question]) -> Iterator[Question]:
    """Ask the questions, and between them others that are like them."""
    rng, pending = search.rng, search.rng.sample(questions, len(questions))
    while True:
        for _ in range(min(len(pending), 8)):
            yield search.examine(pending.pop())
        if questions:
            yield search.examine(varied(rng, rng.choice(questions)))
        yield search.step()


def _timed(
    name: str, search: Search | LiftSearch, steps: Iterator[Question], seconds: float
) -> Detection:
    start, kind = time.process_time(), None
    try:
        while time.process_time() < start + seconds:
            next(steps)
    except Found as found:
        kind = found.fault.kind
    except Exception as error:
        # The generators use the network test too, and may be the first to meet its mutant.
        if not any(
            Path(f.filename).parent.name == "network" for f in extract_tb(error.__traceback__)
        ):
            raise
        kind = CRASH
    return Detection(name, time.process_time() - start, search.asked, kind)


@cache
def _reaching(terms: Terms, steps: int) -> defaultdict[tuple[str, int], list[Question]]:
    """For each file and line, the questions of a corpus on which the sound recognizer runs it."""
    found = defaultdict(list)
    try:
        with traced() as trace:
            search = Search(f"{terms.seed} 0", trace, terms.time_limit)
            for _ in range(steps):
                search.step()
        for corpus in search.corpora.values():
            for question in corpus.questions():
                for line in _lines_run(question, terms.time_limit):
                    found[line].append(question)
    except Found as fault:
        again = f"binetkit hunt --seed {terms.seed} --seconds {10 * terms.seconds:g}"
        raise InternalError(f"the recognizer itself has a fault; run {again}") from fault
    return found


def _lines_run(question: Question, time_limit: float) -> set[tuple[str, int]]:
    files, lines, before = set(map(str, sources())), set(), sys.gettrace()

    def tracer(frame: FrameType, event: str, _: object) -> Any:
        if frame.f_code.co_filename not in files:
            return None
        lines.add((frame.f_code.co_filename, frame.f_lineno))
        return tracer

    sys.settrace(tracer)
    try:
        ask(question, 10 * time_limit)
    finally:
        sys.settrace(before)
    return lines
