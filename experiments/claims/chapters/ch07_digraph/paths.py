"""Section 7.1: telling two directed paths apart by blue and yellow columns."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from random import Random

from experiments import planted
from experiments.claims.claim import Claims, Iff, Verdicts, sampled
from experiments.claims.samples import Drawn
from experiments.instances.matrices import Rows, minimal_paths, overlap_graph, supports
from experiments.instances.representations import rooted_tree
from experiments.instances.small import connected_plant

claim = Claims()


@dataclass(frozen=True, eq=False)
class TwoPaths(Drawn):
    """A network matrix. Its `rows` are I, from the far end of p to that of p′."""

    @cached_property
    def sets(self) -> list[Rows]:
        return supports(self.matrix)

    def blue(self, *columns: int) -> Rows:
        return Rows(self.rows).intersection(*(self.sets[j] for j in columns))

    @cached_property
    def between_blue(self) -> list[tuple[int, ...]]:
        paths = minimal_paths(overlap_graph(dict(enumerate(self.sets))))
        return [path for path in paths if self.blue(path[0]) and self.blue(path[-1])]

    def yellow_edges(self, path: tuple[int, ...]) -> int:
        return sum(not self.blue(*edge) for edge in pairwise(path))

    def in_line(self, j: int, k: int) -> bool:
        """Whether one directed path holds the blue rows of both columns."""
        places = [self.rows.index(row) for row in self.blue(j) | self.blue(k)]
        ends = self.basis.ends(self.rows[min(places) : max(places) + 1])
        return sorted(ends.values()) == [-1, 1]

    def yellow_paths(self) -> Iterator[tuple[tuple[int, ...], int, int]]:
        """Each yellow minimal path, with the rows i_max and i_min of its two ends."""
        for path in self.between_blue:
            if (
                len(path) > 1
                and not any(map(self.blue, path[1:-1]))
                and not self.blue(path[0], path[-1])
            ):
                last = max(self.blue(path[0]), key=self.rows.index)
                first = min(self.blue(path[-1]), key=self.rows.index)
                if self.rows.index(last) < self.rows.index(first):
                    yield path, last, first


@sampled("nonnegative network matrices with 4 to 9 rows, each with two paths", 1000)
def _two_paths(rng: Random) -> TwoPaths | None:
    case = connected_plant(rng, [planted.network], range(4, 10))
    tree, start = rooted_tree(case.representation), rng.randrange(len(case.matrix))
    stems = tree.stems(Rows([start]))
    rows = (*rng.choice(list(stems.values())), start)
    turns = sum(abs(x) == 2 for x in tree.ends(rows).values())
    return TwoPaths(case.matrix, rows, basis=tree) if len(rows) > 1 and turns < 2 else None


@claim.of("Theorem 7.1", _two_paths)
def parity(case: TwoPaths) -> Verdicts:
    """Two blue columns lie on one directed path iff minimal paths between them have evenly many
    yellow edges.
    """
    even: dict[tuple[int, int], bool] = {}
    for path in case.between_blue:
        ends = path[0], path[-1]
        even[ends] = even.get(ends, True) and case.yellow_edges(path) % 2 == 0
    yield from (Iff(case.in_line(*ends), value) for ends, value in even.items())


@claim.of("Lemma 7.2", _two_paths)
def blue_edges(case: TwoPaths) -> Verdicts:
    """The ends of a blue edge lie on one directed path."""
    yield from (case.in_line(*p) for p in case.between_blue if len(p) == 2 and case.blue(*p))


@claim.of("Lemma 7.3", _two_paths)
def adjacent(case: TwoPaths) -> Verdicts:
    """The blue rows at the two ends of a yellow minimal path are adjacent."""
    for _, last, first in case.yellow_paths():
        yield bool(case.basis.nodes([last]) & case.basis.nodes([first]))


@claim.of("Lemma 7.4", _two_paths)
def common_node(case: TwoPaths) -> Verdicts:
    """Each column of a yellow minimal path passes their common node, and neighbours share one edge
    there.
    """
    for path, last, first in case.yellow_paths():
        node = case.basis.nodes([last]) & case.basis.nodes([first])
        there = [Rows(row for row in case.sets[j] if case.basis.nodes([row]) & node) for j in path]
        yield all(len(rows) == 2 and not node & case.basis.ends(rows).keys() for rows in there)
        yield all(len(one & other) == 1 for one, other in pairwise(there))


@claim.of("Lemma 7.5", _two_paths)
def yellow_parity(case: TwoPaths) -> Verdicts:
    """The ends of a yellow minimal path lie on one directed path iff its length is even."""
    for path, _, _ in case.yellow_paths():
        yield Iff(case.in_line(path[0], path[-1]), len(path) % 2)
