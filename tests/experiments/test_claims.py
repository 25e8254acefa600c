import json
from functools import cache
from itertools import combinations, islice, product
from random import Random

import pytest
import sympy

from binetkit import InputError, procedures, verify
from binetkit.catalog import example
from binetkit.model.graph import Representation
from binetkit.results.checks import independent
from experiments.claims.chapters.ch04_binet import polyhedra
from experiments.claims.chapters.ch07_digraph import bonsais
from experiments.claims.checking import all_claims, check_claims, selected
from experiments.claims.claim import Case, Claim, Iff, Source
from experiments.claims.samples import Drawn
from experiments.instances import matrices, representations
from experiments.instances.matrices import parsed
from experiments.instances.small import changed, random_graph, random_matrix
from oracles.bases import second_ends

CLAIMS = {(c.statement, c.reading): c for c in all_claims() if isinstance(c, Claim)}
PER_CHAPTER = [1, 6, 7, 31, 6, 10, 23, 11, 9, 5, 44, 2]
REFUTED = [
    *((f"Lemma {number}", "") for number in ("4.10", "4.12", "11.20")),
    *((f"Proposition {number}", "") for number in ("7.15", "8.10", "11.22", "11.23")),
    *(
        (f"Theorem {number}", "")
        for number in ("5.6", "7.22", "7.23", "8.2", "10.2", "11.3", "11.4")
    ),
    ("Theorem 11.3", "only ω.4 repaired"),
]


# A claim is tried on the first 25 cases of seed 1, or else on so many of another seed: a rare
# hypothesis needs that to be met, and an equivalence to show both verdicts.
CASES = {
    "Theorem 6.1 running time": (1, 1),
    "Section 4.6 forbidden graphs": (3, 1),
    **{f"Theorem 11.{k} repaired": (200, 1) for k in range(1, 5)},
    "Theorem 4.17": (12, 1),
    "Theorem 11.33 repaired": (12, 1),
    **dict.fromkeys(["Lemma 6.3", "Lemma 7.9", "Lemma 11.39"], (60, 1)),
    **dict.fromkeys(["Lemma 6.4", "Lemma 7.7", "Proposition 11.19"], (25, 2)),
    **dict.fromkeys(["Lemma 11.10", "Lemma 11.11", "Lemma 11.13"], (25, 9)),
}


@cache
def first_cases(source, count, seed):
    return list(islice(source.make(Random(seed)), count))


def finding(key):
    count, seed = CASES.get(" ".join(key).strip(), (25, 1))
    return CLAIMS[key].judge(first_cases(CLAIMS[key].source, count, seed))


def test_every_numbered_statement_appears():
    names = {claim.statement for claim in all_claims()}
    numbered = [n.split()[1] for n in names if n.split()[0] not in ("Figure", "Section", "Chapter")]
    assert sorted(numbered) == sorted(
        f"{chapter}.{k}"
        for chapter, count in enumerate(PER_CHAPTER, 1)
        for k in range(1, count + 1)
    )
    assert len({(claim.statement, claim.reading) for claim in all_claims()}) == len(all_claims())


@pytest.mark.parametrize("key", CLAIMS, ids=" ".join)
def test_each_claim_has_its_expected_outcome(key):
    found = finding(key)
    assert (found.status, found.reason) == ("refuted" if key in REFUTED else "held", None)
    assert bool(found.errata) == (key in REFUTED)
    if key[0] in ("Theorem 11.2", "Theorem 11.4") and key[1] == "repaired":
        assert min(found.sides) >= 25


def judged(verdicts):
    cases = [
        Case(parsed("; ".join(["1"] * (len(verdicts) - k))), (k,)) for k in range(len(verdicts))
    ]
    claim = Claim("Lemma 0.1", "", Source("cases", list), lambda case: iter(verdicts[case.rows[0]]))
    return claim.judge(cases)


def test_verdicts_become_findings():
    held = judged([[True], [], [Iff(1, 2), Iff([], False)]])
    assert (held.status, held.cases, held.met, held.sides) == ("held", 3, 2, (1, 1))
    refuted = judged([[False], [True, Iff(True, False)], [True]])
    assert (refuted.status, refuted.failed, refuted.counterexample.rows) == ("refuted", 2, (1,))


@pytest.mark.parametrize(
    ("verdicts", "reason"),
    [([[], []], "No case met"), ([[Iff(True, True)]], "both sides true"), ([[Iff(0, 0)]], "false")],
)
def test_nothing_is_held_without_evidence(verdicts, reason):
    found = judged(verdicts)
    assert found.status == "not checked" and reason in found.reason


@pytest.mark.parametrize(
    ("name", "statement"),
    [
        ("decomposition", "Proposition 6.10"),
        ("r_cyclic", "Theorem 8.1"),
        ("half_binet", "Theorem 9.1"),
        ("bicyclic", "Theorem 10.1"),
        ("central", "Theorem 11.2"),
        ("noncorelated", "Theorem 11.33"),
    ],
)
@pytest.mark.parametrize("answer", [None, True])
def test_a_faulty_procedure_is_caught(name, statement, answer, monkeypatch):
    monkeypatch.setattr(procedures, name, lambda *_: answer)
    assert finding((statement, "repaired")).status == "refuted"


