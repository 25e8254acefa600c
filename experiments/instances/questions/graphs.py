"""Small changes to a planted graph. The matrix is read off the new graph, so it stays binet."""

from collections.abc import Callable
from dataclasses import replace
from random import Random

from binetkit.model.graph import Edge, End, Representation, reversed_edge
from binetkit.model.matrix import lowest_terms
from binetkit.model.weights import OneForest
from binetkit.support.errors import InputError
from experiments.harness.procedures import RECOGNIZE
from experiments.instances.questions.question import Question

# Random ends make a nonnegative column about one time in eight.
_TRIES = 20


def changed_graph(rng: Random, question: Question, graph: Representation) -> Question | None:
    """The question after one change, or None if the change spoils the basis."""
    graph = rng.choice(_CHANGES)(rng, graph)
    try:
        basis = OneForest(graph.basic)
    except InputError:
        return None
    edges, columns = [], []
    for edge in graph.nonbasic:
        column = basis.weight_circuit(edge)
        if question.procedure == RECOGNIZE or _is_positive(column):
            edges.append(edge)
            columns.append(column)
    matrix = lowest_terms(graph.nodes, columns, 2)
    return replace(question, matrix=matrix, graph=Representation(graph.basic, tuple(edges)))


def _is_positive(column: dict[int, int]) -> bool:
    return min(column.values(), default=0) > 0


def _any_end(rng: Random, graph: Representation) -> End:
    return rng.randrange(graph.nodes), rng.choice((1, -1))


def _with_column(rng: Random, graph: Representation, end: End | None = None) -> Representation:
    """A new nonbasic edge, nonnegative if a few tries find one."""
    basis, known = OneForest(graph.basic), {frozenset(edge) for edge in graph.nonbasic}
    start = end or _any_end(rng, graph)
    for _ in range(_TRIES):
        edge = (start,) if rng.random() < 0.05 else (start, _any_end(rng, graph))
        column = basis.weight_circuit(edge)
        if _is_positive(column) and edge not in graph.basic and frozenset(edge) not in known:
            break
    return Representation(graph.basic, (*graph.nonbasic, edge))


def _with_branching_column(rng: Random, graph: Representation) -> Representation:
    """A new nonbasic edge that has one end in common with an old one."""
    return _with_column(rng, graph, rng.choice(rng.choice(graph.nonbasic) or (None,)))


def _with_moved_column(rng: Random, graph: Representation) -> Representation:
    j = rng.randrange(len(graph.nonbasic))
    rest = Representation(graph.basic, graph.nonbasic[:j] + graph.nonbasic[j + 1 :])
    return _with_column(rng, rest, rng.choice(graph.nonbasic[j] or (None,)))


def _with_split_node(rng: Random, graph: Representation) -> Representation:
    """A new node takes some ends of an old one, and a directed edge joins the two."""
    node, sign = rng.choice(rng.choice(graph.basic + graph.nonbasic) or graph.basic[0])
    new, share = graph.nodes, rng.choice((0, 0.3, 0.6))

    def moved(edges: tuple[Edge, ...], chances: dict[int, float]) -> tuple[Edge, ...]:
        return tuple(
            tuple((new if v == node and rng.random() < chances[s] else v, s) for v, s in edge)
            for edge in edges
        )

    # Columns that end with `sign` can go on to the new node, and so can basic edges that leave it.
    basic = moved(graph.basic, {sign: share / 4, -sign: share})
    nonbasic = moved(graph.nonbasic, {sign: 0.5, -sign: share})
    graph = Representation((*basic, ((node, -sign), (new, sign))), nonbasic)
    return _with_column(rng, graph, (new, sign)) if rng.random() < 0.5 else graph


def _with_moved_row(rng: Random, graph: Representation) -> Representation:
    basic, row = list(graph.basic), rng.randrange(graph.nodes)
    if rng.random() < 0.2:
        basic[row] = reversed_edge(basic[row])
    else:
        basic[row] = rng.choice(basic[row]), _any_end(rng, graph)
    return Representation(tuple(basic), graph.nonbasic)


_CHANGES: tuple[Callable[[Random, Representation], Representation], ...] = (
    _with_column,
    _with_branching_column,
    _with_moved_column,
    _with_moved_column,
    _with_split_node,
    _with_split_node,
    _with_moved_row,
)
