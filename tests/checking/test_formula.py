from itertools import product
from random import Random

import pytest
from pysat.solvers import Solver

from binetkit import InternalError
from binetkit.checking.fields import Invalid
from binetkit.checking.formula import check_refutation
from binetkit.sat.hints import hinted


def random_clauses(rng, variables, count, widths):
    literals = [sign * x for x in range(1, variables + 1) for sign in (1, -1)]
    return [rng.choices(literals, k=rng.choice(widths)) for _ in range(count)]


def accepted(clauses, steps):
    try:
        check_refutation(clauses, steps)
    except Invalid:
        return False
    return True


def test_random_hints_refute_only_what_has_no_model():
    rng, refuted = Random(0), 0
    for _ in range(6000):
        clauses = random_clauses(rng, 2, 4, (1, 1, 2))
        lemmas = [*random_clauses(rng, 2, rng.randrange(2), (1, 2)), []]
        steps = [(lemma, rng.choices(range(-1, 6), k=rng.randrange(5))) for lemma in lemmas]
        if accepted(clauses, steps):
            refuted += 1
            assert not any(
                all({*c} & {*true} for c in clauses) for true in product((1, -1), (2, -2))
            )
    assert refuted > 100


@pytest.mark.parametrize(
    "steps", [[], [([], [])], [([], [1])], [([1], [1])], [([], [2])], [([0], [0]), ([], [2])]]
)
def test_a_step_cannot_lean_on_itself_or_stop_early(steps):
    assert not accepted([[1], [1, 2]], steps)


def test_a_solvers_proof_gets_its_hints():
    rng, refuted = Random(0), 0
    for _ in range(60):
        clauses = random_clauses(rng, 20, 100, (1, *[2] * 10, *[3] * 80))
        with Solver(name="glucose4", bootstrap_with=clauses, with_proof=True) as solver:
            if solver.solve():
                with pytest.raises(InternalError):
                    hinted(clauses, [])
                continue
            lines = [line.split()[:-1] for line in solver.get_proof() if line[0] != "d"]
        steps = hinted(clauses, [list(map(int, line)) for line in lines])
        assert accepted(clauses, steps) and not accepted(clauses, steps[:-1])
        refuted += 1
    assert 20 < refuted < 60
