import json

import pytest
from click.testing import CliRunner

from binetkit import InputError, Matrix, UndecidedError
from binetkit.algebra import canonical_form
from binetkit.cli.signed_graphic import signed_graphic
from binetkit.results import signed_graphic as decision
from binetkit.results.certificate import read_representation
from binetkit.sat import solving as sat
from binetkit.support.deadline import seconds_left

AG23 = "0 1 1 2 2 2\n2 1 2 0 1 2\n2 2 1 2 1 0\n"


def run(*arguments, input=AG23):
    return CliRunner().invoke(signed_graphic, ["-", *arguments], input, catch_exceptions=False)


def test_both_verdicts():
    yes = json.loads(run("--json", input="0 1 1 1\n1 0 1 1\n1 1 0 1").stdout)
    assert yes["signed_graphic"] is True and len(yes["signed_graph"]["edges"]) == 7
    graph = read_representation(yes["orientation"])
    assert not ((graph.B @ yes["ternary_matrix"] - graph.N) % 3).any()
    no = json.loads(run("--json").stdout)
    assert no["signed_graphic"] is False and no["obstruction"]["rows"] == [0, 1, 2]
    assert no["minor"]["pivots"] == [] and len(no["minor"]["matrix"][0]) == 5
    assert run("--no-obstruction").stdout.endswith("\nNot signed-graphic.\n")


def test_a_binet_matrix_needs_no_solver(monkeypatch):
    monkeypatch.delattr(sat, "find_basis")
    text = run("--binet", input="1/2 -1\n").stdout
    assert "e1   2   2" in text and "e1    loop" in text and "f1    half-edge" in text
    with pytest.raises(InputError, match="not binet"):
        run("--binet")


@pytest.mark.parametrize("options", [(), ("--binet",)])
def test_a_time_out_is_undecided(options):
    outcome = run(*options, "--time-limit", "0", "--json", input="1 1\n1 -1")
    assert outcome.exit_code == 3 and json.loads(outcome.stdout)["signed_graphic"] is None


@pytest.mark.parametrize("method", ["recognizer", "sat"])
def test_the_verdict_is_printed_before_the_evidence_is_sought(monkeypatch, method):
    printed = []

    def out_of_time(*_):
        assert printed[-1].endswith("Not signed-graphic.") and seconds_left() is not None
        raise UndecidedError

    monkeypatch.setattr("click.echo", lambda text, **_: printed.append(text))
    monkeypatch.setattr(decision, "minimal_subset", out_of_time)
    monkeypatch.setattr("binetkit.applications.signed_graphic.excluded_minor", out_of_time)
    outcome = run("--time-limit", "600", "--method", method)
    assert outcome.exit_code == 3 and "time limit ran out" in printed[-1]


def test_the_recognizer_is_the_default_and_a_solver_means_sat():
    chosen = (), ("--method", "sat"), ("--solver", "minisat22")
    methods = [json.loads(run("--json", *options).stdout)["method"] for options in chosen]
    assert methods == ["recognizer", "sat", "sat"]
    with pytest.raises(InputError, match="--solver goes with"):
        run("--method", "recognizer", "--solver", "minisat22")


@pytest.mark.parametrize(
    "text",
    [
        "a b +\nb c -\na c +\nc a -\n",
        "1 2 1\n2 3 -1\n1 3 1\n3 1 -1\n",
        "\ufeffsign;from;to\r\n+;a;b\r\n−;b;c\r\n+;a;c\r\n-;c;a\r\n",
        "u,v,weight\n1,2,1.0\n2,3,-1.0\n1,3,1.0\n3,1,-1.0\n",
        "source,target,weight,sign\na,b,7,+\nb,c,1,-\na,c,-1,+\nc,a,2,-\n",
        "0 1 {'sign': 1}\n1 2 {'sign': -1}\n0 2 {'sign': 1}\n2 0 {'sign': np.int64(-1)}\n",
    ],
)
def test_a_signed_edge_list(text):
    # Only the last edge closes a positive triangle with the first two.
    record = json.loads(run("--graph", "--json", input=text).stdout)
    assert [bool(entry) for (entry,) in record["matrix"]] == [True, True, False]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a b +\nb c\n", "line 2: which is the sign"),
        ("a b 1\nb c 2\n", "line 2: a sign is"),
        ("a b 1 -1\nb c 1 1\n", "line 1: which is the sign"),
        ("E~~w\n", "signs are not read from graph6"),
    ],
)
def test_a_missing_or_doubtful_sign_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        run("--graph", input=text)


def test_the_saved_graph_has_the_same_matroid(tmp_path):
    table, saved = ",=x,y,z,loose\nr,1,1,1,0\ns,1,2,0,0\nt,0,1,1,0\n", tmp_path / "edges.csv"
    first = run("--json", "-o", saved, "--draw", tmp_path / "g.dot", input=table)
    assert "'=x" in saved.read_text() and "(−)" in (tmp_path / "g.dot").read_text()
    again = run("--graph", "--json", input=saved.read_text())
    one, other = (
        Matrix(json.loads(each.stdout)["ternary_matrix"], field="GF(3)") for each in (first, again)
    )
    assert canonical_form(one) == canonical_form(other)
    with pytest.raises(InputError, match="--force"):
        run("-o", saved, input=table)
    assert "no signed graph" in run("-o", tmp_path / "none.csv").stderr
