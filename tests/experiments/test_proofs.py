"""Lemmas of docs/background/proofs.md, on random instances that meet only their hypotheses."""

from itertools import combinations, islice, permutations, product
from random import Random
from typing import NamedTuple

import networkx as nx

from experiments.claims.chapters.ch11_central.sides import CENTRAL


class Link(NamedTuple):
    """A directed tree with the nodes in and out, and each column's path in it, as its nodes."""

    entry: int
    exit: int
    paths: dict

    def crossed(self, columns):
        through = [self.paths.get(j, []) for j in columns]
        return all(p and (p[0], p[-1]) == (self.entry, self.exit) for p in through)

    def own(self, k):
        return [j for j in self.paths if j[0] == k]


def random_link(rng, columns, first_node, hung):
    """Each column is a pair: k for its set S_k, and a number."""
    tree = nx.DiGraph()
    for node in range(first_node + 1, first_node + rng.randint(2, 4)):
        tree.add_edge(*rng.sample([node, rng.randrange(first_node, node)], 2))
    entry, exit = rng.choice(list(tree.edges) if rng.random() < 0.7 else list(product(tree, tree)))
    exit = entry if hung else exit
    every = [p for _, paths in nx.shortest_path(tree) for p in paths.values() if len(p) > 1]
    allowed = {
        0: [] if hung else every,
        1: [p for p in every if p[0] == entry],
        2: [p for p in every if p[-1] == exit],
    }
    met = [j for j in columns if allowed[j[0]] and rng.random() < 0.7]
    return Link(entry, exit, {j: rng.choice(allowed[j[0]]) for j in met})


def meets_lemma_3(series, hung, columns):
    return (
        all(h.own(1) and h.own(2) for h in hung)
        and all(a.crossed(b.own(1)) and b.crossed(a.own(2)) for a, b in combinations(series, 2))
        and all(
            any(c.crossed(h.own(k)) and not c.paths.keys() & h.own(3 - k) for k in (1, 2))
            for h, c in product(hung, series)
        )
        and not any(a.paths.keys() & b.paths.keys() for a, b in combinations(hung, 2))
        and all(c.crossed(j for j in columns if j[0] == 0) for c in series)
    )


def is_sound(series, hung, columns, entry_of):
    """Build the left side as the proof does, with w_i = -1 - i, and count the left ends."""
    name = {}
    for i, link in enumerate(series):
        name[link.entry] = name.get(("w", i), -1 - i)
        name["w", i + 1] = name.setdefault(link.exit, -2 - i)
    w = [name.get(("w", i), -1) for i in range(len(series) + 1)]
    for link in hung:
        name[link.entry] = w[sum(c.crossed(link.own(1)) for c in series)]
    for j in columns:
        terms = [(w[0], j[0] != 2), (w[-1], -(j[0] != 1))]
        for link in (link for link in series + hung if j in link.paths):
            first, *_, last = (name.get(node, node) for node in link.paths[j])
            terms += [(last, entry_of(j)), (first, -entry_of(j))]
        ends = sum(abs(sum(x for v, x in terms if v == node)) for node in dict(terms))
        if ends != (j[0] != 0):
            return False
    return True


def random_instance(rng):
    columns = list(product((1, 2), range(rng.randint(1, 3)))) + [(0, 0)] * rng.randrange(2)
    series, hung = [], []
    for k in range(rng.randint(0, 60)):
        group = rng.choice((series, hung))
        place = rng.randint(0, len(group))
        group.insert(place, random_link(rng, columns, 10 * k, group is hung))
        if len(series) > 3 or not meets_lemma_3(series, hung, columns):
            del group[place]
    return series, hung, columns


def test_lemma_3_holds_for_ones_and_fails_with_a_two():
    rng = Random(0)
    instances = [random_instance(rng) for _ in range(200)]
    assert {(len(s), len(h)) for s, h, _ in instances} >= set(product(range(4), range(2)))
    assert all(is_sound(*instance, lambda j: 1) for instance in instances)
    assert not all(is_sound(*instance, lambda j: 1 + (j[0] == 0)) for instance in instances)


def test_lemma_6_gives_an_arc_to_each_bonsai_on_the_way():
    origins = set()
    for case in islice(CENTRAL.make(Random(1)), 80):
        frame, sides = case.digraph, nx.Graph()
        for row, ((u, _), (v, _)) in enumerate(case.basis.edges):
            if row not in case.rows:
                sides.add_edge(u, v, row=row)
        for bonsai in frame.bonsais:
            if case.is_right(bonsai):
                origin = -1
            elif bonsai in frame.dominated and bonsai not in frame.covered:
                origin = 0 if frame.own(bonsai, 1) else -2
            else:
                continue
            paths = nx.shortest_path(sides, case.walk[origin])
            nodes = min((paths[v] for v in case.basis.nodes(bonsai.rows)), key=len)
            way = {sides.edges[pair]["row"] for pair in nx.utils.pairwise(nodes)}
            assert bonsai.rooted
            for other in map(frame.holding, way):
                assert (other, other.rows & way) in frame.arcs[bonsai]
                origins.add(origin)
    assert origins == {0, -1, -2}


def test_lemma_7_holds_for_points_and_bonsais_with_an_edge_of_the_cycle_only():
    outcomes = set()
    for case in (one.initialized() for one in islice(CENTRAL.make(Random(1)), 200)):
        frame, cycle = case.digraph, {*case.walk}
        touching = [b for b in case.on_side(right=False) if case.basis.nodes(b.rows) & cycle]
        for bonsai, other in permutations(touching, 2):
            along, mine, theirs = other.rows & case.core, case.span(bonsai), case.span(other)
            for k, before in (1, theirs[0] < mine[0]), (2, theirs[-1] > mine[-1]):
                parts = {other.part(j) for j in frame.own(bonsai, k)}
                kind = "edge" if len(mine) > 1 else "point" if bonsai in frame.shared else "other"
                if parts and before and along:
                    outcomes.add((kind, parts == {along}))
                elif kind == "point":
                    assert not any(parts)
    assert outcomes == {("edge", True), ("point", True), ("other", True), ("other", False)}
