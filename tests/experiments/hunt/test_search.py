"""The generators tell the truth, and the judges catch each kind of fault."""

from dataclasses import replace
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from binetkit import catalog, is_binet
from binetkit.model.matrix import as_matrix
from binetkit.recognizer.twosat import TwoSat
from binetkit.results.checks import fault
from experiments.faults.printed import PATCHES
from experiments.harness.procedures import (
    BICYCLIC,
    CENTRAL,
    DECOMPOSITION,
    HALF_BINET,
    PROCEDURES,
    RECOGNIZE,
    SIGNED,
)
from experiments.hunt import judging
from experiments.hunt.choices import free_choices
from experiments.hunt.failures import smallest
from experiments.hunt.judging import Found, Terms, fault_of
from experiments.hunt.probes import Trace, traced
from experiments.hunt.search import Corpus, Search, fresh, varied
from experiments.instances.periodic import Line, Link, Pattern, Shape, any_pattern
from experiments.instances.questions.assembling import round_a_pair
from experiments.instances.questions.matrices import disguise
from experiments.instances.questions.question import Question, answered_by

# Binet, and only through a truth assignment of Λ.
ONLY_CENTRAL = as_matrix([[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 0], [1, 0, 0, 1], [0, 1, 0, 1]])
HUNTED = [name for name in PROCEDURES if name not in (DECOMPOSITION, SIGNED)]
TERMS = Terms(0, 0, 60)


def planted_question(rng, procedure):
    while True:
        question = fresh(rng, CENTRAL if procedure == RECOGNIZE else procedure)
        if question.graph and question.is_valid():
            return replace(question, procedure=procedure)


@settings(max_examples=100)
@given(st.integers(0, 10**6), st.sampled_from(HUNTED))
def test_a_variation_keeps_its_graph_true(seed, procedure):
    rng = Random(seed)
    question = planted_question(rng, procedure)
    while question.graph:
        assert question.is_valid() and fault(question.matrix, question.graph) is None
        question = varied(rng, question)


@given(st.integers(0, 10**6))
def test_a_graph_follows_a_disguise_both_ways(seed):
    rng = Random(seed)
    question = replace(planted_question(rng, CENTRAL), procedure=RECOGNIZE)
    disguised = disguise(rng, question)
    assert fault(disguised.twin.matrix, disguised.twin.graph) is None
    assert disguised.undone(disguised.twin.graph) == question.graph


def test_assembled_matrices_are_planted_or_near_misses():
    made = [round_a_pair(Random(seed), 5) for seed in range(200)]
    answers = {(bool(q.graph), bool(judging.ask(q, 60))) for q in made if q.is_valid()}
    assert answers == {(True, True), (False, True), (False, False)}


def test_a_graph_answers_only_the_questions_of_its_kind():
    graph = judging.ask(Question(CENTRAL, ONLY_CENTRAL, (0, 1)), 60)
    asked = {(q.procedure, q.rows) for q in answered_by(ONLY_CENTRAL, graph)}
    assert {(RECOGNIZE, ()), (CENTRAL, (0, 1))} <= asked
    assert not {name for name, _ in asked} & {HALF_BINET, BICYCLIC}
    assert not Question(CENTRAL, ONLY_CENTRAL, (2, 3), graph).is_valid()


def test_free_choices_reach_every_model_and_are_then_taken_back():
    formula, solve, models = TwoSat(3), TwoSat.solve, set()
    formula.require("either", 1, 2)
    for seed in range(1, 80):
        with free_choices(seed):
            models.add(tuple(formula.solve()))
    assert len(models) == 6 and all(one or other for one, other, _ in models)
    assert TwoSat.solve is solve


def test_tracing_changes_no_verdict_and_leaves_nothing_behind():
    matrices = [catalog.example(name) for name in ("cyclic", "bicyclic", "central", "k4")]
    verdicts, code = list(map(is_binet, matrices)), TwoSat.solve.__code__
    with traced() as trace:
        assert list(map(is_binet, matrices)) == verdicts
    length = len(trace)
    is_binet(ONLY_CENTRAL)
    assert 0 < length == len(trace) and TwoSat.solve.__code__ is code


