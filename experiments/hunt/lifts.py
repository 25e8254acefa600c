"""One guided search in the recognizer of signed-graphic matroids."""

import ast
from contextlib import AbstractContextManager
from dataclasses import replace
from random import Random

from binetkit.model.fields import GF3
from binetkit.model.matrix import Matrix
from binetkit.model.pivoting import pivot
from experiments.faults.code import lift_sources
from experiments.harness.procedures import SIGNED
from experiments.hunt.judging import ask
from experiments.hunt.probes import Trace, traced
from experiments.hunt.search import Corpus
from experiments.instances import signed
from experiments.instances.questions.question import Question


def traced_lift() -> AbstractContextManager[Trace]:
    return traced({path: ast.parse(text) for path, text in lift_sources().items()})


class LiftSearch:
    """As `Search`. A wrong "no" shows by its minor, which SAT then represents."""

    def __init__(self, seed: str, trace: Trace, time_limit: float) -> None:
        self.rng, self._trace, self._time_limit = Random(seed), trace, time_limit
        self.corpus, self.asked = Corpus(), 0

    def step(self) -> Question:
        rng = self.rng
        if self.corpus.smallest and rng.random() < 0.5:
            matrix, is_member = _varied(rng, self.corpus.parent(rng))
        else:
            nodes = rng.randint(4, rng.choice((8, 12, 20)))
            matrix, is_member = signed.signed_case(rng.choice(signed.FAMILIES), rng, nodes)
        question = Question(SIGNED, matrix)
        self._trace.clear()
        self.asked += 1
        graph = ask(question, self._time_limit)
        features = [2 * feature + bool(graph) for feature in self._trace.features()]
        is_new = self.corpus.add(answered := replace(question, graph=graph), features)
        # A minor costs a few verdicts for each line.
        if not graph and (is_member or is_new or rng.random() * question.size < 0.5):
            ask(question, self._time_limit, minor=True)
        return answered


def _varied(rng: Random, parent: Question) -> tuple[Matrix, bool | None]:
    """After a few changes, and whether it is still known to be signed-graphic."""
    matrix, is_member = parent.matrix, True if parent.graph else None
    for _ in range(rng.randint(1, 4)):
        (n, m), entries, chance = matrix.shape, list(matrix.entries()), rng.random()
        if chance < 0.5 and entries:
            matrix = pivot(matrix, *rng.choice(entries)[:2])
        elif chance < 0.75 and min(n, m) > 2:
            matrix = Question(SIGNED, matrix).without(rng.randrange(n + m)).matrix
        elif chance < 0.85 or not n:
            matrix, is_member = matrix.T, None
        else:
            entries += ((i, m, rng.randint(1, 2)) for i in rng.sample(range(n), rng.randint(1, n)))
            matrix, is_member = Matrix.from_entries((n, m + 1), entries, GF3), None
    return matrix, is_member
