"""Forest (section 7.5): hang the bonsais from one another, one layer of D at a time."""

from collections.abc import Callable, Container, Mapping, Sequence
from itertools import combinations

from binetkit.model.assembly import Assembly, path_ends
from binetkit.model.graph import End
from binetkit.model.indices import Node, RowSet
from binetkit.recognizer.bonsai import Bonsai, Load, Rooted
from binetkit.recognizer.digraph import Parents, arc_labels, strong_components
from binetkit.recognizer.twosat import TwoSat
from binetkit.support.deadline import checkpoint
from binetkit.support.errors import InternalError
from binetkit.support.stats import counted

# The far end of one of a bonsai's paths. There is one for each arc of D, so it is a plain tuple.
Tip = tuple[Bonsai, RowSet]
# Where a bonsai hangs: at another's tip, or, for None, as a root.
Slot = Tip | None
# Parents come before their children.
Forest = dict[Bonsai, Slot]


@counted("Forest")
def feasible_forest(
    bonsais: Sequence[Bonsai],
    stems: Load,
    may_be_root: Callable[[Bonsai], bool] = lambda _: True,
    apart: Sequence[Bonsai] = (),
) -> Forest | None:
    """A spanning forest of D in which no column uses more than its `stems`, or None.

    Sinks of D are roots, and other bonsais only if `may_be_root`. No arc joins those in `apart`.
    A column has at most two stems, so a bonsai has at most two open slots, and each layer is a
    2-SAT instance. Any of its solutions will do: see docs/background/proofs.md.
    This is Theorems 7.22 and 7.23, with the repair of erratum E6.

    Two rows that are both in the first column need two of its stems, if neither hangs below the
    other:

    >>> from binetkit.recognizer.bonsai import bonsais_around
    >>> from binetkit.recognizer.nonnegative import Nonnegative
    >>> bonsais = bonsais_around(Nonnegative.parse("1 1 1; 1 1 0; 1 0 1"), core=0b001)
    >>> feasible_forest(bonsais, Load(0b111)) is None
    True
    >>> list(feasible_forest(bonsais, Load(0b111, twice=0b001)).values())
    [None, None]
    """
    if not bonsais:
        return {}
    # D' has the first bonsai of each strong component, and the others follow it in series.
    chains = {chain[0]: chain for chain in strong_components(bonsais, apart)}
    digraph = _Acyclic(list(chains), apart)
    room: dict[Slot, Load] = {None: stems}
    forest: Forest = {}
    # The rows of the bonsais that may have room left. A child has a column, so it fits no other.
    open_rows = 0
    for depth, layer in enumerate(digraph.layers()):
        checkpoint()
        options = {}
        for bonsai in layer:
            slots = digraph.arcs(bonsai, open_rows)
            if not depth or may_be_root(bonsai):
                slots.append(None)
            options[bonsai] = [slot for slot in slots if bonsai.load.fits(room[slot])]
        choice = _choose(options)
        if choice is None:
            return None
        for bonsai, slot in choice.items():
            if not bonsai.load.fits(room[slot]):
                return None
            room[slot] = room[slot].minus(bonsai.load)
            if slot and len(slot[0].paths) == 1 and not room[slot].once:
                open_rows &= ~slot[0].rows
            open_rows |= bonsai.rows
            for path, load in bonsai.paths.items():
                room[bonsai, path] = load
            # What hangs from a strong component hangs from its last bonsai.
            if slot and len(chains[slot[0]]) > 1:
                slot = _tip(chains[slot[0]][-1])
            for link in chains[bonsai]:
                forest[link], slot = slot, _tip(link)
    return forest


def _tip(bonsai: Bonsai) -> Slot:
    """For a bonsai with at most one path."""
    return bonsai, next(iter(bonsai.paths), 0)


