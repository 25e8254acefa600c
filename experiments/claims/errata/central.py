"""The errata on how central representations and their networks are put together."""

from itertools import combinations

from binetkit.model.graph import reversed_edge
from experiments.claims.chapters import known
from experiments.claims.chapters.ch07_digraph import digraph
from experiments.claims.chapters.ch07_digraph.bonsais import Bonsai
from experiments.claims.chapters.ch11_central.noncorelated import Cut
from experiments.claims.chapters.ch11_central.sides import Central, Frame
from experiments.claims.claim import Case, Verdicts
from experiments.claims.errata.conditions import frame_text, is_central, whole_procedure
from experiments.claims.errata.entry import Account, Entries, Truth, Whole, listed, named, shown
from experiments.instances.matrices import ones, supports, with_columns
from experiments.instances.representations import BasicGraph, central, network_trees

entry = Entries()


def _drawn(case: Case) -> list[Central]:
    return [Central(case.matrix, case.rows, basis=b) for b in central(case.matrix, case.rows)]


def _on_two_stems(case: Case) -> Account:
    drawn = next(one for one in _drawn(case) if not all(digraph.right_bonsais_joined(one)))
    steps = list(frame_text(drawn.digraph))
    for one, other in combinations(drawn.on_side(right=True), 2):
        if (common := one.columns & other.columns) and not drawn.digraph.joined(one, other):
            own = (named(b.columns - common, "f") for b in (one, other))
            steps += [
                f"In the graph below, {named(one)} and {named(other)} are on the right, and "
                f"both meet {named(common, 'f')}. D has no arc between them: each has columns "
                f"that the other lacks, {' and '.join(own)}."
            ]
    truth = shown(f"{named(case.rows)}-central", [drawn.basis], case.rows)
    return steps, truth, whole_procedure(case)


@entry(5, "error", _on_two_stems, known.TWO_STEMS)
def _joined(case: Case, repaired: bool) -> Verdicts:
    """Proposition 7.15: bonsais on the right with a common column are joined."""
    return (all(digraph.right_bonsais_joined(drawn, repaired)) for drawn in _drawn(case))


def _trees_fit(frame: Frame, bonsai: Bonsai, more_columns: bool) -> list[bool]:
    """For each tree of L⁰: whether S₁ starts at one end of the path, and S₂ stops at the other."""
    place = {row: k for k, row in enumerate(sorted(bonsai.rows), 2)}.__getitem__
    path = bonsai.part(min(frame.sets[0]))
    more = [ones([end, *map(place, path)]) for end in (0, 1) if more_columns]

    def fits(tree: BasicGraph, first: int) -> bool:
        # The first node of a path has the sign -1. A tree lacks one leaf, which is None.
        ends = {p: {s: v for v, s in tree.ends(map(place, p)).items()} for p in bonsai.paths}
        return all(
            ends[bonsai.part(j)].get(sign) == ends[path].get(sign)
            for k, sign in ((1, first), (2, -first))
            for j in frame.own(bonsai, k)
        )

    trees = network_trees(with_columns(frame.with_pair(bonsai, path), more))
    return [fits(tree, -1) or fits(tree, 1) for tree in trees]


def _contracted(case: Case) -> Account:
    frame = Frame(case.matrix, case.rows)
    steps = list(frame_text(frame))
    for bonsai in frame.straight:
        fit = _trees_fit(frame, bonsai, False)
        steps += [
            f"L⁰ of {named(bonsai)} has {len(fit)} trees. Once e_ε and e_ρ are contracted, as in "
            f"step 2 of GAR, {sum(fit)} of them fit into the cycle, up to reversing all edges."
        ]
    return steps, is_central(case), whole_procedure(case)


@entry(15, "withdrawn", _contracted, *known.SAME_END)
def _fits_the_cycle(case: Case, repaired: bool) -> Verdicts:
    """GAR can take any representation of L⁰ for a straight bonsai."""
    frame = Frame(case.matrix, case.rows)
    return (fit for bonsai in frame.straight for fit in _trees_fit(frame, bonsai, repaired))


def _cut(case: Case) -> Cut:
    """The path e4, e3 with e1 and e2 at its end, and i* = e3."""
    arcs = (2, 3), (2, 4), (1, 2), (0, 1)
    tree = BasicGraph([*(((tail, -1), (head, 1)) for tail, head in arcs), ((0, 1),)])
    return Cut(case.matrix, (2,), basis=tree)


def _interverted(cut: Cut, first: Bonsai, reverse: bool) -> BasicGraph:
    """Intervert-Γ_I for E₁ = `first`, where Γ_I has bonsais of one row with nothing below them."""
    z1, z2 = cut.basis.ends(cut.core.union(*(b.part(min(first.columns)) for b in cut.upper(first))))
    edges = list(cut.basis.edges)
    for (row,) in (bonsai.rows for bonsai in cut.at_ends(first)[1]):
        moved = tuple(({z1: z2, z2: z1}.get(node, node), sign) for node, sign in edges[row])
        edges[row] = reversed_edge(moved) if reverse else moved
    return BasicGraph(edges)


def _no_paths(tree: BasicGraph, case: Case) -> list[int]:
    sets = enumerate(supports(case.matrix))
    return [j for j, rows in sets if sorted(tree.ends(rows).values()) != [-1, 1]]


def _unreversed(case: Case) -> Account:
    cut, names = _cut(case), list(map(case.matrix.row_name, range(len(case.matrix))))
    first = cut.digraph.holding(case.rows[0])
    printed, mended = (_interverted(cut, first, reverse) for reverse in (False, True))
    moved, broken = cut.at_ends(first)[1], _no_paths(printed, case)
    steps = [
        f"The input has the arcs {cut.basis.arcs(names)}, and i* = {names[cut.rows[0]]}.",
        f"For E₁ = {named(first)}, U has {listed(cut.upper(first))}, and Γ_I has {listed(moved)}.",
        f"The output has the arcs {printed.arcs(names)}. No directed path: {named(broken, 'f')}.",
    ]
    good = "every" if not _no_paths(mended, case) else "not every"
    truth = Truth(
        f"With the moved edges reversed, {good} column is a directed path: {mended.arcs(names)}."
    )
    whole = Whole("Intervert-Γ_I", "The steps above use no repair.", fails=bool(broken))
    return steps, truth, whole


@entry(16, "error", _unreversed, known.UNREVERSED)
def _moved(case: Case, repaired: bool) -> Verdicts:
    """Intervert-Γ_I outputs a network representation."""
    cut = _cut(case)
    first, second = map(cut.digraph.holding, case.rows)
    if (
        case.rows in [*cut.assumed()]
        and second not in cut.parts[first]
        and not _no_paths(cut.basis, case)
    ):
        yield not _no_paths(_interverted(cut, first, repaired), case)
