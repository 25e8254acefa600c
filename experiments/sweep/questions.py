"""What each procedure can be asked about a matrix, and what the enumeration of bases answers."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from itertools import combinations, pairwise
from typing import NamedTuple

from binetkit.model.matrix import Matrix
from binetkit.support.bitset import bitset, members, within
from experiments.sweep.enumeration import table


class Query(NamedTuple):
    """R*, Q or {ε,ρ} as a bitset, and whether some basis is a witness."""

    rows: int
    expected: bool


class Subject:
    """A matrix, with what the procedures' hypotheses are about."""

    def __init__(self, entries: str, matrix: Matrix, reduced: bool = False) -> None:
        """`reduced` leaves out each Q that holds a smaller set without a witness."""
        self.entries, self.matrix, self.reduced = entries, matrix, reduced
        self.supports = [bitset(column) for column in matrix.numerators]
        halves = (
            (i for i, x in c.items() if 2 * x == matrix.denominator) for c in matrix.numerators
        )
        self.half_supports = set(map(bitset, halves)) - {0}
        self.row_sets = range(1 << matrix.shape[0])
        self.pairs = [bitset(pair) for pair in combinations(range(matrix.shape[0]), 2)]
        self._witnessed: dict[str, set[int]] = {}

    def witnessed(self, kind: str) -> set[int]:
        if kind not in self._witnessed:
            found = table(self.entries, self.matrix.shape[0], kind).witnessed(self.matrix)
            self._witnessed[kind] = found
        return self._witnessed[kind]

    @property
    def is_binet(self) -> bool:
        return bool(self.witnessed("not bicyclic") or self.witnessed("bicyclic"))

    def in_a_column(self, rows: int) -> bool:
        return any(within(rows, support) for support in self.supports)

    @cached_property
    def is_connected(self) -> bool:
        return len(self.matrix.blocks()) == 1

    def has_equal_columns(self) -> bool:
        return any(one == other for one, other in combinations(self.matrix.numerators, 2))

    @cached_property
    def _twins(self) -> list[tuple[int, int]]:
        lines = self.matrix.tolist()
        order = sorted(range(len(lines)), key=lines.__getitem__)
        return [(i, k) for i, k in pairwise(order) if lines[i] == lines[k]]

    def distinct(self, choices: Iterable[int]) -> Iterator[int]:
        """Of equal rows the first are chosen: exchanging two gives the very same matrix."""
        return (
            rows for rows in choices if all(rows >> i & 1 >= rows >> k & 1 for i, k in self._twins)
        )


def _exactly(subject: Subject, kind: str, choices: Iterable[int]) -> Iterator[Query]:
    return (Query(rows, rows in subject.witnessed(kind)) for rows in subject.distinct(choices))


def _among_half_edges(subject: Subject, half_edge_sets: set[int]) -> Iterator[Query]:
    possible = {q for edges in half_edge_sets for q in subject.row_sets if within(q, edges)}
    for rows in subject.distinct(subject.row_sets):
        if not subject.reduced or all(rows ^ 1 << i in possible for i in members(rows)):
            yield Query(rows, rows in possible)


def _r_cyclic(subject: Subject) -> Iterable[Query]:
    return _exactly(subject, "cyclic", filter(subject.in_a_column, subject.row_sets[1:]))


def _half_binet(subject: Subject) -> Iterable[Query]:
    return _among_half_edges(subject, subject.witnessed("½-binet"))


def _decomposition(subject: Subject) -> Iterable[Query]:
    """Theorem 6.2. On an integral matrix, Decomposition is one call of OnehalfbinetQ."""
    if not subject.half_supports or not subject.is_connected:
        return ()
    bicyclic = subject.witnessed("bicyclic") if len(subject.half_supports) > 1 else set()
    return _among_half_edges(subject, subject.witnessed("not bicyclic") | bicyclic)


def _bicyclic(subject: Subject) -> Iterable[Query]:
    return _exactly(subject, "joined", [0] if subject.half_supports else [])


def _central(subject: Subject, covered: bool) -> Iterable[Query]:
    pairs = [] if subject.half_supports else subject.pairs
    return _exactly(subject, "central", (p for p in pairs if subject.in_a_column(p) == covered))


def _noncorelated(subject: Subject) -> Iterable[Query]:
    if not subject.is_connected or any(x != 1 for _, _, x in subject.matrix.entries()):
        return ()
    one, other = map(subject.witnessed, ("alternating", "nonalternating"))
    pairs = subject.distinct(subject.pairs if one | other else [])
    return (Query(pair, pair in one & other) for pair in pairs)


QUESTIONS: dict[str, Callable[[Subject], Iterable[Query]]] = {
    "RCyclic": _r_cyclic,
    "OnehalfbinetQ": _half_binet,
    "Decomposition": _decomposition,
    "Bicyclic": _bicyclic,
    "CentralI": partial(_central, covered=False),
    "CentralII": partial(_central, covered=True),
    "noncorelated": _noncorelated,
}
