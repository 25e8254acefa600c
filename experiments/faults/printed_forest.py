"""The procedure Forest of section 7.5 as it is printed, with its own layers and clauses."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations

from pysat.solvers import Minisat22

from binetkit.recognizer.bonsai import Bonsai, Load
from binetkit.recognizer.digraph import arc_labels, strong_components
from binetkit.recognizer.forest import Forest, Slot, _tip

Room = dict[Slot, Load]
Legal = dict[Bonsai, list[Slot]]


def printed_outputs(
    acyclic: Sequence[Bonsai], stems: Load, may_be_root: Callable[[Bonsai], bool]
) -> Iterator[Forest | None]:
    """Forest(D', V₀) under each choice of truth assignments, the least first. None is a stop."""
    arcs = {b: [(top, path) for top in acyclic for path in arc_labels(b, top)] for b in acyclic}
    early = [b for b in acyclic if not (arcs[b] and may_be_root(b)) or b.load.once & ~stems.twice]

    def grow(forest: Forest) -> Iterator[Forest | None]:
        spanning = [b for b in early if b not in forest]
        waiting = spanning or [b for b in acyclic if b not in forest]
        if not waiting:
            yield forest
            return
        room = _room(forest, stems)[0]
        layer = [b for b in waiting if all(top in forest for top, _ in arcs[b])]
        legal: Legal = {b: [arc for arc in arcs[b] if b.load.fits(room[arc])] for b in layer}
        for choice in [_spanning(legal)] if spanning else _assignments(legal, room):
            yield from [None] if choice is None else grow(forest | choice)

    return grow({})


def printed_forest(
    bonsais: Sequence[Bonsai], stems: Load, may_be_root: Callable[[Bonsai], bool]
) -> Forest | None:
    """Step 2 of RCyclic: the first output of Forest, its check, and the rest of D."""
    chains = {chain[0]: chain for chain in strong_components(bonsais)}
    found = next(printed_outputs(list(chains), stems, may_be_root))
    if found is None or not _room(found, stems)[1]:
        return None
    forest: Forest = {}
    for bonsai, slot in found.items():
        if slot and len(chains[slot[0]]) > 1:
            slot = _tip(chains[slot[0]][-1])
        for link in chains[bonsai]:
            forest[link], slot = slot, _tip(link)
    return forest


def _room(forest: Forest, stems: Load) -> tuple[Room, bool]:
    """What is left of each slot, and whether every bonsai fitted into its own."""
    room: Room = {None: stems}
    fitted = True
    for bonsai, slot in forest.items():
        fitted &= bonsai.load.fits(room[slot])
        room[slot] = room[slot].minus(bonsai.load)
        room.update(((bonsai, path), load) for path, load in bonsai.paths.items())
    return room, fitted


def _spanning(legal: Legal) -> Forest | None:
    """SpanningV₀ adds every legal arc."""
    if any(len(slots) > 1 for slots in legal.values()):
        return None
    return {bonsai: next(iter(slots), None) for bonsai, slots in legal.items()}


def _assignments(legal: Legal, room: Room) -> Iterator[Forest | None]:
    """The truth assignments of I_k, or else a stop. The least, which favours roots, is first."""
    pairs = [(bonsai, slot) for bonsai, slots in legal.items() for slot in slots]
    variables = dict(enumerate(pairs, 1))
    with Minisat22() as solver:
        solve = partial(solver.solve_limited, expect_interrupt=True)
        for x, (bonsai, _) in variables.items():
            # Only the roots of earlier layers count, which is the fault.
            if len(legal[bonsai]) == 1 and bonsai.load.once & ~room[None].once:
                solver.add_clause([x])
        for (x, (one, slot)), (y, (other, wanted)) in combinations(variables.items(), 2):
            if one is other or (slot == wanted and not other.load.fits(room[slot].minus(one.load))):
                solver.append_formula([[x, y], [-x, -y]])
        if any(len(slots) > 2 for slots in legal.values()) or not solve():
            yield None
            return
        while solve():
            values: list[int] = []
            for x in variables:
                values.append(-x if solve([*values, -x]) else x)
            yield dict.fromkeys(legal) | dict(variables[x] for x in values if x > 0)
            solver.add_clause([-x for x in values])