class _Acyclic:
    """D'. It can have very many arcs, so they are only found on request."""

    def __init__(self, bonsais: list[Bonsai], apart: Sequence[Bonsai]) -> None:
        # A parent's g is at least its child's, and on a tie the parent has a single path.
        bonsais.sort(
            key=lambda b: (-b.load.once.bit_count() - b.load.twice.bit_count(), len(b.paths))
        )
        self._parents, self._apart = Parents(bonsais), apart
        self._above = {bonsai: self._parents.rows_for(bonsai) for bonsai in bonsais}

    def arcs(self, child: Bonsai, among: RowSet) -> list[Slot]:
        """The arcs to the bonsais with these rows."""
        if not (rows := self._above[child] & among):
            return []
        return [
            (parent, path)
            for parent in self._parents.holding(rows)
            if not (child in self._apart and parent in self._apart)
            for path in arc_labels(child, parent)
        ]

    def layers(self) -> list[list[Bonsai]]:
        """The vertices by their longest distance to a sink."""
        layers: list[list[Bonsai]] = []
        rows: list[RowSet] = []
        for bonsai, above in self._above.items():
            checkpoint()
            depth = len(layers)
            while depth and not (above & rows[depth - 1] and self.arcs(bonsai, rows[depth - 1])):
                depth -= 1
            if depth == len(layers):
                layers.append([])
                rows.append(0)
            layers[depth].append(bonsai)
            rows[depth] |= bonsai.rows
        return layers


def _choose(options: dict[Bonsai, list[Slot]]) -> Forest | None:
    """The instance I_k: a slot for each bonsai of a layer, or None.

    A bonsai's variable is true when it takes the first of its slots.
    """
    if not all(options.values()):
        return None
    if all(len(slots) == 1 for slots in options.values()):
        return {bonsai: slots[0] for bonsai, slots in options.items()}
    formula = TwoSat(len(options))
    # For each slot: the literal that puts a bonsai there -> that bonsai.
    takers: dict[Slot, dict[int, Bonsai]] = {}
    for variable, (bonsai, slots) in enumerate(options.items(), 1):
        if len(slots) == 1:
            formula.require("one slot", variable)
        for literal, slot in zip((variable, -variable), slots, strict=False):
            takers.setdefault(slot, {})[literal] = bonsai
    for rivals in takers.values():
        checkpoint()
        for (x, one), (y, other) in combinations(rivals.items(), 2):
            # A column that gives a bonsai two slots has one stem at each.
            free = len(options[one]) + len(options[other]) > 2
            if free and one.global_columns & other.global_columns:
                formula.require("one stem", -x, -y)
    values = formula.solve()
    if values is None:
        return None
    chosen = zip(options.items(), values, strict=True)
    return {bonsai: slots[0 if value else 1] for (bonsai, slots), value in chosen}


def hang(
    assembly: Assembly,
    forest: Forest,
    root_end: Callable[[Bonsai], End],
    placed: Mapping[Bonsai, Container[Node]] = {},
    trees: Mapping[Bonsai, Rooted] = {},
) -> None:
    """Glue the forest's bonsais on, each root where `root_end` says that its columns end so far.

    `placed` are in the assembly already, given with nodes among which is their root and no other
    of theirs. `trees` replaces the bonsais' own rooted representations.
    """
    anchors = dict(placed)
    for bonsai, slot in forest.items():
        if bonsai in placed:
            continue
        end = end_outside(assembly, slot[1], anchors[slot[0]]) if slot else root_end(bonsai)
        rooted = trees.get(bonsai) or bonsai.rooted
        if rooted is None:
            raise InternalError("a bonsai without a rooted representation was to be hung")
        assembly.add(rooted.tree, bonsai.rows, [(rooted.root, end)])
        anchors[bonsai] = (end[0],)


def end_outside(assembly: Assembly, path: RowSet, nodes: Container[Node]) -> End:
    """The end of a path that is not among the nodes."""
    return next(end for end in path_ends(assembly.edges, path) if end[0] not in nodes)
