"""Small bonsais assembled round a basic cycle.

Round ε and ρ, the columns take the bonsais in a nearly consistent order. If it is consistent, the
matrix is planted, and tests that the conditions of Ω and Λ are necessary. If not, the matrix comes
close to meeting them all, and tests that they are sufficient.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from enum import Enum, auto
from itertools import combinations, pairwise
from random import Random
from typing import NamedTuple

from binetkit.model.graph import Edge, Representation, edge_from_column
from binetkit.model.matrix import lowest_terms
from binetkit.model.weights import OneForest, binet_matrix, product
from experiments.harness.procedures import CENTRAL, R_CYCLIC
from experiments.instances.questions.question import Question

EPSILON, RHO = 0, 1
_CENTRE = 0
Path = tuple[int, ...]  # of rows


class _Bonsai(NamedTuple):
    """A directed tree that hangs from a node, and from which the next one hangs at `leaving`."""

    local: list[Path]
    leaving: int
    through: Path
    # Where a column can end that comes from before, and one that comes from behind.
    exits: tuple[list[Path], list[Path]]


class _Tree:
    """Directed edges. Edge k is row k + 2 and brings the node k + 2; ε joins the nodes 0 and 1."""

    def __init__(self, rng: Random, sensitive: float) -> None:
        """A bonsai is one edge, or else on the left it is sensitive with the given chance."""
        self._rng, self._plain, self._sensitive = rng, rng.choice((0.4, 0.6, 0.7)), sensitive
        self.arcs: dict[int, tuple[int, int]] = {}

    def hang(self, node: int, outward: bool) -> int:
        new = len(self.arcs) + 2
        self.arcs[new] = (node, new) if outward else (new, node)
        return new

    def chain(self, node: int, length: int) -> list[_Bonsai]:
        bonsais: list[_Bonsai] = []
        for _ in range(length):
            bonsais.append(self._bonsai(bonsais[-1].leaving if bonsais else node, node == _CENTRE))
        return bonsais

    def _bonsai(self, entry: int, on_right: bool) -> _Bonsai:
        rng, row = self._rng, self.hang(entry, outward=True)
        if rng.random() < self._plain:
            return _Bonsai([], row, (row,), ([(row,)], [(row,)]))
        if not on_right and rng.random() < self._sensitive:
            # A sensitive bonsai: only its middle node is on the cycle.
            inward = self.hang(entry, outward=False)
            return _Bonsai([(inward, row)], entry, (), ([(row,)], [(inward,)]))
        rows = [row]
        for _ in range(rng.choice((1, 2, 2, 3))):
            rows.append(self.hang(rng.choice((entry, *rows)), rng.random() < 0.6))
        arcs, paths = self.arcs, [(row,) for row in rows]
        walks: list[Path] = list(paths)
        for path in walks:
            walks += [(*path, row) for row in rows if arcs[row][0] == arcs[path[-1]][1]]
        local = [path for path in walks[len(rows) :] if len(path) == 2 or rng.random() < 0.4]
        onward = [path for path in walks if arcs[path[0]][0] == entry]
        through = rng.choice([(), *onward, *onward])
        leaving = arcs[through[-1]][1] if through else entry
        backward = [path for path in walks if arcs[path[-1]][1] == leaving]
        return _Bonsai(local, leaving, through, (onward, backward or walks))


class _Flaw(Enum):
    """What may keep the order from being consistent. One at a time fails few conditions."""

    NONE = auto()
    MOVED_BONSAI = auto()  # the columns from ε and those from ρ disagree on its place
    NOISE = auto()  # here and there a column skips a bonsai, or takes another path in it
    LONGER_COLUMN = auto()  # one goes on into a second bonsai
    WRONG_PATH = auto()  # a column that ends in a larger bonsai takes a path of the other side
    STRAY_EDGE = auto()  # a new row lies on some columns that start alike, wherever they end
    SKIPPED_BONSAI = auto()  # only one side reaches the first two, and a column skips the first


def round_a_pair(rng: Random, count: int) -> Question:
    """Two or more bonsais, in a row along the cycle and in two stems from the central node."""
    flaw = rng.choice([*_Flaw, _Flaw.NONE, _Flaw.NOISE, _Flaw.MOVED_BONSAI])
    tree = _Tree(rng, sensitive=0.1 if flaw is _Flaw.WRONG_PATH else 0.7)
    on_left = rng.choice((0.3, 0.7, 1)) if flaw in (_Flaw.NONE, _Flaw.NOISE) else 1
    length = sum(rng.random() < on_left for _ in range(count))
    longer = rng.randint((count - length + 1) // 2, count - length)
    left = tree.chain(1, length)
    stems = tree.chain(_CENTRE, longer), tree.chain(_CENTRE, count - length - longer)
    bonsais = [*left, *stems[0], *stems[1]]
    orders = [list(left), left[::-1]]  # from ε, and from ρ
    if flaw is _Flaw.MOVED_BONSAI:
        # Columns cross no edge of a sensitive bonsai, so few of them tell where it is.
        moved = left[_place(rng, left, lambda bonsai: not bonsai.through)]
        order = rng.choice(orders)
        order.remove(moved)
        order.insert(rng.randrange(length), moved)
    columns = _Walker(rng, stems, 0.12 if flaw is _Flaw.NOISE else 0).columns(orders, count)
    side = rng.choice((EPSILON, RHO))
    order = orders[side]
    if flaw is _Flaw.LONGER_COLUMN:
        stop = _place(rng, order, lambda bonsai: not bonsai.through)
        rest = order[:stop] + order[stop + 1 :]
        other = rest[_place(rng, rest, lambda bonsai: not bonsai.through)]
        ends = rng.choice(order[stop].exits[side]) + rng.choice(other.exits[side])
        columns.append(list(dict.fromkeys([side, *_crossing(order[:stop]), *ends])))
    if flaw is _Flaw.WRONG_PATH:
        stop = _place(rng, order, lambda bonsai: bonsai.local and bonsai.through)
        columns.append([side, *_crossing(order[:stop]), *rng.choice(order[stop].exits[1 - side])])
    if flaw is _Flaw.STRAY_EDGE:
        row, stop = tree.hang(_CENTRE, outward=True), _place(rng, order, lambda b: not b.through)
        crossed = {side, *_crossing(order[: stop + rng.randint(0, 1)])}
        for column in columns:
            column += [row] * (crossed.issubset(column) and rng.random() < 0.7)
    if flaw is _Flaw.SKIPPED_BONSAI:
        dominated = {row for b in order[:2] for paths in b.exits for path in paths for row in path}
        columns = [c for c in columns if side in c or dominated.isdisjoint(c)]
        columns.append([side, *rng.choice(order[1].exits[side])])
    last = left[-1].leaving if left else 1
    basic: list[Edge] = [((_CENTRE, 1), (1, 1)), ((_CENTRE, 1), (last, -1))]
    basic += [((tail, -1), (head, 1)) for tail, head in tree.arcs.values()]
    return _with_graph_if_any(basic, [*columns, *(path for b in bonsais for path in b.local)])


def _place(rng: Random, chain: list[_Bonsai], preferred: Callable[[_Bonsai], object]) -> int:
    return rng.choice([k for k, b in enumerate(chain) if preferred(b)] or range(len(chain)))


def _crossing(chain: list[_Bonsai]) -> list[int]:
    return [row for bonsai in chain for row in bonsai.through]


class _Walker:
    def __init__(self, rng: Random, stems: Sequence[list[_Bonsai]], noise: float) -> None:
        self._rng, self._stems, self._noise = rng, stems, noise
        self._onward = rng.choice((0.2, 0.6, 1))  # the chance that a column enters a stem

    def columns(self, orders: list[list[_Bonsai]], count: int) -> list[list[int]]:
        """Most of those that end in a left bonsai, a few more, and perhaps some of S₀."""
        rng, stems, length = self._rng, self._stems, len(orders[0])
        share = rng.choice((0.7, 0.9, 1))
        columns = [
            [side, *self._walk(orders[side], stop, side), *self._stem(rng.choice(stems))]
            for side in (EPSILON, RHO)
            for stop in [*range(length), *rng.choices(range(-1, length), k=count - length + 1)]
            if rng.random() < share
        ]
        for _ in range(rng.choice((0, 0, 0, 0, 1, 2))):
            both = self._stem(stems[0]) + self._stem(rng.choice((*stems, stems[1])))
            columns.append([EPSILON, RHO, *self._walk(orders[0], length, EPSILON), *both])
        return columns

    def _walk(self, chain: list[_Bonsai], stop: int, side: int) -> list[int]:
        """Across the bonsais before `stop`, and into that one."""
        rng, taken = self._rng, list[int]()
        for k, bonsai in enumerate(chain[: stop + 1]):
            if rng.random() >= self._noise:
                taken += bonsai.through if k < stop else rng.choice(bonsai.exits[side])
            elif rng.random() < 0.5:
                taken += rng.choice(rng.choice(bonsai.exits))
        return taken

    def _stem(self, chain: list[_Bonsai]) -> list[int]:
        enters = chain and self._rng.random() < self._onward
        return self._walk(chain, self._rng.randrange(len(chain)), EPSILON) if enters else []


def _with_graph_if_any(basic: list[Edge], walks: Iterable[Sequence[int]]) -> Question:
    columns = [dict(Counter(walk)) for walk in dict.fromkeys(map(tuple, walks))]
    edges = tuple(edge_from_column(product(basic, column)) for column in columns)
    graph = Representation(tuple(basic), edges) if all(len(edge) <= 2 for edge in edges) else None
    return Question(CENTRAL, lowest_terms(len(basic), columns, 1), (EPSILON, RHO), graph)


def round_a_cycle(rng: Random, count: int) -> Question:
    """This many edges hung from a short cycle R*, with many columns that meet R*.

    The bonsais are then small, so nearly everything depends on Forest and on O(R*).
    """
    # In a crowded one, every column has one end in a trunk, and competes for room with its other.
    crowded = rng.random() < 0.25
    length, halves, hub = (rng.randint(1, 2), 0.2, 0.7) if crowded else (rng.randint(2, 3), 0.05, 0)
    cycle = [*range(1, length), _CENTRE]
    basic: list[Edge] = [((_CENTRE, 1), (cycle[0], 1))]
    basic += [((tail, -1), (head, 1)) for tail, head in pairwise(cycle)]
    # The ends that columns can have: heads where a path away from the cycle stops, and tails.
    ends = [(_CENTRE, 1), *((node, sign) for node in cycle[:-1] for sign in (1, -1))]
    trunk = [(length, 1)]
    basic.append(((_CENTRE, -1), trunk[0]))
    for node in range(length + 1, length + count + 1):
        group = trunk if rng.random() < (0.5 if crowded else 0.1) else ends
        old, sign = group[0] if rng.random() < hub else rng.choice(group)
        basic.append(((old, -sign), (node, sign)))
        group += [(node, sign)] * 2
    first, second = (trunk, ends) if crowded else (ends + trunk * 2,) * 2
    basis, twos = OneForest(basic), rng.random() < 0.3
    edges: dict[Edge, None] = {((_CENTRE, 1), rng.choice((ends[0], trunk[0]))): None}
    for _ in range(rng.randint(count, 3 * count)):
        edge = (rng.choice(first), rng.choice(second))[: 1 if rng.random() < halves else 2]
        column = basis.weight_circuit(edge)
        allowed = column and min(column.values()) > 0 and (twos or 4 not in column.values())
        if allowed and min(column) < length:
            edges[edge] = None
    joined = 0 if crowded else rng.choice((0, 0.4, 0.8))
    for one, other in combinations(basic[length:], 2):
        # Two edges that meet head to tail make a local column, which joins their bonsais.
        both = tuple(end for end in one + other if (end[0], -end[1]) not in one + other)
        if len(both) == 2 and rng.random() < joined:
            edges[both] = None
    graph = Representation(tuple(basic), tuple(edges))
    return Question(R_CYCLIC, binet_matrix(graph), tuple(range(length)), graph)