def test_the_corpus_favours_the_question_of_a_rare_feature():
    corpus, rng = Corpus(), Random(0)
    common, rare = (Question(CENTRAL, ONLY_CENTRAL, rows) for rows in ((0, 1), (2, 3)))
    assert [corpus.add(common, [1]) for _ in range(50)] == [True] + [False] * 49
    assert corpus.add(rare, [2])
    assert [corpus.parent(rng) for _ in range(100)].count(rare) > 90


def test_each_kind_of_fault_is_told(monkeypatch):
    question = Question(RECOGNIZE, ONLY_CENTRAL)
    planted = replace(question, graph=judging.ask(question, 60))
    assert fault_of(planted, TERMS) is None
    assert fault_of(Question(RECOGNIZE, catalog.example("k4")), TERMS) is None
    monkeypatch.setattr(TwoSat, "solve", lambda _: None)
    assert fault_of(planted, TERMS).kind == judging.MISS
    assert fault_of(question, TERMS).kind == judging.BAD_MINOR
    monkeypatch.setattr(TwoSat, "solve", lambda _: 1 / 0)
    assert fault_of(question, TERMS).kind == judging.CRASH
    monkeypatch.setattr(TwoSat, "solve", lambda _: [None for _ in iter(int, 1) if False])
    assert fault_of(question, Terms(0, 0, 0.05), minor=False).kind == judging.HANG


def test_a_graph_of_another_kind_is_a_fault(monkeypatch):
    monkeypatch.setitem(PROCEDURES, CENTRAL, PROCEDURES[RECOGNIZE])
    assert fault_of(Question(CENTRAL, ONLY_CENTRAL, (2, 3)), TERMS).kind == judging.BAD_GRAPH


def test_a_verdict_that_changes_in_disguise_is_a_miss_with_a_graph(monkeypatch):
    sound, trace = PROCEDURES[CENTRAL], Trace()

    def fickle(matrix, *rest):
        trace.append(0)
        return None if matrix == ONLY_CENTRAL else sound(matrix, *rest)

    monkeypatch.setitem(PROCEDURES, CENTRAL, fickle)
    with pytest.raises(Found) as raised:
        Search("0", trace, 60).examine(Question(CENTRAL, ONLY_CENTRAL, (0, 1)))
    question, kind, _ = raised.value.fault
    assert kind == judging.MISS and fault(ONLY_CENTRAL, question.graph) is None


@pytest.mark.parametrize("name", ["I_k", "omega.4", "delta.4"])
def test_a_printed_fault_is_found_and_shrunk(name):
    with PATCHES[name].applied():
        with traced() as trace, pytest.raises(Found) as raised:
            search = Search("0", trace, 60)
            for _ in range(20_000):
                search.step()
        small = smallest(TERMS, raised.value.fault)
        assert fault_of(small.question, TERMS) == small
        parts = (small.question.without(line) for line in range(small.question.size))
        kinds = [found.kind for p in parts if p.is_valid() and (found := fault_of(p, TERMS))]
        assert small.kind not in kinds
    assert fault_of(small.question, TERMS) is None


def test_a_seed_gives_the_same_search_and_no_false_alarm():
    with traced() as trace:
        one, other = Search("1", trace, 60), Search("1", trace, 60)
        asked = [one.step() for _ in range(200)]
        assert asked == [other.step() for _ in range(200)]
    assert {question.procedure for question in asked} == set(HUNTED)


def test_a_pattern_repeats_its_cell():
    circulant = Pattern(links=(Link(0, 0, Shape.SAME, 1), Link(0, 0, Shape.NEXT, 1)))
    assert circulant.matrix(3).tolist() == [[1, 1, 0], [0, 1, 1], [1, 0, 1]]
    assert replace(circulant, closed=False).matrix(3).tolist() == [[1, 1, 0], [0, 1, 1], [0, 0, 1]]
    links = Link(0, 0, Shape.UP_TO, 1), Link(1, 0, Shape.ALL, -1)
    fan = Pattern((Line(None), Line(0.0)), links=links)
    assert fan.matrix(3).tolist() == [[1, 1], [0, 1], [-1, -1]]
    assert all(23 < any_pattern(Random(seed)).matrix(30).shape[0] <= 30 for seed in range(30))
