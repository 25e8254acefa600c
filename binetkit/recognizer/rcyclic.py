"""RCyclic (chapter 8): one full basic cycle, on given rows R*.

The bonsais that are sinks of D touch the cycle, and all others hang from them or from the cycle:

                 ┌── bonsai            a sink that is not central is laid out with the cycle,
          sink ──┘                     as part of the open matrix O(R*)
           │
      ●────●────●
      │   R*    │
      ●────v────●                      v is the central node
           │
      central sink ── bonsai
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from binetkit.model.assembly import Assembly, closing_edge, path_ends
from binetkit.model.graph import End
from binetkit.model.indices import RowSet
from binetkit.recognizer.bonsai import Bonsai, Load, bonsais_around
from binetkit.recognizer.digraph import Parents, arc_labels
from binetkit.recognizer.forest import Forest, feasible_forest, hang
from binetkit.recognizer.nonnegative import Nonnegative, directed_tree
from binetkit.recognizer.notes import Found, Note
from binetkit.support.bitset import bitset, first, members, union, within
from binetkit.support.stats import counted


class ClosedCycle(NamedTuple):
    """The basic cycle with the sinks that are not central, and the cycle's ends at its centre."""

    assembly: Assembly
    centre: End


@counted("RCyclic")
def r_cyclic(matrix: Nonnegative, cycle_rows: RowSet) -> Found | None:
    """A representation whose only basic cycle is consistently oriented and has these rows.

    None if there is none. See Theorems 8.1 and 8.2, and errata E3, E7 and E8. In place of testing
    the theorem's conditions, we build the graph and check each column.

    >>> matrix = Nonnegative.parse("½ 1; ½ 0; 1 0")
    >>> r_cyclic(matrix, cycle_rows=0b011).basic.keys() == {0, 1, 2}
    True
    >>> r_cyclic(matrix, cycle_rows=0b001) is None
    True
    """
    if not entries_allow(matrix, cycle_rows):
        return None
    # The bonsais, and a feasible forest of D. A column with a ½ has one stem.
    covering = bitset(j for j, s in enumerate(matrix.supports) if within(cycle_rows, s))
    stems = Load(matrix.all_columns, matrix.all_columns & ~matrix.with_half)
    bonsais = bonsais_around(matrix, cycle_rows, forking=covering & ~matrix.with_half)
    forest = feasible_forest(bonsais, stems, lambda b: len(intervals(b, cycle_rows)) == 1)
    if forest is None:
        return None
    central: list[Bonsai] = []
    on_cycle: list[Bonsai] = []
    for sink in _sinks(forest):
        (central if is_central(sink, cycle_rows) else on_cycle).append(sink)
    laid_out = set(on_cycle)
    if not all(bonsai in laid_out or bonsai.rooted for bonsai in forest):
        return None
    closed = ga_sink(matrix, cycle_rows, on_cycle, central)
    if closed is None:
        return None
    # The network test saw only supports. Once the columns fit, the sinks' paths are paths in the
    # graph (Lemma 7.6), and others can hang from them. Hanging mends no column that does not fit.
    laid = bitset(closed.assembly.edges)
    if on_cycle and not matrix.on(laid).represented_by(closed.assembly.edges):
        return None
    _hang_forest(matrix, cycle_rows, closed, forest, on_cycle, central)
    if not matrix.represented_by(closed.assembly.edges):
        return None
    sets = cycle_rows, [b.rows for b in bonsais], [b.rows for b in central]
    return Found(closed.assembly.edges, [Note("RCyclic", "R* = {}; bonsais {}; central {}", sets)])


def _hang_forest(
    matrix: Nonnegative,
    cycle_rows: RowSet,
    closed: ClosedCycle,
    forest: Forest,
    on_cycle: Sequence[Bonsai],
    central: Sequence[Bonsai],
) -> None:
    """Steps 4 and 5 of RCyclic: add the bonsais that GASink left out."""
    assembly, centre = closed
    at_centre = dict.fromkeys(central)
    cycle_nodes = {node for row in members(cycle_rows) for node, _ in assembly.edges[row]}
    sink_rows = cycle_rows | union(bonsai.rows for bonsai in (*on_cycle, *central))

    def free_end(bonsai: Bonsai) -> End:
        """v*: the end of the bonsai's columns that no sink has taken."""
        if bonsai in at_centre:
            return centre
        column = matrix.columns[first(bonsai.global_columns)].on(sink_rows)
        ends = closing_edge(assembly.edges, column.doubled(), 2) or ()
        return next((end for end in ends if end[0] in cycle_nodes), centre)

    # The central sinks first, since the free ends are read off them.
    ordered = at_centre | forest
    hang(assembly, ordered, free_end, placed=dict.fromkeys(on_cycle, cycle_nodes))


