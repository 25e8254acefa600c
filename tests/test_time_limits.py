"""Every public function that takes a time limit, on an input that exceeds it.

The clock counts the lines of Python that run, so nothing here depends on the machine.
"""

import sys
from collections.abc import Iterator
from random import Random
from types import SimpleNamespace

import networkx as nx
import pytest

import binetkit
import experiments
import oracles
from binetkit import Matrix, UndecidedError, algebra, applications, network, procedures
from binetkit.algebra import labelling
from binetkit.model.program import Constraint, Program, Variable
from binetkit.support import worker
from tests import interface

N, LIMIT = 400, 400_000
# Between two looks at the clock there may be a few passes over the input, but nothing quadratic.
LONGEST_STRETCH = 200_000
CLOCKED = (
    "binetkit.support.deadline",
    "binetkit.applications.enumeration",
    "experiments.harness.runner",
)


def band(width, n=N):
    entries = (((j + k) % n, j, 1) for j in range(n) for k in range(width))
    return Matrix.from_entries((n, n), entries)


def scattered(rng):
    places = ((i, j) for j in range(2 * N) for i in rng.sample(range(N), 2))
    return Matrix.from_entries((N, 2 * N), ((i, j, rng.choice((1, -1))) for i, j in places))


BAND, RING, SCATTERED = band(3), band(2, N + 1), scattered(Random(0))
PATH = RING.submatrix(range(N), range(N))
TORUS = nx.grid_2d_graph(20, 20, periodic=True)
PROGRAM = Program(
    tuple(Variable(f"x{j}") for j in range(N)),
    tuple(Constraint(f"r{i}", row, 1, 1) for i, row in enumerate(band(7).T.numerators)),
)
WAY = {"pivots": [[0, 0]] * 10**3, "rows": list(range(N)), "columns": list(range(N))}
CALLS = [
    (algebra.canonical_form, band(3, 60), "pivots"),
    (algebra.canonical_form, SCATTERED, "scaling"),
    (algebra.canonical_form, band(5), "signs"),
    (algebra.canonical_form, Matrix(BAND, field="GF(3)")),
    (algebra.find_equivalence, band(3, 60), band(5, 60)),
    (algebra.find_minor, PATH, [[3]]),
    (algebra.three_connected_parts, PATH),
    (algebra.find_separation, band(7), 4),
    (applications.check_camion, BAND),
    (applications.check_camion_tree, TORUS, list(nx.dfs_edges(TORUS))),
    (applications.simp, SCATTERED),
    (applications.check_regularity, band(2, 15)),
    (applications.find_scaling, BAND),
    (applications.convert_program, PROGRAM),
    (applications.check_projective_planarity, TORUS),
    (applications.is_projective_planar, nx.complete_graph(40)),
    (binetkit.recognize, band(5)),
    (binetkit.is_binet, band(5)),
    (binetkit.recognize_signed_graphic, band(5)),
    (binetkit.is_signed_graphic, SCATTERED),
    (binetkit.representations, PATH),
    (binetkit.certify, band(5)),
    (binetkit.check_certificate, BAND, {"format": 1, "binet": False, "minor": WAY}),
    (network.recognize_network, PATH),
    (network.is_network, PATH),
    (procedures.r_cyclic, band(5), [0]),
    (procedures.half_binet, band(5), []),
    (procedures.decomposition, band(5), []),
    (procedures.bicyclic, Matrix([[*row, "1/2"] for row in band(2, 40).tolist()])),
    (procedures.central, band(5), 0, 1),
    (procedures.noncorelated, PATH, 0, 1),
    (oracles.decide, band(3, 40)),
    (oracles.decide, band(3, 6), "exhaustive"),
    (oracles.decide_signed_graphic, band(5)),
    (experiments.check_claims, "4.10"),
    (experiments.shrink, band(5)),
    (experiments.smallest_counterexample, binetkit.is_binet, [PATH] * 100),
]


class Clock:
    def __init__(self):
        self.lines = self.waited = self.last_look = self.longest = 0

    def trace(self, frame, event, argument):
        self.lines += 1
        if event == "call" and frame.f_code is worker._Worker.receive.__code__:
            self.waited += LIMIT  # Another process is at work.
        return self.trace

    def monotonic(self):
        self.longest, self.last_look = max(self.longest, self.lines - self.last_look), self.lines
        return self.lines + self.waited


def is_undecided(function, arguments, limit, monkeypatch):
    clock, before = Clock(), sys.gettrace()
    for name in CLOCKED:
        monkeypatch.setattr(f"{name}.time", SimpleNamespace(monotonic=clock.monotonic))
    sys.settrace(clock.trace)
    try:
        result = function(*arguments, time_limit=limit)
        list(result) if isinstance(result, Iterator) else bool(result)
    except UndecidedError:
        return True, clock
    finally:
        sys.settrace(before)
        clock.monotonic()
    return False, clock


@pytest.mark.parametrize("call", CALLS, ids=lambda call: call[0].__name__)
def test_a_limit_is_heeded_all_the_way(call, monkeypatch):
    function, *arguments = call
    monkeypatch.setattr(labelling, "mul", lambda a, b: a * b)  # For the clock to see.
    is_undecided(function, arguments, LIMIT, monkeypatch)  # For the imports.
    undecided, clock = is_undecided(function, arguments, LIMIT, monkeypatch)
    assert clock.longest < LONGEST_STRETCH
    # A function that is done by then must still heed a shorter limit.
    assert undecided or is_undecided(function, arguments, 1, monkeypatch)[0]


def test_no_public_function_is_left_out():
    timed = {
        path.split(":")[1]
        for path, parameters in interface.names().items()
        if any(parameter.startswith("time_limit") for parameter in parameters or ())
    }
    # There the limit is for one answer: see tests/experiments/harness/test_deciders.py.
    studies = {"run_crosscheck", "run_benchmark"}
    assert timed - studies == {function.__name__ for function, *_ in CALLS}


@pytest.mark.parametrize(
    ("matrix", "up_to"),
    [(band(3, 7), "signs"), (band(3, 7), "pivots"), (Matrix(band(3, 7), field="GF(3)"), "pivots")],
)
def test_a_long_labelling_is_the_same_in_a_process_that_can_be_killed(matrix, up_to, monkeypatch):
    form = algebra.canonical_form(matrix, up_to)
    monkeypatch.setattr(labelling, "_QUICK_TABLE", 0)
    monkeypatch.setattr(labelling, "_QUICK_WORDS", 0)
    monkeypatch.setattr(labelling, "graph_order", None)
    assert algebra.canonical_form(matrix, up_to, time_limit=600) == form
