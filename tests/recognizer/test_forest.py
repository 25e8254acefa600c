"""Forest finds the arcs of D' on request. The plain way is to try every pair of bonsais."""

import random
from collections import Counter

from binetkit.procedures import _read
from binetkit.recognizer import forest
from binetkit.recognizer.central.frame import Frame, Pair
from binetkit.recognizer.digraph import arc_labels, strong_components
from experiments.instances.questions.assembling import round_a_pair


def frames():
    for seed in range(500):
        question = round_a_pair(random.Random(seed), 3 + seed % 10)
        matrix = _read(question.matrix)[1]
        if (
            not matrix.with_half
            and not matrix.with_two & ~Pair.of(matrix, *question.rows).columns[0]
        ):
            yield Frame(matrix, Pair.of(matrix, *question.rows))


def test_the_arcs_and_layers_are_those_of_all_pairs():
    deepest = Counter()
    for frame in frames():
        bonsais = [chain[0] for chain in strong_components(frame.bonsais)]
        digraph = forest._Acyclic(bonsais, ())
        depths = {b: k for k, layer in enumerate(digraph.layers()) for b in layer}
        for child in bonsais:
            arcs = [(parent, path) for parent in bonsais for path in arc_labels(child, parent)]
            assert digraph.arcs(child, sum(b.rows for b in bonsais)) == arcs
            assert depths[child] == max((depths[parent] + 1 for parent, _ in arcs), default=0)
        deepest[min(2, max(depths.values(), default=0))] += 1
    assert min(deepest[k] for k in range(3)) > 10


def test_passing_over_the_full_bonsais_changes_no_forest(monkeypatch):
    def forests():
        return [forest.feasible_forest(bonsais, stems) for bonsais, stems in cases]

    cases = [(f.bonsais[k::step], f.stems) for f in frames() for k, step in ((0, 1), (1, 2))]
    found, arcs = forests(), forest._Acyclic.arcs
    # For each bonsai, the rows of the earlier layers, whether they have room or not.
    earlier = {}

    def layers(digraph, usual=forest._Acyclic.layers):
        earlier.clear()
        rows, all_layers = 0, usual(digraph)
        for layer in all_layers:
            earlier.update(dict.fromkeys(layer, rows))
            rows |= sum(bonsai.rows for bonsai in layer)
        return all_layers

    monkeypatch.setattr(forest._Acyclic, "layers", layers)
    monkeypatch.setattr(
        forest._Acyclic, "arcs", lambda d, b, rows: arcs(d, b, earlier.get(b, rows))
    )
    assert forests() == found and None in found and sum(map(bool, found)) > 100
