"""The errata on bonsais, Forest and RCyclic (chapters 7 and 8)."""

from collections.abc import Iterator

from binetkit.catalog import example
from experiments.claims.chapters import ch08_cyclic as cyclic
from experiments.claims.chapters import known
from experiments.claims.chapters.ch07_digraph.bonsais import Bonsai, Digraph, Forest
from experiments.claims.chapters.ch07_digraph.forest_theorems import forest_finds
from experiments.claims.chapters.ch07_digraph.forests import (
    forest_outputs,
    is_feasible,
    is_right_feasible,
)
from experiments.claims.claim import Case, Verdicts
from experiments.claims.errata.entry import Account, Entries, Truth, Whole, listed, named, shown
from experiments.instances.matrices import Rows, united
from experiments.instances.representations import central, network_trees, r_cyclic

entry = Entries()


def _is_cyclic(case: Case) -> Truth:
    return shown(f"R*-cyclic for R* = {named(case.rows)}", r_cyclic(case.matrix, case.rows))


def _bonsais(d: Digraph) -> str:
    return f"R* = {named(d.core)}. Bonsais: {listed(d.bonsais)}. Sink(D′): {listed(d.sinks)}."


def _forest_text(forest: Forest) -> str:
    places = (f"{named(b)} {f'below {named(s[0])}' if s else 'a root'}" for b, s in forest.items())
    return ", ".join(places)


def _loose_trees(d: Digraph) -> Iterator[str]:
    """Each representation of the printed O(R*) in which the rows R form no tree, and the count."""
    rows = sorted(d.core | united(b.rows for b in d.sinks if b not in cyclic.central_bonsais(d)))
    names = [*(f"e{row + 1}" for row in rows), "a1", "a2"]
    opened = cyclic.open_matrix(d)
    trees = network_trees(opened) if opened else []
    if loose := [tree for tree in trees if not tree.is_connected(Rows(range(len(rows))))]:
        yield f"O(R*) is {opened}, on the rows {', '.join(names)}."
        yield (
            f"In {len(loose)} of its {len(trees)} trees, R = {named(rows)} is not connected, so it "
            f"comes apart when GASink deletes a1 and a2. One has the arcs {loose[0].arcs(names)}."
        )


def _bad_forests(d: Digraph, right: bool) -> Iterator[str]:
    good = is_right_feasible if right else is_feasible
    for forest in forest_outputs(d, right, repaired=False):
        if forest is None:
            yield "Forest can stop without a forest."
        elif not good(d, forest):
            roots = [bonsai for bonsai, slot in forest.items() if not slot]
            full = named((j for j in d.intervals if sum(root.g(j) for root in roots) > 2), "f")
            yield f"Forest can output: {_forest_text(forest)}."
            yield f"That breaks Π₁: the g's of the roots add up to more than 2 in {full}."


def _left_out(d: Digraph) -> list[Bonsai]:
    """The bonsais that neither GASink nor the printed step 3 represents."""
    return [bonsai for bonsai in d.acyclic if bonsai not in d.sinks]


def _r_cyclic(case: Case) -> Whole:
    """Every fault that RCyclic can run into, over all its choices. Each one spoils its output."""
    d = Digraph(case.matrix, case.rows)
    faults = {
        "GASink's graph can come apart (E7)": any(_loose_trees(d)),
        'step 2 can answer "not R*-cyclic" (E6)': any(_bad_forests(d, right=False)),
        f"step 3 leaves out {listed(_left_out(d))} (E8)": bool(_left_out(d)),
    }
    met = "; ".join(text for text, occurs in faults.items() if occurs)
    return Whole(
        "RCyclic", f"Here {met}." if met else "It meets none of E6 to E8.", fails=bool(met)
    )


def _no_local_column(case: Case) -> Account:
    d = Digraph(case.matrix, case.rows)
    bare = [bonsai for bonsai in d.bonsais if not bonsai.local]
    steps = [_bonsais(d), f"The first line of TwoClasses finds no local column in {listed(bare)}."]
    outcome = "It needs D, and so the classes of every bonsai."
    return steps, _is_cyclic(case), Whole("RCyclic", outcome, fails=bool(bare))


@entry(4, "error", _no_local_column, known.ONE_ROW)
def _one_row(case: Case, repaired: bool) -> Verdicts:
    """TwoClasses can be carried out on every bonsai."""
    for bonsai in Digraph(case.matrix, case.rows).bonsais:
        yield bool(bonsai.local) or (repaired and len(bonsai.paths) == 1)


def _three_roots(case: Case) -> Account:
    d, right = Digraph(case.matrix, case.rows), len(case.rows) == 2
    bad = list(_bad_forests(d, right))
    good = [_forest_text(f) for f in forest_outputs(d, right, repaired=True) if f]
    steps = [_bonsais(d), *bad, *(f"A {'right-' * right}feasible forest: {text}." for text in good)]
    if not right:
        return steps, _is_cyclic(case), _r_cyclic(case)
    # The forest spans all bonsais, so its graph has them all on the right.
    bases = [b for b in central(case.matrix, case.rows) if united(b.cycles) == d.core]
    truth = shown(f"{named(case.rows)}-central", bases, case.rows)
    return steps, truth, Whole("Forest", "The steps above use no repair.", fails=bool(bad))


@entry(6, "error", _three_roots, known.THREE_ROOTS, known.THREE_ROOTS_ON_THE_RIGHT)
def _forest(case: Case, repaired: bool) -> Verdicts:
    """Theorems 7.22 and 7.23: Forest gives a feasible forest whenever there is one."""
    return forest_finds(case, right=len(case.rows) == 2, repaired=repaired)


def _beyond(case: Case) -> Account:
    d = Digraph(case.matrix, case.rows)
    steps = [_bonsais(d), f"The central bonsais are {listed(cyclic.central_bonsais(d))}."]
    steps += ["All printed conditions of Theorem 8.2 hold."] * cyclic.meets_conditions(d, False)
    return [*steps, *_loose_trees(d)], _is_cyclic(case), _r_cyclic(case)


@entry(7, "error", _beyond, known.NOT_CYCLIC, known.BEYOND_ARTIFICIAL)
def _open_matrix(case: Case, repaired: bool) -> Verdicts:
    """Theorem 8.2 holds, and the rows R form a tree in each representation of O(R*)."""
    yield from cyclic.characterized(case, repaired)
    yield from cyclic.rows_stay_connected(case, repaired)


def _not_represented(case: Case) -> Account:
    d = Digraph(case.matrix, case.rows)
    steps = [
        f"{_bonsais(d)} D′: {listed(d.acyclic)}.",
        f"GASink represents the sinks, and step 3 all outside D′. Left: {listed(_left_out(d))}.",
    ]
    return steps, _is_cyclic(case), _r_cyclic(case)


@entry(8, "misprint", _not_represented, Case(example("cyclic"), (0, 1, 2)))
def _step_3(case: Case, repaired: bool) -> Verdicts:
    """Step 3 of RCyclic represents what steps 4 and 5 hang."""
    d = Digraph(case.matrix, case.rows)
    skipped = d.sinks if repaired else d.acyclic
    if r_cyclic(case.matrix, case.rows):
        yield not any(d.has_arc(b, sink) for b in skipped for sink in d.sinks)
