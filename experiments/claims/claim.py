"""What a claim is, and how its cases become a finding."""

from __future__ import annotations

import ast
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from inspect import getsource
from random import Random
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from binetkit.model.graph import Representation
from binetkit.model.matrix import Matrix
from binetkit.support.deadline import checkpoint

HELD, REFUTED, NOT_CHECKED = "held", "refuted", "not checked"
Method = Literal["sampling", "exhaustive", "example", "measurement"]


@dataclass(frozen=True, eq=False)
class Case:
    """A matrix, with the `rows` that a statement is about, such as R*, Q or (ε, ρ)."""

    matrix: Matrix
    rows: tuple[int, ...] = ()
    # In words, whatever else is needed to repeat the case.
    detail: str = field(default="", kw_only=True)

    def described(self) -> str:
        return self.detail

    def rng(self) -> Random:
        """For the further choices of a check, which then depend on the case alone."""
        return Random(repr((self.matrix, self.rows)))


class Iff(NamedTuple):
    """The two sides of an equivalence, each computed on its own."""

    left: object
    right: object


def holds(verdict: bool | Iff) -> bool:
    return bool(verdict.left) == bool(verdict.right) if isinstance(verdict, Iff) else verdict


C = TypeVar("C", bound=Case)
# One verdict for each way in which the case meets the hypothesis; none if it does not.
Verdicts = Iterator[bool | Iff]
Check = TypeVar("Check", bound=Callable[..., Verdicts])


@dataclass(frozen=True, eq=False)
class Source(Generic[C]):
    text: str
    make: Callable[[Random], Iterable[C]]
    method: Method = "sampling"


def sample(text: str, count: int, draw: Callable[[Random], C | None]) -> Source[C]:
    """`count` cases; `draw` returns None for one that will not do."""

    def make(rng: Random) -> Iterator[C]:
        for _ in range(count):
            while (case := draw(rng)) is None:
                checkpoint()
            yield case

    return Source(text, make)


def source(
    text: str, method: Method = "sampling"
) -> Callable[[Callable[[Random], Iterable[C]]], Source[C]]:
    """Turns a function that makes all the cases into their source."""
    return lambda make: Source(text, make, method)


def sampled(text: str, count: int) -> Callable[[Callable[[Random], C | None]], Source[C]]:
    """Likewise for one that draws a single case."""
    return lambda draw: sample(text, count, draw)


@dataclass(frozen=True)
class Counterexample:
    """The smallest failing case. `rows`, from 0, are those that the statement is about."""

    matrix: Matrix
    rows: tuple[int, ...]
    detail: str


@dataclass(frozen=True)
class Evidence:
    """One instance of an erratum, with all that is needed to check it by hand."""

    matrix: Matrix
    rows: tuple[int, ...]
    # What the printed text gives on the instance, step by step.
    steps: tuple[str, ...]
    # What is true of the instance, and the representation that shows it, if one does.
    checked: str
    representation: Representation | None
    # Whether the statement fails when it alone is as printed, and all others are repaired.
    statement_fails: bool
    # The procedure around it, and what that does with no repair at all. None if it is not affected.
    procedure: str
    outcome: str
    procedure_fails: bool | None


@dataclass(frozen=True)
class Finding:
    """What became of a statement. Of the `cases` tried, `met` met its hypothesis.

    `reading` is empty for the printed statement. For an equivalence, `sides` counts how often
    its left side was true and how often false.

    `errata` are the entries that explain a refuted statement. For an entry itself, the `status` is
    that of the thesis's text, so "refuted" confirms the entry. It also has a `kind`, which is
    "error", "misprint" or "withdrawn", and its printed reading has `evidence`.
    """

    statement: str
    reading: str
    says: str
    status: str
    method: str | None = None
    tried: str | None = None
    cases: int = 0
    met: int = 0
    failed: int = 0
    sides: tuple[int, int] | None = None
    counterexample: Counterexample | None = None
    reason: str | None = None
    measured: str | None = None
    note: str | None = None
    errata: tuple[int, ...] = ()
    kind: str | None = None
    evidence: tuple[Evidence, ...] = ()


@dataclass(frozen=True)
class Claim:
    statement: str
    says: str
    source: Source[Any]
    check: Callable[[Any], Verdicts]
    reading: str = ""
    note: str | None = None
    measure: Callable[[Sequence[Any]], str] | None = None
    errata: tuple[int, ...] = ()
    kind: str | None = None
    explain: Callable[[Case], Evidence] | None = None

    def judge(self, cases: Sequence[Case]) -> Finding:
        met, failures, sides = 0, [], Counter[bool]()
        for case in cases:
            checkpoint()
            verdicts = list(self.check(case))
            met += bool(verdicts)
            sides.update(bool(v.left) for v in verdicts if isinstance(v, Iff))
            if not all(map(holds, verdicts)):
                failures.append(case)
        tried = self.source.method, self.source.text, len(cases), met, len(failures)
        found = replace(
            Finding(self.statement, self.reading, self.says, HELD, *tried),
            sides=(sides[True], sides[False]) if sides else None,
            measured=self.measure(cases) if self.measure else None,
            note=self.note,
            errata=self.errata,
            kind=self.kind,
            evidence=tuple(map(self.explain, cases)) if self.explain else (),
        )
        if failures:
            least = min(failures, key=lambda case: sum(case.matrix.shape))
            witness = Counterexample(least.matrix, least.rows, least.described())
            return replace(found, status=REFUTED, counterexample=witness)
        if not met:
            return replace(found, status=NOT_CHECKED, reason="No case met the hypothesis.")
        if len(sides) == 1:
            reason = f"The cases made both sides {'true' if sides[True] else 'false'} every time."
            return replace(found, status=NOT_CHECKED, reason=reason)
        return found


class Claims(list[Claim]):
    """The claims of one module. Calling it gives the decorator that adds a check.

    One check can serve several statements or readings, each of which is `given` its own arguments.
    """

    def __call__(
        self,
        statement: str,
        says: str,
        source: Source[C],
        reading: str = "",
        note: str | None = None,
        measure: Callable[[Sequence[C]], str] | None = None,
        errata: tuple[int, ...] = (),
        **given: object,
    ) -> Callable[[Check], Check]:
        def add(check: Check) -> Check:
            judged = partial(check, **given)
            self.append(Claim(statement, says, source, judged, reading, note, measure, errata))
            return check

        return add

    def of(
        self, statement: str, source: Source[Any], *more: Any, **named: Any
    ) -> Callable[[Check], Check]:
        """The same for a check of one statement, which says it in its docstring."""
        return lambda check: self(statement, said_by(check), source, *more, **named)(check)


def said_by(check: Callable[..., object]) -> str:
    """Its docstring on one line. `python -OO` drops docstrings, and then the source has it."""
    text = check.__doc__ or ast.get_docstring(ast.parse(getsource(check)).body[0])  # type: ignore[arg-type]
    assert text, "the check must say what it claims"
    return " ".join(text.split())
