import random
from itertools import product

import pytest

from binetkit.catalog import example
from binetkit.model.matrix import as_matrix
from binetkit.sat.cnf import dimacs
from oracles.decision import refute
from oracles.proofs import Refutation
from tests.oracles.support import TRIANGLE


@pytest.fixture(scope="module")
def genuine():
    return refute(example("non-binet-3x4"))


def text(clauses):
    return "".join(" ".join(map(str, [*clause, 0])) + "\n" for clause in clauses)


def test_only_a_no_has_a_refutation(genuine):
    assert genuine.flaw() is None and refute(as_matrix(TRIANGLE)) is None


def test_a_damaged_proof_or_another_formula_is_refused(genuine):
    formula, proof = genuine.formula, genuine.proof
    assert "ends before" in Refutation(formula, proof.removesuffix("0\n")).flaw()
    assert "not terminated" in Refutation(formula, proof[:-4]).flaw()
    assert "step 1 " in Refutation(formula, "0\n").flaw()
    assert "does not follow" in Refutation(dimacs(as_matrix(TRIANGLE)), proof).flaw()
    assert "header" in Refutation(formula + "-1 0\n", proof).flaw()


def test_a_proof_may_define_a_variable():
    formula = "p cnf 2 4\n" + text(product((1, -1), (2, -2)))
    assert Refutation(formula, text([[3], [1, -3], []])).flaw() is None


def test_no_forgery_refutes_a_satisfiable_formula():
    rng, literals = random.Random(1), [1, 2, 3, -1, -2, -3]
    for _ in range(2000):
        true = {v * rng.choice((1, -1)) for v in (1, 2, 3)}
        drawn = [rng.sample(literals, rng.randint(1, 2)) for _ in range(5)]
        clauses = [clause for clause in drawn if true.intersection(clause)]
        steps = [["d", *clause] for clause in clauses if rng.random() < 0.5]
        steps += [rng.sample(literals, rng.randint(1, 2)) for _ in range(rng.randint(1, 2))]
        assert Refutation(text(clauses), text([*steps, []])).flaw().endswith("does not follow")
