"""What a scaling that is not binet tells about those that are, from its matrix modulo 2.

Let the scaled matrix be integral, and its ±1 entries connected. Then a binet scaling without loops
differs from it by one factor on each 3-connected part of those entries, taken over GF(2).
docs/background/proofs.md has the proof.
"""

from collections.abc import Iterator

from binetkit.algebra.splitting import Patterns
from binetkit.applications.scaling.dyadic import Dyadic
from binetkit.support.progress import report


def tied_elements(scaled: Dyadic) -> Iterator[list[int]]:
    """Sets of elements that no 2-separation of the odd entries parts."""
    odd = {
        x: {y: 1 for y, value in line.items() if abs(value) == 1}
        for x, line in scaled.lines.items()
    }
    patterns = Patterns(odd, scaled.rows)
    # Each piece, with its labels for `Patterns.cut`, and those of its elements that are no markers.
    waiting = [({x: x for x in odd}, set(odd))]
    while waiting:
        report("splitting modulo 2")
        together, own = waiting.pop()
        if len(own) > 1 and (cut := patterns.cut(together)):
            for side, marker in (cut.upper, cut.column), (cut.lower, cut.row):
                waiting.append(({x: together[x] for x in (*side, marker)}, own.intersection(side)))
        elif len(own) > 1 and len(together) > 3:
            yield sorted(own)
