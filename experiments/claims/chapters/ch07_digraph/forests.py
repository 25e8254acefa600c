"""Feasible forests of D (section 7.4), and the outputs of the procedure Forest (section 7.5)."""

from collections.abc import Container, Iterator, Sequence
from itertools import combinations

from binetkit.recognizer.bonsai import Load
from binetkit.recognizer.forest import feasible_forest
from binetkit.support.bitset import bitset, members
from experiments.claims.chapters.ch07_digraph.bonsais import Bonsai, Digraph, Forest, Slot, above
from experiments.faults.printed_forest import printed_outputs
from experiments.instances.matrices import Rows


def _fits(forest: Forest, slot: Slot, *more: Bonsai) -> bool:
    """Π₁* at one slot, with further bonsais there."""
    hung = [*more, *(bonsai for bonsai, place in forest.items() if place == slot)]
    return all(
        sum(b.g(j) for b in hung) <= (slot[0].g(j, slot[1]) if slot else 2)
        for bonsai in hung
        for j in bonsai.columns
    )


def _is_path(forest: Forest, among: Sequence[Bonsai], j: int) -> bool:
    """Whether these bonsais induce a β-path, for β = j."""
    heads = [slot[0] if (slot := forest[b]) and slot[0] in among else None for b in among]
    return len(set(heads)) == len(heads) and all(bonsai.g(j) == 1 for bonsai in among)


def _has_one_stem(forest: Forest, columns: Container[int]) -> bool:
    used = {j for bonsai in forest for j in bonsai.columns if j in columns}
    return all(_is_path(forest, [b for b in forest if j in b.columns], j) for j in used)


def _split_pairs(d: Digraph, bonsai: Bonsai) -> Iterator[tuple[int, int]]:
    """The pairs of columns with different intervals and paths of one class."""
    for j, k in combinations(sorted(bonsai.columns), 2):
        if d.intervals[j] != d.intervals[k] and bonsai.alike(
            bonsai.paths_of[j][0], bonsai.paths_of[k][0]
        ):
            yield j, k


def _is_forest(d: Digraph, forest: Forest) -> bool:
    in_d = all(slot is None or slot in d.arcs[bonsai] for bonsai, slot in forest.items())
    return in_d and all(_fits(forest, slot) for slot in forest.values())


def is_feasible(d: Digraph, forest: Forest) -> bool:
    """Π₁, Π₂ and Π₃."""
    if not (_is_forest(d, forest) and _has_one_stem(forest, d.with_half)):
        return False
    pairs = {bonsai: set(_split_pairs(d, bonsai)) for bonsai in forest}
    return all(
        any(_is_path(forest, [b for b in forest if pair in pairs[b]], j) for j in pair)
        for pair in set().union(*pairs.values())
    )


def _one_sided(d: Digraph) -> set[int]:
    return {j for j, interval in d.intervals.items() if len(interval) == 1}


def is_right_feasible(d: Digraph, forest: Forest) -> bool:
    """Π₁ and Π₂′."""
    return _is_forest(d, forest) and _has_one_stem(forest, _one_sided(d))


def spanning_forests(d: Digraph, among: Sequence[Bonsai]) -> Iterator[Forest]:
    """Those that satisfy Π₁, by backtracking."""

    def grow(forest: Forest) -> Iterator[Forest]:
        if len(forest) == len(among):
            yield forest
            return
        bonsai = among[len(forest)]
        for slot in [*(arc for arc in d.arcs[bonsai] if arc[0] in among), None]:
            if _fits(forest, slot, bonsai) and not (slot and bonsai in above(forest, slot[0])):
                yield from grow(forest | {bonsai: slot})

    return grow({})


def forest_outputs(d: Digraph, right: bool, repaired: bool) -> Iterator[Forest | None]:
    """What Forest can give, for RCyclic or for CentralII. None is a stop, or no forest.

    As printed it runs on D′, with every truth assignment. Repaired, it is the recognizer's.
    """
    outer = {bonsai.inner: bonsai for bonsai in (d.bonsais if repaired else d.acyclic)}
    single = _one_sided(d) if right else d.with_half
    stems = Load(bitset(d.intervals), bitset(d.intervals.keys() - single))
    roots = {b.inner for b in d.bonsais if right or len({d.intervals[j] for j in b.columns}) == 1}
    given = list(outer), stems, roots.__contains__
    for found in [feasible_forest(*given)] if repaired else printed_outputs(*given):
        yield (
            None
            if found is None
            else {
                outer[b]: slot and (outer[slot[0]], Rows(members(slot[1])))
                for b, slot in found.items()
            }
        )
