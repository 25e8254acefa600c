"""Section 4.6: the regular excluded minors, for which the thesis cites Qin, Slilaty and Zhou."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from random import Random

from binetkit.algebra.canonical import canonical_form
from binetkit.model.matrix import Matrix
from binetkit.network import is_network
from binetkit.results.excluded import BINET_MINORS, matrix_of
from experiments.claims.claim import Case, Claims, Verdicts, source
from experiments.instances.census.minors import search_minors

claim = Claims()

# The published list: 29 cographic matroids, and two others with so many elements.
_COGRAPHIC, _OTHER_SIZES = 29, [15, 16]
_TRIALS = 16


@dataclass(frozen=True, eq=False)
class _Table(Case):
    """All the totally unimodular minors of the table. `matrix` is the first."""

    minors: tuple[Matrix, ...] = ()

    def described(self) -> str:
        cographic, others = self.kinds()
        return f"{cographic} cographic classes, and others with {others} elements"

    def kinds(self) -> tuple[int, list[int]]:
        classes = set(map(canonical_form, self.minors))
        others = sorted(sum(a.shape) for a in classes if not is_network(a.T))
        return len(classes) - len(others), others


@source("the table's totally unimodular minors, found by our own search", "example")
def _table(_: Random) -> Iterator[_Table]:
    minors = tuple(matrix_of(line) for line in BINET_MINORS.records() if line["totally_unimodular"])
    yield _Table(minors[0], minors=minors)


@source("minors of random sums of graphic and cographic matrices and R10")
def _fresh(rng: Random) -> Iterator[Case]:
    return map(Case, search_minors(rng, _TRIALS, regular=True))


def _names(cases: Sequence[Case]) -> str:
    return f"{len({canonical_form(case.matrix) for case in cases})} different classes"


@claim.of(
    "Section 4.6",
    _table,
    reading="regular excluded minors",
    note="This compares counts and sizes, and no matrix of the paper.",
    measure=lambda cases: cases[0].described(),
)
def published_counts(case: _Table) -> Verdicts:
    """There are 31 regular excluded minors: 29 cographic ones, and two of 15 and 16 elements."""
    yield case.kinds() == (_COGRAPHIC, _OTHER_SIZES)


@claim.of("Section 4.6", _fresh, reading="no further regular excluded minor", measure=_names)
def nothing_new(case: Case) -> Verdicts:
    """Every totally unimodular matrix that is not binet has one of those 31 as a minor."""
    yield BINET_MINORS.name_of(case.matrix) is not None
