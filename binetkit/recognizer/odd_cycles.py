"""Odd-cyclic sets of columns (section 9.2), which show where the half-edges are.

Columns are odd-cyclic if there are an odd number of them, they can be put in a circle so that
only neighbours meet, and no row is in three.
"""

from binetkit.model.indices import Column, ColumnSet, RowSet
from binetkit.recognizer.nonnegative import Nonnegative
from binetkit.recognizer.nonnetwork import fewer_culprits, skeleton
from binetkit.support.bitset import bitset, first, members, union


def odd_cycle_among(matrix: Nonnegative, culprits: list[Column]) -> ColumnSet:
    """An odd-cyclic subset of columns that are no network matrix, or 0.

    In a ½-binet matrix, every minimal non-network set is odd-cyclic (Theorem 9.3). So 0 means
    that the matrix is not ½-binet. The thesis deletes columns until the set is minimal. We delete
    only among three or more on one row, since after that the odd cycle can be read off.

    >>> matrix = Nonnegative.parse("1 0 1 1; 1 1 0 1; 0 1 1 1")
    >>> members(odd_cycle_among(matrix, [0, 1, 2, 3]))
    (0, 1, 2)
    """
    culprits = fewer_culprits(matrix, culprits)
    if not _crowds(matrix, bitset(culprits)):
        return _odd_cycle(matrix, bitset(culprits))
    # Round a long ring, nearly all needed columns then come last, and the others go in bulk.
    thin = skeleton(matrix, culprits)
    order = sorted(culprits, key=lambda j: thin >> j & 1)
    # Without any one `needed` column, or without all `suspects`, the rest is a network matrix.
    columns, needed, suspects, batch = bitset(culprits), 0, 0, 1
    while crowds := _crowds(matrix, columns):
        # A crowd with needed columns goes first: three of them end the search.
        pressing = max(crowds, key=lambda crowd: (crowd & needed).bit_count())
        if (pressing & needed).bit_count() > 2:
            return 0
        if full := [crowd for crowd in crowds if (crowd & needed).bit_count() == 2]:
            # No odd-cyclic set has a third column there. If a network remains, nothing is kept.
            columns = bitset(matrix.network(columns & ~(union(full) & ~needed)).culprits)
            continue
        deletable = (pressing if pressing & needed else union(crowds)) & ~needed
        deleted = bitset([j for j in order if deletable >> j & 1][:batch])
        if fewer := matrix.network(columns & ~deleted).culprits:
            columns, batch = bitset(fewer), 2 * deleted.bit_count()
        else:
            suspects, batch = deleted, max(1, deleted.bit_count() // 2)
        if (suspects & columns).bit_count() == 1:
            needed |= suspects & columns
    return _odd_cycle(matrix, columns)


def _crowds(matrix: Nonnegative, columns: ColumnSet) -> list[ColumnSet]:
    """The columns through each row that has three or more of them."""
    through = (matrix.through[row] & columns for row in members(matrix.spanned(columns)))
    return [crowd for crowd in through if crowd.bit_count() > 2]


def _odd_cycle(matrix: Nonnegative, columns: ColumnSet) -> ColumnSet:
    """With no row in three columns: a chordless odd cycle of the graph H, or 0."""
    neighbours = {
        j: matrix.meeting(matrix.supports[j]) & columns & ~(1 << j) for j in members(columns)
    }
    cycle = _any_odd_cycle(neighbours)
    # A chord splits an odd cycle into an odd and an even one.
    while chord := _chord(cycle, neighbours):
        start, end = chord
        cycle = (
            cycle[start : end + 1] if (end - start) % 2 == 0 else cycle[end:] + cycle[: start + 1]
        )
    return bitset(cycle)


def _any_odd_cycle(neighbours: dict[Column, ColumnSet]) -> list[Column]:
    """Search breadth first. An edge within one layer closes an odd cycle."""
    parent: dict[Column, Column] = {}
    depth: dict[Column, int] = {}
    for root in neighbours:
        queue = [] if root in depth else [root]
        depth.setdefault(root, 0)
        for j in queue:
            for k in members(neighbours[j]):
                if k not in depth:
                    parent[k], depth[k] = j, depth[j] + 1
                    queue.append(k)
                elif depth[k] == depth[j]:
                    up, down = [j], [k]
                    while up[-1] != down[-1]:
                        up.append(parent[up[-1]])
                        down.append(parent[down[-1]])
                    return up + down[-2::-1]
    return []


def _chord(cycle: list[Column], neighbours: dict[Column, ColumnSet]) -> tuple[int, int] | None:
    """The two places, in order, of columns that meet although they are not next to each other."""
    inside = bitset(cycle)
    for k, j in enumerate(cycle):
        if others := neighbours[j] & inside & ~bitset((cycle[k - 1], cycle[(k + 1) % len(cycle)])):
            return k, cycle.index(first(others))
    return None


def odd_cycle_overlaps(matrix: Nonnegative, cycle: ColumnSet) -> list[RowSet]:
    """The sets Q_j of rows that neighbouring columns of an odd-cyclic set share (Lemma 9.6)."""
    overlaps: dict[ColumnSet, RowSet] = {}
    for row in members(matrix.spanned(cycle)):
        users = matrix.through[row] & cycle
        if users.bit_count() == 2:
            overlaps[users] = overlaps.get(users, 0) | 1 << row
    return list(overlaps.values())