def entries_allow(matrix: Nonnegative, cycle_rows: RowSet) -> bool:
    """Step 1 of Initialization: halves fill the cycle, and a 2 needs ones all round it."""
    return all(
        (not halves or (halves == cycle_rows and not twos))
        and (not twos or within(cycle_rows, support & ~twos))
        for support, twos, halves in matrix.columns
    )


def intervals(bonsai: Bonsai, cycle_rows: RowSet) -> set[RowSet]:
    """The sets R_j of the bonsai's global columns."""
    return {bonsai.matrix.supports[j] & cycle_rows for j in members(bonsai.global_columns)}


def _sinks(forest: Forest) -> list[Bonsai]:
    """Sink(D'). They are roots, and come before the other roots, which have an arc to one."""
    roots = [bonsai for bonsai, slot in forest.items() if slot is None]
    sinks, rows, parents = [], 0, Parents(roots)
    for bonsai in roots:
        above = parents.rows_for(bonsai) & rows
        if not (above and any(arc_labels(bonsai, sink) for sink in parents.holding(above))):
            sinks.append(bonsai)
            rows |= bonsai.rows
    return sinks


def is_central(sink: Bonsai, cycle_rows: RowSet) -> bool:
    """Whether a sink can only hang at the central node (Lemma 8.6).

    One that meets no column is put there too.
    """
    own = intervals(sink, cycle_rows)
    return not sink.second_class and (not own or cycle_rows in own or not _is_chain(own))


def _is_chain(sets: Iterable[RowSet]) -> bool:
    return all(within(small, large) for small, large in pairwise(sorted(sets)))


def open_matrix(
    matrix: Nonnegative, cycle_rows: RowSet, on_cycle: Sequence[Bonsai], central: Sequence[Bonsai]
) -> tuple[RowSet, list[RowSet]] | None:
    """The rows and supports of O(R*), or None if the central intervals are no double chain.

    O(R*) is the cycle cut open at the central node, with an artificial row `before` it and one
    `after` it. An interval of a central bonsai must reach one of the two (Proposition 8.9).
    """
    rows = cycle_rows | union(bonsai.rows for bonsai in on_cycle)
    before = 1 << matrix.rows.bit_length()
    after = before << 1
    proper = {r for bonsai in central for r in intervals(bonsai, cycle_rows)} - {cycle_rows}
    least = min(proper, default=0)
    prefixes = {interval for interval in proper if within(least, interval)}
    if not (_is_chain(prefixes) and _is_chain(proper - prefixes)):
        return None
    at_centre = union(bonsai.global_columns for bonsai in central)
    supports = [cycle_rows, cycle_rows | before | after]
    for j, support in enumerate(matrix.supports):
        interval = support & cycle_rows
        if at_centre >> j & 1 and interval != cycle_rows:
            supports.append(support & rows | (before if interval in prefixes else after))
        # Without its artificial row too, or a bonsai could end up beyond that edge (E7).
        if support & rows:
            supports.append(support & rows)
    return rows | before | after, supports


def ga_sink(
    matrix: Nonnegative, cycle_rows: RowSet, on_cycle: Sequence[Bonsai], central: Sequence[Bonsai]
) -> ClosedCycle | None:
    """GASink: represent O(R*) and close R* into a negative cycle. See Proposition 8.10."""
    opened = open_matrix(matrix, cycle_rows, on_cycle, central)
    if opened is None:
        return None
    rows, supports = opened
    tree = directed_tree(rows, supports)
    if tree is None:
        return None
    assembly = Assembly()
    centre = assembly.new_node(), 1
    glue = [(end, centre) for end in path_ends(tree, cycle_rows)]
    assembly.add(tree, rows & matrix.rows, glue)
    return ClosedCycle(assembly, centre)
