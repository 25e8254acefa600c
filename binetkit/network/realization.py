"""Find a directed tree in which each column of a {0, ±1} matrix is a signed path."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from operator import mul
from typing import NamedTuple

from binetkit.model.graph import Edge, Representation
from binetkit.model.indices import Column, Node, Row
from binetkit.model.matrix import Matrix
from binetkit.network.decomposition import Decomposition, UndirectedTree
from binetkit.support.deadline import checkpoint
from binetkit.support.stats import counted

try:
    from binetkit.network._compiled import realize as _compiled
except ImportError:
    USE_COMPILED = False
else:
    USE_COMPILED = True

# A row passed forwards, for an entry 1, or `~row` for an entry -1.
Step = int
Path = Sequence[Step]
# Row -> (tail, head).
Tree = dict[Row, Edge]


class Realization(NamedTuple):
    # A directed tree that contains node 0; None if there is none.
    tree: Tree | None
    # Without a tree: columns that are not a network matrix.
    culprits: list[Column]
    # With a tree: sets of its nodes that are joined up alike in every tree.
    rigid_parts: Sequence[set[Node]] = ()


def realize(rows: Iterable[Row], columns: Sequence[Mapping[Row, int]]) -> Tree | None:
    """A tree on all the rows, in O(rows × columns + nonzeros) and close to linear in practice.

    Each column maps rows to entries, of which only the sign is read. None if there is no tree.

    >>> len(realize([0, 1, 2], [{0: 1, 1: -1}]))
    3
    >>> realize([0, 1], [{0: 1, 1: 1}, {0: 1, 1: -1}]) is None
    True
    """
    paths = (
        (j, [row if value > 0 else ~row for row, value in columns[j].items()])
        for j in _connected_order(columns)
    )
    return on_all_rows(realize_in_order(paths).tree, rows)


def network_graph(matrix: Matrix) -> Representation | None:
    """A digraph for a network matrix, without one node's ends; None for any other matrix."""
    rows, columns = range(matrix.shape[0]), matrix.numerators
    if matrix.denominator != 1 or not set().union(*map(dict.values, columns)) <= {1, -1}:
        return None
    if (tree := realize(rows, columns)) is None:
        return None
    numbers = {0: -1}
    arcs = [[numbers.setdefault(node, len(numbers) - 1) for node, _ in tree[i]] for i in rows]
    # Along a path, head - tail adds up to that of its ends, and so does head² - tail².
    steps, squares = [h - t for t, h in arcs], [h * h - t * t for t, h in arcs]
    for column in columns:
        step = sum(map(mul, map(steps.__getitem__, column), column.values()))
        square = sum(map(mul, map(squares.__getitem__, column), column.values()))
        arcs.append([(square // step - step) // 2, (square // step + step) // 2] if step else [])
    edges = [tuple(end for end in zip(arc, (-1, 1), strict=False) if end[0] >= 0) for arc in arcs]
    return Representation(tuple(edges[: len(rows)]), tuple(edges[len(rows) :]))


def on_all_rows(tree: Tree | None, rows: Iterable[Row]) -> Tree | None:
    """Hang the rows that no path uses from node 0."""
    if tree is None:
        return None
    return {row: tree.get(row) or ((0, -1), (~row, 1)) for row in rows}


@counted("network test")
def realize_in_order(paths: Iterable[tuple[Column, Path]], directed: bool = True) -> Realization:
    """For numbered paths of two or more steps, of which each block comes in connected order.

    If not `directed`, the rows may be passed either way, and the tree is left empty.
    """
    if USE_COMPILED:
        return Realization(*_compiled(paths, directed, checkpoint))
    decomposition, taken = Decomposition(), {}
    for j, path in paths:
        taken[j] = path
        checkpoint()
        if not decomposition.add(path):
            return Realization(None, list(taken))
    return _directed(decomposition.tree(), taken) if directed else Realization({}, [])


def _directed(undirected: UndirectedTree, paths: dict[Column, Path]) -> Realization:
    """Direct the rows of a tree so that each path runs forwards along its steps.

    A signing of a graph's cycles is unique up to reversing edges (Camion), so any tree will do.
    """
    ends, rigid_parts = undirected
    heads: dict[Step, Node] = {}
    tails: dict[Step, Node] = {}
    for k, path in enumerate(paths.values()):
        checkpoint()
        entered = set(map(heads.get, path))
        if None in entered:
            consistent = _orient(path, ends, heads, tails)
        else:
            # Along a path, two steps disagree exactly when some node is entered or left twice.
            consistent = len(entered) == len(set(map(tails.get, path))) == len(path)
        if not consistent:
            return Realization(None, list(paths)[: k + 1])
    tree: Tree = {row: ((tails[row], -1), (heads[row], 1)) for row in ends}
    return Realization(tree, [], rigid_parts)


def _connected_order(columns: Sequence[Mapping[Row, int]]) -> Iterator[Column]:
    """Columns with two or more entries, breadth first, so a failure comes early and close by."""
    through: defaultdict[Row, list[Column]] = defaultdict(list)
    seen = [len(column) < 2 for column in columns]
    for j, column in enumerate(columns):
        for row in column:
            through[row].append(j)
    for start in range(len(columns)):
        queue = [] if seen[start] else [start]
        seen[start] = True
        for j in queue:
            yield j
            for row in columns[j]:
                if row in through:
                    for k in through.pop(row):
                        if not seen[k]:
                            seen[k] = True
                            queue.append(k)


def _orient(
    path: Path, ends: dict[Row, tuple[Node, Node]], heads: dict[Step, Node], tails: dict[Step, Node]
) -> bool:
    """Walk the path and direct its new rows; False if the old ones disagree."""
    # The XOR of the steps at a node gives the way on once the way in is known.
    around: dict[Node, int] = {}
    odd: set[Node] = set()
    for step in path:
        for node in ends[step if step >= 0 else ~step]:
            if node in around:
                around[node] ^= step
                odd.remove(node)
            else:
                around[node] = step
                odd.add(node)
    node, step, undirected = min(odd), 0, []
    forward = backward = False
    for _ in path:
        step ^= around[node]
        u, v = ends[step if step >= 0 else ~step]
        onward = v if u == node else u
        if step not in heads:
            undirected.append((step, node, onward))
        elif heads[step] == onward:
            forward = True
        else:
            backward = True
        node = onward
    for step, u, v in undirected:
        tails[step] = heads[~step] = v if backward else u
        heads[step] = tails[~step] = u if backward else v
    return not (forward and backward)
