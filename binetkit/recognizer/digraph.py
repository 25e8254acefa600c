"""The digraph D on the bonsais (section 7.3), and the graph F* of those it leaves unordered.

An arc from one bonsai to another says that the first can hang at the end of a path of the second.
"""

from collections.abc import Iterator, Sequence

from binetkit.model.indices import Row, RowSet
from binetkit.recognizer.bonsai import Bonsai
from binetkit.support.bitset import first, members
from binetkit.support.deadline import checkpoint

# The neighbours of each bonsai, as an ordered set.
Clashes = dict[Bonsai, dict[Bonsai, None]]


def arc_labels(child: Bonsai, parent: Bonsai) -> list[RowSet]:
    """The labels of the arcs (child, parent): the parent's paths whose end can carry the child.

    Every stem that reaches the child must run along the whole path, so g(child) ≤ g(path).

    >>> from binetkit.recognizer.bonsai import bonsais_around
    >>> from binetkit.recognizer.nonnegative import Nonnegative
    >>> upper, lower = bonsais_around(Nonnegative.parse("1 1; 1 1; 1 0"), core=0b001)
    >>> arc_labels(lower, upper) == [upper.rows], arc_labels(upper, lower)
    (True, [])
    """
    columns = child.global_columns
    if child is parent or not columns or columns & ~parent.global_columns:
        return []
    if not (child.load.twice or parent.local_columns):
        # The parent is one row, which is its only path.
        return [] if child.second_class else [parent.rows]
    paths = dict.fromkeys(parent.paths_of(first(columns)))
    labels = [path for path in paths if child.load.fits(parent.paths[path])]
    return labels if labels and not child.second_class else []


class Parents:
    """Bonsais, kept so that those to which D may have an arc are found without trying all."""

    def __init__(self, bonsais: Sequence[Bonsai]) -> None:
        self._bonsais = bonsais
        self._places: dict[Row, int] = {}
        self._in_large: RowSet = 0
        for k, bonsai in enumerate(bonsais):
            for row in members(bonsai.rows):
                self._places[row] = k
            if bonsai.local_columns:
                self._in_large |= bonsai.rows

    def rows_for(self, child: Bonsai) -> RowSet:
        """Some row of each parent. It meets all of the child's columns, maybe in different rows."""
        supports, columns = child.matrix.supports, members(child.global_columns)
        rows = common = supports[columns[0]] if columns else 0
        for j in columns:
            common &= supports[j]
        return common | rows & self._in_large

    def holding(self, rows: RowSet) -> list[Bonsai]:
        """In their order."""
        return [self._bonsais[k] for k in sorted(set(map(self._places.__getitem__, members(rows))))]


def comparable(one: Bonsai, other: Bonsai) -> bool:
    """Whether D has an arc between the two, in either direction."""
    return bool(arc_labels(one, other) or arc_labels(other, one))


def strong_components(
    bonsais: Sequence[Bonsai], apart: Sequence[Bonsai] = ()
) -> list[list[Bonsai]]:
    """The strong components of D, with each bonsai of `apart` on its own.

    By Lemma 7.16, bonsais on a directed cycle have one path each and the same g.
    """
    classes: dict[object, list[Bonsai]] = {}
    for bonsai in bonsais:
        mergeable = len(bonsai.paths) == 1 and bonsai not in apart
        classes.setdefault(bonsai.load if mergeable else bonsai, []).append(bonsai)
    return list(classes.values())


def clashes(bonsais: Sequence[Bonsai]) -> Clashes:
    """F*: two bonsais clash when they share a column and D has no arc between them.

    They cannot both lie on one stem of that column (Propositions 7.14 and 7.15; erratum E5).
    """
    graph: Clashes = {bonsai: {} for bonsai in bonsais}
    for k, one in enumerate(bonsais):
        checkpoint()
        for other in bonsais[k + 1 :]:
            if one.global_columns & other.global_columns and not comparable(one, other):
                graph[one][other] = graph[other][one] = None
    return graph


def two_colourings(graph: Clashes, among: Sequence[Bonsai]) -> Iterator[dict[Bonsai, bool] | None]:
    """A 2-colouring of each component of the induced subgraph; None for an odd cycle."""
    left = dict.fromkeys(among)
    while left:
        queue = [left.popitem()[0]]
        colours = {queue[0]: False}
        for bonsai in queue:
            for other in graph[bonsai]:
                if other in left:
                    del left[other]
                    colours[other] = not colours[bonsai]
                    queue.append(other)
                elif colours.get(other) == colours[bonsai]:
                    yield None
                    return
        yield colours
