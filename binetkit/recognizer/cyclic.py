"""Steps 4 and 5 of Binet: search for the loop, or the central pair, of an integral matrix."""

from binetkit.bitset import members
from binetkit.progress import report
from binetkit.recognizer.central import central
from binetkit.recognizer.nonnegative import Nonnegative
from binetkit.recognizer.notes import Found
from binetkit.recognizer.rcyclic import r_cyclic


def cyclic(matrix: Nonnegative) -> Found | None:
    """A representation with one full basic cycle.

    Deleting an edge of that cycle leaves a tree, so the columns that avoid it are a network
    matrix. A set of columns that is not one therefore rules out every row outside its support.
    """
    candidates = matrix.rows
    for j in members(matrix.with_two):
        candidates &= matrix.supports[j] & ~matrix.columns[j].twos
    confirmed: list[int] = []
    for row in members(candidates):
        if not candidates >> row & 1:
            continue
        report("RCyclic, CentralI and CentralII")
        if culprits := matrix.non_network_columns(matrix.all_columns & ~matrix.through[row]):
            candidates &= matrix.spanned(culprits)
            continue
        if found := r_cyclic(matrix, 1 << row):
            return found
        for other in confirmed:
            if found := central(matrix, other, row):
                return found
        confirmed.append(row)
    return None