def test_a_faulty_oracle_refutes_the_closure_lemmas(monkeypatch):
    monkeypatch.setattr(matrices, "decide", lambda matrix, _: matrix.denominator == 1)
    for statement in "Lemma 4.4", "Theorem 4.5", "Lemma 4.7", "Theorem 4.13", "Theorem 4.18":
        assert finding((statement, "")).status == "refuted"


def test_a_missing_arc_of_d_is_caught(monkeypatch):
    monkeypatch.setattr(bonsais, "arc_labels", lambda *_: [])
    for statement in (
        "Proposition 7.14",
        "Theorem 7.20",
        "Theorem 7.21",
        "Lemma 11.21",
        "Figure 7.1",
    ):
        claim = CLAIMS[statement, ""]
        assert claim.judge(list(islice(claim.source.make(Random(2)), 80))).status == "refuted"


@pytest.mark.parametrize(
    ("statement", "entry"),
    [
        ("Section 4.1", "1/4"),
        ("Lemma 4.1", "2"),
        ("Lemma 4.9", "3"),
        ("Theorem 4.15", "3"),
        ("Theorem 12.1", "3"),
        ("Theorem 12.2", "3"),
    ],
)
def test_a_case_that_breaks_the_statement_is_caught(statement, entry):
    case = Drawn(parsed(entry), basis=representations.BasicGraph([((0, 1), (0, 1))]))
    assert CLAIMS[statement, ""].judge([case]).status == "refuted"


def all_bases(matrix):
    n, m = matrix.shape
    options = [[((i, 1),), *(((i, 1), end) for end in second_ends(i, n))] for i in range(n)]
    for edges in filter(independent, product(*options)):
        basis = representations.BasicGraph(edges)
        if verify(matrix, Representation(edges, tuple(basis.edge_of(matrix, j) for j in range(m)))):
            yield edges


@pytest.mark.parametrize("seed", range(20))
def test_the_enumeration_misses_no_basis(seed):
    rng = Random(seed)
    matrix = random_graph(rng, 3)[0] if seed else example("non-binet-3x4")
    matrix = changed(rng, matrix) if seed % 2 else matrix
    every = representations.representations(matrix)
    assert sorted(basis.edges for basis in every) == sorted(all_bases(matrix))
    found = representations.half_binet(matrix, [0])
    assert [b.edges for b in found] == [b.edges for b in every if not b.full and 0 in b.half_edges]
    for pair in combinations(range(matrix.shape[0]), 2):
        expected = [b.edges for b in every if b.cyclic and set(pair) in b.central.values()]
        assert [b.edges for b in representations.central(matrix, pair)] == expected


def test_the_kinds_of_the_triangle_and_of_a_path():
    triangle = example("triangle")
    assert {b.half_edges for b in representations.half_binet(triangle)} == {frozenset({0, 1, 2})}
    assert not representations.network_trees(triangle)
    trees = representations.network_trees(parsed("1 0; 1 1; 0 1"))
    assert {representations.alternating(tree, 0, 2) for tree in trees} == {True, False}
    assert {representations.alternating(tree, 0, 1) for tree in trees} == {False}


def test_determinants_agree_with_sympy():
    rng = Random(0)
    squares = [
        a
        for _ in range(150)
        if len({*(a := random_matrix(rng, 4, (0, 1, -2, matrices.HALF))).shape}) == 1
    ]
    assert [a.det() for a in squares] == [sympy.Matrix(a.tolist()).det() for a in squares]


def test_the_closure_cuts_off_an_odd_cycle_and_keeps_integral_points():
    system = polyhedra.boxed(example("triangle"), [0] * 6, [1] * 6)
    closed = polyhedra.closure(system)
    assert not polyhedra.is_integral(system) and polyhedra.is_integral(closed)
    for x in product((0, 1), repeat=3):
        assert (closed @ (*x, -1) <= 0).all() == (sum(x) <= 1)


def test_selection():
    def names(*asked):
        return {found.statement for found in selected(asked)}

    assert names("figure  8.1", "7.11") == {"Figure 8.1", "Lemma 7.11"}
    assert names("12") == {"Theorem 12.1", "Theorem 12.2", "Chapter 12"}
    with pytest.raises(InputError, match=r"no statement '4\.99'"):
        check_claims(["4.10", "4.99"])


def test_a_finding_depends_on_the_seed_alone():
    (alone,), (other,) = check_claims("5.3"), check_claims("5.3", seed=1)
    assert list(check_claims(["5.2", "5.3"]))[1] == alone != other


def test_a_refutation_is_a_finding_and_not_a_failure(run):
    result = run("claims", "4.10", "7.11")
    assert result.exit_code == 0
    assert result.stdout.startswith("Lemma 4.10: refuted\n")
    assert "Lemma 7.11: not checked" in result.stdout and "Reason: " in result.stdout
    assert "1 held, 1 refuted, 1 not checked" in result.stdout
    assert run("claims", "13").exit_code == 2


def test_json_carries_a_counterexample_that_can_be_recognized(run):
    printed, repaired = map(json.loads, run("claims", "4.10", "--json").stdout.splitlines())
    assert (printed["format"], printed["number"], printed["status"]) == (1, "4.10", "refuted")
    assert printed["counterexample"]["matrix"] == [[1, -1, 2, -2]]
    assert (repaired["status"], repaired["counterexample"]) == ("held", None)
    answer = run("recognize", "-", "--json", input=json.dumps(printed["counterexample"]))
    assert json.loads(answer.stdout)["binet"] is True
