"""Matrices with known answers, and checks that use nothing of the oracles."""

import os
import random
import signal
import subprocess
import sys
import tempfile
from fractions import Fraction

import numpy as np

from binetkit.model.graph import Representation
from binetkit.model.matrix import as_matrix
from binetkit.model.weights import binet_matrix
from binetkit.results.checks import independent

HALF = Fraction(1, 2)
ENTRIES = [0, HALF, -HALF, 1, -1, 2, -2]
TRIANGLE = [[1, 0, 1], [1, 1, 0], [0, 1, 1]]
DETERMINANT_3 = [[1, 1, 1, 0], [1, 1, 0, 1], [1, 0, 1, 1], [0, 1, 1, 1]]


def planted(seed, n, m):
    """A matrix read off a random bidirected graph."""
    rng = random.Random(seed)

    def end(below=n):
        return rng.randrange(below), rng.choice((1, -1))

    while True:
        basic = [((i, rng.choice((1, -1))), end(i if i > 2 else min(3, n))) for i in range(n)]
        if independent(basic):
            break
    rng.shuffle(basic)
    nonbasic = [(end(), end())[: rng.choice((1, 2, 2, 2))] for _ in range(m)]
    return binet_matrix(Representation(tuple(basic), tuple(nonbasic)))


def check_evidence(matrix, result):
    a, graph = as_matrix(matrix).to_numpy(), result.representation
    assert (abs(np.hstack([graph.B, graph.N])).sum(axis=0) <= 2).all()
    assert round(np.linalg.det(graph.B)) != 0
    assert (graph.B @ a == graph.N).all()


def worker_id():
    return os.getpid()


def spin():
    """Like a solver in C: deaf to Ctrl-C, and never releasing the interpreter's lock."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sum(range(10**15))


def spin_and_signal(caller, number, report):
    """Start an outside program and leave a scratch file, as PuLP does, then signal the caller."""
    child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
    with open(report, "w") as file:
        print(os.getpid(), child.pid, tempfile.mkstemp()[1], file=file)
    os.kill(caller, number)
    spin()


def crash():
    os.kill(os.getpid(), signal.SIGKILL)


def fail():
    raise KeyError("a fault in a library")
