"""Theorems 11.1 to 11.4: the procedures and the conditions, against an enumeration of all bases."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations, permutations
from random import Random

from binetkit import procedures
from binetkit.network import is_network
from experiments import planted
from experiments.claims.chapters import known
from experiments.claims.chapters.ch07_digraph.bonsais import Bonsai
from experiments.claims.chapters.ch11_central.instances import Instance, Repairs
from experiments.claims.chapters.ch11_central.lambda_ import Lambda, is_right_compatible
from experiments.claims.chapters.ch11_central.omega import is_left_compatible, omegas
from experiments.claims.chapters.ch11_central.sides import Frame
from experiments.claims.claim import Case, Claims, Iff, Source, Verdicts
from experiments.claims.samples import planted_or_near
from experiments.instances.matrices import supports
from experiments.instances.representations import central

claim = Claims()
Quantifier = Callable[[Iterable[bool]], bool]


def _pairs(rng: Random) -> Iterator[Case]:
    yield from known.PAIRS
    for _ in range(2500):
        case = planted_or_near(rng, [planted.central_one, planted.central_two], range(3, 7))
        if case and not is_network(case.matrix):
            yield from (
                Case(case.matrix, pair) for pair in combinations(range(len(case.matrix)), 2)
            )


PAIRS = Source(
    "all pairs of rows in non-network central matrices and near misses with 3 to 6 rows, "
    "and the errata's",
    _pairs,
)
_ENUMERATED = "Against an enumeration of all bases."
_PROVED = f"{_ENUMERATED} Conditions as in docs/background/proofs.md, apart from the recognizer."


def _covering(case: Case) -> bool:
    return any(rows >= {*case.rows} for rows in supports(case.matrix))


_DECIDES = "If S₀ is {}empty, Central{} decides whether a matrix is {{ε,ρ}}-central."


@claim("Theorem 11.1", _DECIDES.format("", "I"), PAIRS, "repaired", _ENUMERATED, covering=False)
@claim("Theorem 11.2", _DECIDES.format("not ", "II"), PAIRS, "repaired", _ENUMERATED, covering=True)
def procedure(case: Case, covering: bool) -> Verdicts:
    if _covering(case) == covering:
        found = procedures.central(case.matrix, *case.rows)
        yield Iff(central(case.matrix, case.rows), found is not None)


def _frame(case: Case, covering: bool) -> Frame | None:
    """If the case meets the hypotheses of Theorem 11.3, or of Theorem 11.4."""
    columns = zip(supports(case.matrix), supports(case.matrix, 2), strict=True)
    if _covering(case) != covering or not all(s - two >= {*case.rows} for s, two in columns if two):
        return None
    frame = Frame(case.matrix, case.rows)
    return None if any(frame.joins()) else frame


def instances(frame: Frame, repairs: Repairs) -> Iterator[Sequence[Instance]]:
    """For each compatible U: Λ, or Ω with each U-spanning pair."""
    if frame.sets[0]:
        sets = (u for size in range(3) for u in combinations(frame.straight, size))
        return ([Lambda(frame, u, repairs)] for u in sets if is_right_compatible(frame, u, repairs))
    sets = (u for size in (1, 2) for u in permutations(frame.shared, size))
    return (list(omegas(frame, u, repairs)) for u in sets if is_left_compatible(frame, u, repairs))


def forked(frame: Frame, repairs: Repairs) -> list[tuple[Bonsai, int]]:
    """The bonsais with g = 2 in a column of S₁ or S₂, unless the theorem lets those pass."""
    if frame.sets[0] and Repairs.SINGLE_PATHS not in repairs:
        return []
    return [(b, j) for b in frame.bonsais for j in sorted(b.columns - frame.sets[0]) if b.g(j) > 1]


_OMEGA = "If S₀ is empty, a {0,1}-matrix is central iff Ω is satisfiable for a left-compatible U."
_LAMBDA = (
    "If S₀ is not empty, a matrix is central iff Λ has a truth assignment for some "
    "right-compatible U."
)
_WEAK = f"{_ENUMERATED} The conditions are too weak as well."
_TWOS = "A 2 is allowed only in the columns S₀, outside the rows ε and ρ."


@claim("Theorem 11.3", _OMEGA, PAIRS, note=_ENUMERATED, errata=(10, 12))
@claim(
    "Theorem 11.3", _OMEGA, PAIRS, "only ω.4 repaired", _WEAK, errata=(12,), repairs=Repairs.OMEGA_4
)
@claim("Theorem 11.3", _OMEGA, PAIRS, "repaired", _PROVED, repairs=Repairs.ALL, pairs=(all, any))
@claim(
    "Theorem 11.4",
    _LAMBDA,
    PAIRS,
    note=f"{_ENUMERATED} {_TWOS}",
    errata=(12, 13, 14, 17),
    covering=True,
)
@claim(
    "Theorem 11.4",
    _LAMBDA,
    PAIRS,
    "repaired",
    f"{_PROVED} {_TWOS}",
    repairs=Repairs.ALL,
    covering=True,
)
def theorem(
    case: Case,
    covering: bool = False,
    repairs: Repairs = Repairs.NONE,
    pairs: Iterable[Quantifier] = (all,),
) -> Verdicts:
    """With all U-spanning pairs, as Theorem 11.3 says, or with any."""
    if frame := _frame(case, covering):
        for quantifier in pairs:
            holds = not forked(frame, repairs) and any(
                quantifier(one.completes() for one in each) for each in instances(frame, repairs)
            )
            yield Iff(central(case.matrix, case.rows), holds)
