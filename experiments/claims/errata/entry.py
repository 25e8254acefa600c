"""How an entry of the errata becomes two claims, and the words that their evidence shares."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Literal, NamedTuple

from binetkit.results.verification import verify
from binetkit.support.errors import InternalError
from experiments.claims.chapters.ch07_digraph.bonsais import Bonsai
from experiments.claims.claim import Case, Claim, Evidence, Source, Verdicts, holds, said_by
from experiments.instances.representations import BasicGraph

Kind = Literal["error", "misprint", "withdrawn"]


class Truth(NamedTuple):
    """What holds of an instance, with the basis that shows it."""

    text: str
    basis: BasicGraph | None = None


class Whole(NamedTuple):
    """What a procedure does with no repair at all: the last three fields of `Evidence`."""

    procedure: str
    outcome: str
    fails: bool | None


Account = tuple[Iterable[str], Truth, Whole]
Explain = Callable[[Case], Account]
# Takes the case, and whether the statement is repaired.
Check = Callable[[Case, bool], Verdicts]


class Entries(list[Claim]):
    """The entries of one module. Calling it gives the decorator that adds a check.

    The check's docstring is the statement under test.
    """

    def __call__(
        self, number: int, kind: Kind, explain: Explain, *cases: Case
    ) -> Callable[[Check], None]:
        return lambda check: self.add(number, kind, said_by(check), explain, check, *cases)

    def add(
        self, number: int, kind: Kind, says: str, explain: Explain, check: Check, *cases: Case
    ) -> None:
        source = Source("the entry's counterexamples", lambda _: cases, "example")
        reading = partial(Claim, f"Erratum {number}", says, source, kind=kind)
        evidence = partial(_evidence, check, explain)
        self.append(reading(partial(_plain, check, False), explain=evidence))
        self.append(reading(partial(_plain, check, True), "repaired"))


def _plain(check: Check, repaired: bool, case: Case) -> Verdicts:
    """On one example, an equivalence need not show both of its verdicts."""
    return map(holds, check(case, repaired))


def _evidence(check: Check, explain: Explain, case: Case) -> Evidence:
    steps, (checked, basis), whole = explain(case)
    graph = None
    if basis:
        graph = basis.graph_of(case.matrix)
        if not verify(case.matrix, graph):
            raise InternalError("the graph of an erratum does not represent its matrix")
        checked += " B·A = N holds exactly for this graph."
    fails = not all(_plain(check, False, case))
    return Evidence(case.matrix, case.rows, tuple(steps), checked, graph, fails, *whole)


def named(lines: Bonsai | Iterable[int], letter: str = "e") -> str:
    """A bonsai or a set of rows, or with "f" a set of columns, as the thesis writes it."""
    numbers = sorted(lines.rows if isinstance(lines, Bonsai) else lines)
    return "{" + ", ".join(f"{letter}{k + 1}" for k in numbers) + "}"


def listed(sets: Iterable[Bonsai | Iterable[int]]) -> str:
    return ", ".join(map(named, sets)) or "none"


def shown(kind: str, bases: list[BasicGraph], pair: tuple[int, ...] = ()) -> Truth:
    """That the matrix is of this kind, from its `bases` of that kind; `pair` is (ε, ρ)."""
    if not bases:
        return Truth(f"The matrix is not {kind}: we enumerated all its representations.")
    basis = bases[0].switched(pair[:1])
    text = f"The matrix is {kind}. Basic cycles: {listed(basis.cycles)}."
    for node, rows in basis.central.items():
        if pair and rows == {*pair}:
            text += f" Both edges {named(rows)} enter v{node + 1}, which makes it a central node."
    return Truth(text, basis)
