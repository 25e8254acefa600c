"""Changes to a matrix itself: near misses, whose verdict is open, and disguises, which keep it."""

from dataclasses import dataclass, replace
from random import Random

from binetkit.model.graph import Representation, reversed_edge
from binetkit.model.matrix import lowest_terms
from binetkit.model.pivoting import pivot
from experiments.harness.procedures import CENTRAL, RECOGNIZE
from experiments.instances.questions.question import Question


def near_miss(rng: Random, question: Question) -> Question:
    """Change an entry, perhaps in a new copy of its line, or splice two columns."""
    (n, m), scale = question.matrix.shape, 2 // question.matrix.denominator
    if not scale:
        return question
    columns = [{i: v * scale for i, v in c.items()} for c in question.matrix.numerators]
    i, j, kind = rng.randrange(n), rng.randrange(m), rng.random()
    if kind < 0.15:
        for column in columns:
            if i in column and rng.random() < 0.7:
                column[n] = column[i]
        i, n = n, n + 1
    elif kind < 0.45:
        columns.append(dict(columns[j]))
        j = m
    if rng.random() < 0.25:
        one, other = columns[j], rng.choice(columns)
        spliced = {row: rng.choice((one, other)).get(row, 0) for row in sorted(one | other)}
        columns[j] = {row: value for row, value in spliced.items() if value}
    elif rng.random() < 0.08:
        columns[j][i] = rng.choice((2, 4) if question.procedure == CENTRAL else (1, 2, 4))
    elif not columns[j].pop(i, 0):
        columns[j][i] = -2 if question.procedure == RECOGNIZE and rng.random() < 0.2 else 2
    return replace(question, matrix=lowest_terms(n, columns, 2), graph=None)


@dataclass(frozen=True)
class Disguise:
    """Line k of `twin`, rows before columns, is the original's line `lines[k]` times `signs[k]`."""

    twin: Question
    lines: list[int]
    signs: list[int]

    def undone(self, graph: Representation) -> Representation:
        """The original's graph from the twin's."""
        places = sorted(range(len(self.lines)), key=self.lines.__getitem__)
        return _relabelled(graph, places, [self.signs[k] for k in places])


def disguise(rng: Random, question: Question) -> Disguise:
    """Permute the lines. For `recognize`, which takes any entries, also pivot and sign."""
    matrix, (n, m) = question.matrix, question.matrix.shape
    lines, signs = list(range(n + m)), [1] * (n + m)
    if question.procedure == RECOGNIZE:
        signs = rng.choices((1, -1), k=n + m)
        for j in rng.choices(range(m), k=rng.choice((0, 1, 3, n))):
            if matrix.numerators[j]:
                i = rng.choice(sorted(matrix.numerators[j]))
                matrix = pivot(matrix, i, j)
                lines[i], lines[n + j] = lines[n + j], lines[i]
    rows, columns = rng.sample(range(n), n), rng.sample(range(m), m)
    lines = [lines[i] for i in rows] + [lines[n + j] for j in columns]
    matrix = matrix.submatrix(rows, columns).scaled(signs[:n], signs[n:]).with_labels(None, None)
    aim = [rows.index(row) for row in question.rows]
    rng.shuffle(aim)
    graph = question.graph and _relabelled(question.graph, lines, signs)
    return Disguise(replace(question, matrix=matrix, rows=tuple(aim), graph=graph), lines, signs)


def _relabelled(graph: Representation, lines: list[int], signs: list[int]) -> Representation:
    """A pivot exchanges two edges and a sign reverses one, so the graph itself stays."""
    old = graph.basic + graph.nonbasic
    new = [old[k] if s > 0 else reversed_edge(old[k]) for k, s in zip(lines, signs, strict=True)]
    return Representation(tuple(new[: graph.nodes]), tuple(new[graph.nodes :]))
