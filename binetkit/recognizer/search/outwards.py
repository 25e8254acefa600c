"""Work outwards from a small minor, which at first keeps the landmarks of a sweep.

If the minor is not binet, neither is the block. If it is, its graph gives a guess at the block's
basic cycle. If that fails, the few elements that are in the way join the minor.
"""

from collections.abc import Callable, Iterator, Sequence
from random import Random
from typing import NamedTuple

from binetkit.model.graph import Representation
from binetkit.model.indices import Element
from binetkit.model.matrix import Matrix, lowest_terms
from binetkit.recognizer.lines import ForbiddenEntry, Lines, pivot, remove
from binetkit.recognizer.search.lifting import Lifting
from binetkit.recognizer.search.sweep import landmarks, sweep, threads
from binetkit.recognizer.search.tuning import Tuning
from binetkit.support.bitset import members
from binetkit.support.deadline import checkpoint
from binetkit.support.progress import report
from binetkit.support.stats import counted

# The first minor keeps this many elements on each side of a landmark, if its size allows.
_MARGINS = 32, 16, 8, 6, 4, 3, 2, 1, 0


class Finding(NamedTuple):
    """What one minor shows, if anything."""

    # If it is not binet: its elements, and the lines of the block that it is made from.
    refuting: tuple[list[Element], set[Element]] | None = None
    # Elements whose columns add up to a likely basic cycle of the block, modulo 2.
    cycle: Sequence[Element] = ()


def findings(
    lines: Lines,
    rows: set[Element],
    graph_of: Callable[[Matrix], Representation | None],
    rng: Random,
    tuning: Tuning,
    widest: int,
    aim: int,
) -> Iterator[Finding]:
    """From ever larger minors of an integral block. Each is wanted only if the last one failed.

    The sweep's width may reach `widest`, and the first minor should have `aim` elements.
    """
    odd = {x: [y for y, entry in line.items() if entry & 2] for x, line in lines.items()}
    if (swept := sweep(odd, rows, widest, rng)) is None:
        return
    small_enough = min(len(lines) // 2, aim)
    for margin in _MARGINS:
        if len(kept := landmarks(swept, tuning.long_rise, margin)) <= small_enough:
            break
    if len(kept) > len(lines) // 2:
        kept = set()
    order, basis = swept.order, threads(odd, rows, swept, kept)
    lifting, mends = None, tuning.mends
    while len(kept) <= len(lines) * 2 // 3:
        report(f"a minor of {len(kept)} elements")
        small = minor(lines, rows, order, kept, basis)
        if isinstance(small, ForbiddenEntry) or (graph := graph_of(small.matrix)) is None:
            elements = [small.row, small.column] if isinstance(small, ForbiddenEntry) else kept
            yield Finding((sorted(elements), _used(order, rows, kept, basis)))
            return
        full = (cycle for cycle in graph.forest.cycles if len(graph.basic[cycle[0][0]]) == 2)
        guess: Sequence[Element] | None = [small.rows[i] for i, _ in next(full, ())]
        if lifting is None:
            lifting = Lifting(odd, rows, order, basis)
            if len(kept) > small_enough:
                # Many landmarks are worth one try, but would slow down every later minor.
                kept, guess = set(), []
        tries = 0
        while guess is not None:
            missed = lifting.in_the_way(cycle := lifting.lifted(guess, kept), kept)
            yield Finding(cycle=members(cycle) if missed is None else ())
            if not missed:
                if not tries:
                    return
                # Mending looks only modulo 2, and may have led astray.
                mends = 0
                break
            kept.update(missed)
            guess = lifting.mended(cycle, missed, kept) if tries < mends else None
            tries += 1


def _used(
    order: list[Element], rows: set[Element], kept: set[Element], contracted: set[Element]
) -> set[Element]:
    """Dropping a row contracts it, and dropping a column deletes it. The rest need a pivot."""
    return {x for x in order if x in kept or (x in rows) != (x in contracted)}


class SmallMinor(NamedTuple):
    matrix: Matrix
    rows: list[Element]


@counted("small minors")
def minor(
    lines: Lines,
    rows: set[Element],
    order: list[Element],
    kept: set[Element],
    contracted: set[Element],
) -> SmallMinor | ForbiddenEntry:
    """The elements that are not kept are contracted or else deleted, in this order.

    A "no" rests on this alone: it only pivots and drops lines, whatever its arguments are.
    """
    left = _used(order, rows, kept, contracted)
    lines = {x: {y: entry for y, entry in lines[x].items() if y in left} for x in left}
    rows = rows & left
    for x in order:
        if x not in kept and lines.get(x):
            checkpoint()
            partner = min(lines[x], key=lambda y: (y in kept, len(lines[y])))
            if forbidden := pivot(lines, x, partner) if x in rows else pivot(lines, partner, x):
                return forbidden
            rows ^= {x, partner}
            if partner not in kept:
                remove(lines, partner)
        if x not in kept and x in lines:
            remove(lines, x)
    place = {x: i for i, x in enumerate(sorted(rows & kept))}
    columns = ({place[x]: entry for x, entry in lines[y].items()} for y in sorted(kept - rows))
    return SmallMinor(lowest_terms(len(place), columns, 2), list(place))
