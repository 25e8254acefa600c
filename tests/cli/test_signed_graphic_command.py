import json

import pytest
from click.testing import CliRunner

from binetkit import InputError, UndecidedError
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


def test_the_verdict_is_printed_before_the_evidence_is_sought(monkeypatch):
    printed = []

    def out_of_time(*_):
        assert printed[-1].endswith("Not signed-graphic.") and seconds_left() is not None
        raise UndecidedError

    monkeypatch.setattr("click.echo", lambda text, **_: printed.append(text))
    monkeypatch.setattr(decision, "minimal_subset", out_of_time)
    assert run("--time-limit", "600").exit_code == 3 and "time limit ran out" in printed[-1]
