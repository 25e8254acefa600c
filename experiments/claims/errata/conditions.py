"""The errata on the conditions of Theorems 11.3 and 11.4, with the clauses of Ω and Λ by name."""

from collections.abc import Iterator
from functools import partial

from binetkit.network import is_network
from experiments.claims.chapters import known
from experiments.claims.chapters.ch11_central.central_theorems import forked, instances, theorem
from experiments.claims.chapters.ch11_central.instances import Clause, Instance, Repairs, Sides
from experiments.claims.chapters.ch11_central.lambda_ import Lambda, is_right_compatible
from experiments.claims.chapters.ch11_central.omega import Omega
from experiments.claims.chapters.ch11_central.sides import Frame
from experiments.claims.claim import Case, Verdicts
from experiments.claims.errata.entry import (
    Account,
    Entries,
    Kind,
    Truth,
    Whole,
    listed,
    named,
    shown,
)
from experiments.instances.representations import central

entry = Entries()
_SIDES = "left", "right"


def is_central(case: Case) -> Truth:
    return shown(f"{named(case.rows)}-central", central(case.matrix, case.rows), case.rows)


def frame_text(frame: Frame) -> Iterator[str]:
    sets = (named(columns, "f") for columns in frame.sets)
    yield "(ε, ρ) = (e{}, e{}). S₀ = {}, S₁ = {}, S₂ = {}.".format(
        *(i + 1 for i in frame.pair), *sets
    )
    kinds = {"Shared": frame.shared, "Sensitive": frame.sensitive, "S₀-straight": frame.straight}
    kinds = {"Bonsais": frame.bonsais} | kinds
    yield " ".join(f"{kind}: {listed(bonsais)}." for kind, bonsais in kinds.items() if bonsais)


def _title(instance: Instance) -> str:
    extremes = ", ".join(map(named, instance.extremes))
    if isinstance(instance, Omega):
        return "Ω for U = ({}) and (j₁, j₂) = (f{}, f{})".format(
            extremes, *(j + 1 for j in instance.spanning.values())
        )
    return f"Λ for U = {{{extremes}}}"


def _clause_text(clause: Clause) -> str:
    return f"  {clause.name} forbids {_placed(dict(clause.forbidden), ' with ') or 'all sides'}."


def _placed(sides: Sides, separator: str = ", ") -> str:
    return separator.join(f"{named(b)} on the {_SIDES[right]}" for b, right in sides.items())


def _no_assignment(found: list[Instance]) -> Iterator[str]:
    """The printed condition is too strong."""
    sets = dict.fromkeys(f"({listed(instance.extremes)})" for instance in found)
    yield f"The compatible sets U are {', '.join(sets) or 'none'}."
    for instance in found:
        yield f"In {_title(instance)}, these clauses contradict each other:"
        yield from map(_clause_text, instance.contradiction())


def _false_assignment(instance: Instance) -> Iterator[str]:
    """The printed condition is too weak."""
    frame, extremes, sides = instance.frame, instance.extremes, next(instance.assignments())
    clauses = instance.clauses()
    yield f"{_title(instance)} has {'these clauses:' if clauses else 'no clause.'}"
    yield from map(_clause_text, clauses)
    yield f"So all conditions hold{', with ' * bool(sides)}{_placed(sides)}. With the repair:"
    for bonsai, j in forked(frame, Repairs.ALL):
        yield f"  G fails: f{j + 1} has the paths {listed(bonsai.paths_of[j])} in {named(bonsai)}."
    mended: Instance
    if isinstance(instance, Omega):
        mended = Omega(frame, extremes, (instance.spanning[1], instance.spanning[2]), Repairs.ALL)
    else:
        mended = Lambda(frame, extremes, Repairs.ALL)
        if not is_right_compatible(frame, extremes, Repairs.ALL):
            added = listed(b for b in frame.shared if b not in frame.covered + frame.sensitive)
            yield f"  U is not right-compatible, as no right-feasible forest also spans {added}."
    yield from map(_clause_text, mended.violated(sides))


def whole_procedure(case: Case) -> Whole:
    """CentralI or CentralII with no repair, over all choices, up to the truth assignment."""
    frame = Frame(case.matrix, case.rows).initialized()
    name = "CentralII" if frame.sets[0] else "CentralI"
    tried = [] if forked(frame, Repairs.NONE) else instances(frame, Repairs.NONE)
    passes = [[instance.completes() for instance in each] for each in tried]
    exists = bool(central(case.matrix, case.rows))
    if not any(map(any, passes)):
        return Whole(name, 'It finds no truth assignment, and answers "not central".', fails=exists)
    when = "whatever it chooses" if any(map(all, passes)) else "for some U-spanning pairs"
    then = "as it should" if exists else "and goes on to build a graph, though there is none"
    aside = " (The thesis calls it on non-network matrices only.)" * is_network(case.matrix)
    return Whole(name, f"It finds a truth assignment {when}, {then}.{aside}", fails=not exists)


def _account(repair: Repairs, case: Case) -> Account:
    frame = Frame(case.matrix, case.rows)
    found = [instance for each in instances(frame, Repairs.ALL ^ repair) for instance in each]
    passing = next((instance for instance in found if instance.completes()), None)
    steps = _false_assignment(passing) if passing else _no_assignment(found)
    return [*frame_text(frame), *steps], is_central(case), whole_procedure(case)


def _check(repair: Repairs, case: Case, repaired: bool) -> Verdicts:
    repairs = Repairs.ALL if repaired else Repairs.ALL ^ repair
    for covering in False, True:
        # CentralI tries one U-spanning pair, and may take any.
        yield from theorem(case, covering, repairs, [any])


def _add(number: int, kind: Kind, says: str, repair: Repairs, *cases: Case) -> None:
    entry.add(number, kind, says, partial(_account, repair), partial(_check, repair), *cases)


_NEEDED = "With {} as printed, each central matrix has a truth assignment."
_ENOUGH = "With {} as printed, a truth assignment makes a matrix central."
_add(10, "misprint", _NEEDED.format("ω.4"), Repairs.OMEGA_4, known.OMEGA_4)
_add(11, "error", _ENOUGH.format("ω.8"), Repairs.OMEGA_8, known.OMEGA_8)
_add(12, "error", _ENOUGH.format("φ.5 and δ.4"), Repairs.ALL_PAIRS, known.PHI_5, known.DELTA_4)
_add(13, "error", _ENOUGH.format("δ.1"), Repairs.DELTA_1, known.DELTA_1, known.DELTA_1_NOT_BINET)
_add(
    14,
    "error",
    _ENOUGH.format("right-compatibility"),
    Repairs.RIGHT_COMPATIBLE,
    known.RIGHT_COMPATIBLE,
)
_add(17, "error", "Theorem 11.4 needs no bound on g.", Repairs.SINGLE_PATHS, known.FORKED)
