"""The registry of the thesis's procedures, each called on a matrix and R*, Q or (ε, ρ)."""

import sys
from collections.abc import Callable

from binetkit import procedures
from binetkit.applications.signed_graphic import recognize_signed_graphic
from binetkit.model.matrix import Matrix
from binetkit.recognizer import recognize
from binetkit.recognizer.nonnegative import Nonnegative
from binetkit.recognizer.search.pairs import PairSearch
from binetkit.recognizer.search.tuning import USUAL, Tuning
from binetkit.results.result import Result
from binetkit.results.signed_graphic import SignedGraphicResult

RECOGNIZE, R_CYCLIC, HALF_BINET = "recognize", "r_cyclic", "half_binet"
BICYCLIC, CENTRAL, NONCORELATED = "bicyclic", "central", "noncorelated"
DECOMPOSITION, ROW_TESTS = "decomposition", "row_tests"
SIGNED = "recognize_signed_graphic"
# By their names in the thesis. One function chooses between CentralI and CentralII.
NAMED = {
    "RCyclic": R_CYCLIC,
    "OnehalfbinetQ": HALF_BINET,
    "Decomposition": DECOMPOSITION,
    "Bicyclic": BICYCLIC,
    "CentralI": CENTRAL,
    "CentralII": CENTRAL,
    "noncorelated": NONCORELATED,
}


def _noncorelated(matrix: Matrix, rows: tuple[int, ...], _: Tuning) -> Result | None:
    """One of the two graphs stands for both. The procedure checks that they differ in kind."""
    found = procedures.noncorelated(matrix, *rows)
    return Result(matrix, "recognizer", True, found.alternating) if found else None


def _central(matrix: Matrix, rows: tuple[int, ...], tuning: Tuning) -> Result | None:
    return procedures.central(matrix, *rows, instances=tuning.instances)


def _after_row_tests(matrix: Matrix, rows: tuple[int, ...], tuning: Tuning) -> Result | None:
    """CentralI or CentralII, unless the search for the central pair rules the pair out."""
    height = matrix.shape[0]
    doubled = ({i: 2 * value for i, value in column.items()} for column in matrix.numerators)
    candidates = PairSearch(Nonnegative.from_doubled(height, doubled), sys.maxsize, tuning)
    for row in range(height):
        candidates.passes(row)
    return _central(matrix, rows, tuning) if all(map(candidates.passes, rows)) else None


Answer = Result | SignedGraphicResult | None
PROCEDURES: dict[str, Callable[[Matrix, tuple[int, ...], Tuning], Answer]] = {
    RECOGNIZE: lambda matrix, _, tuning: recognize(matrix, tuning=tuning),
    R_CYCLIC: lambda matrix, rows, _: procedures.r_cyclic(matrix, rows),
    HALF_BINET: lambda matrix, rows, _: procedures.half_binet(matrix, rows),
    DECOMPOSITION: lambda matrix, rows, _: procedures.decomposition(matrix, rows),
    BICYCLIC: lambda matrix, *_: procedures.bicyclic(matrix),
    CENTRAL: _central,
    NONCORELATED: _noncorelated,
    ROW_TESTS: _after_row_tests,
    SIGNED: lambda matrix, *_: recognize_signed_graphic(matrix),
}


def call(procedure: str, matrix: Matrix, rows: tuple[int, ...], tuning: Tuning = USUAL) -> Answer:
    return PROCEDURES[procedure](matrix, rows, tuning)
