"""A block in other bases. Pivots keep a matrix binet or not (Lemma 4.7).

A basis drawn at random seldom has the long cycle or the long nested columns that make steps 4 and
5 slow. Unless the matrix is totally unimodular, it may also show a 2 or a ½.
"""

from dataclasses import dataclass
from random import Random

from binetkit.recognizer.camion import CamionBasis, camion
from binetkit.recognizer.lines import Block, ForbiddenEntry, Lines, Pivot, pivot
from binetkit.recognizer.search.reductions import blocks
from binetkit.support.deadline import checkpoint
from binetkit.support.lazy import lazy
from binetkit.support.progress import report
from binetkit.support.stats import counted

# Each row is exchanged for the shortest of this many of its columns. More keeps the matrix
# sparser, and makes the bases more alike.
_CHOICES = 2


@dataclass
class Basis:
    """A block after these pivots. `lines` may hold other blocks too."""

    lines: Lines
    block: Block
    pivots: list[Pivot]

    @lazy
    def camion(self) -> CamionBasis | ForbiddenEntry:
        report("Camion")
        found = camion(self.lines, self.block)
        return found._replace(pivots=self.pivots + found.pivots) if self.pivots else found

    @counted("change of basis")
    def another(self, rng: Random) -> "Basis | ForbiddenEntry":
        """Pivot once on each row of a copy."""
        report("another basis")
        lines = {x: dict(self.lines[x]) for x in self.block.rows + self.block.columns}
        rows, pivots = set(self.block.rows), self.pivots[:]
        for row in rng.sample(self.block.rows, len(rows)):
            checkpoint()
            column = min(rng.choices(list(lines[row]), k=_CHOICES), key=lambda y: len(lines[y]))
            pivots.append(Pivot(row, column))
            rows ^= {row, column}
            if forbidden := pivot(lines, row, column):
                return forbidden._replace(pivots=pivots)
        return Basis(lines, next(blocks(lines, rows)), pivots)
