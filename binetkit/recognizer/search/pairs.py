"""Steps 4 and 5 of Binet, in a better order, on the candidate rows, and within a bound.

Without any one edge of the cycle the basis is a tree, so the columns that avoid that edge are a
network matrix. Columns that are not one therefore rule out every row outside their supports.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, combinations, combinations_with_replacement, islice, pairwise
from random import Random

from binetkit.model.assembly import BasicEdges
from binetkit.model.graph import End
from binetkit.model.indices import Row, RowSet
from binetkit.recognizer.central import central
from binetkit.recognizer.central.frame import Frame
from binetkit.recognizer.central.sides import Instance
from binetkit.recognizer.nonnegative import Nonnegative
from binetkit.recognizer.nonnetwork import fewer_culprits
from binetkit.recognizer.notes import Found
from binetkit.recognizer.rcyclic import r_cyclic
from binetkit.recognizer.search.row_test import RowPair, closing_pairs
from binetkit.recognizer.search.tuning import USUAL, Tuning
from binetkit.support.bitset import bitset, members, within
from binetkit.support.deadline import checkpoint
from binetkit.support.progress import report
from binetkit.support.stats import counted

# A ranking has the pairs of this many rows that look most like ends of the cycle. It costs about a
# network test, so it is repeated only with a new tree, or when this share of the rows is left.
_LIKELY_ENDS, _RANK_AGAIN = 12, 7 / 8


class ExhaustedError(Exception):
    """The search is unfinished, which says nothing about the matrix."""


@dataclass
class Budget:
    """Work, as steps times elements. It is counted and not timed, so runs repeat exactly."""

    left: float
    outer: "Budget | None" = None

    def spend(self, work: int) -> None:
        self.left -= work
        if self.outer:
            self.outer.spend(work)
        if self.left < 0:
            raise ExhaustedError


class PairSearch:
    """A step is the test of one row or pair.

    >>> members(PairSearch(Nonnegative.parse("1 1; 2 1; 1 0; 0 1"), steps=0).rows)
    (0, 2)
    >>> PairSearch(Nonnegative.parse("1 0 1; 1 1 0; 0 1 1"), steps=9).run().notes[0].procedure
    'CentralII'
    """

    def __init__(
        self, matrix: Nonnegative, steps: int, tuning: Tuning = USUAL, budget: Budget | None = None
    ) -> None:
        self._matrix, self.steps, self._tuning, self._budget = matrix, steps, tuning, budget
        self._spent = 0
        # For each row that passed its test, its guesses. The tree is that of the latest.
        self._passed: dict[Row, list[RowPair]] = {}
        self._tree: BasicEdges = {}
        self._tried: set[RowSet] = set()
        # The candidates, which hold the basic cycle of every representation with just one.
        self.rows = matrix.rows
        # A column with a 2 runs once round the cycle.
        for j in members(matrix.with_two):
            self.rows &= matrix.supports[j] & ~matrix.columns[j].twos

    def run(self) -> Found | None:
        """What `binet.every_row_and_pair` decides, or `ExhaustedError`.

        After that error, it can go on with more `steps`.
        """
        for one, other in self.pairs():
            if self._is_open((one, other)):
                self._spend()
                report(f"RCyclic and Central, on {self.rows.bit_count()} candidate rows")
                if one == other:
                    found = r_cyclic(self._matrix, 1 << one)
                else:
                    found = central(self._matrix, one, other, self._instances)
                if found:
                    return found
                self._tried.add(bitset((one, other)))
        return None

    def pairs(self) -> Iterator[RowPair]:
        """Guesses, and then every pair of rows that pass. The pair (i, i) is the loop i."""
        through, guessing = self._matrix.through, self._tuning.guesses
        yield from _likely_pairs(self._matrix, self.rows, {})[:1] if guessing else ()
        ranked, known = self.rows.bit_count(), set(self._passed)
        # Every negative edge runs through the cycle, so its rows tend to be the busiest. A long
        # cycle is sooner met at random. We take the two orders in turns.
        busiest = sorted(members(self.rows), key=lambda row: -through[row].bit_count())
        shuffled = Random(0).sample(busiest, len(busiest))
        for row in dict.fromkeys(chain.from_iterable(zip(busiest, shuffled, strict=True))):
            new_tree = row not in known and self.passes(row) and row in self._passed
            if guessing and (new_tree or self.rows.bit_count() < _RANK_AGAIN * ranked):
                ranked = self.rows.bit_count()
                likely = filter(self._is_open, _likely_pairs(self._matrix, self.rows, self._tree))
                guesses = [*self._passed.get(row, ()), *islice(likely, 2)]
                yield from (pair for pair in guesses if all(map(self.passes, pair)))
        yield from combinations_with_replacement(members(self.rows), 2)

    def passes(self, row: Row) -> bool:
        """Test the row, if that may pay. A failure usually rules out many more."""
        matrix, tuning = self._matrix, self._tuning
        pays = tuning.row_tests and len(matrix.through) > tuning.very_few_rows
        if pays and self.rows >> row & 1 and row not in self._passed:
            self._spend()
            report(f"network tests, on {self.rows.bit_count()} candidate rows")
            avoiding = matrix.all_columns & ~matrix.through[row]
            # From a new start, a failure shows in new columns, which rule out other rows.
            start = Random(row).choice(members(avoiding)) if avoiding else None
            tree, culprits, rigid_parts = matrix.network(avoiding, start)
            if tree is None:
                self.rows &= matrix.spanned(bitset(fewer_culprits(matrix, culprits)))
                return False
            guesses = closing_pairs(matrix, row, tree, rigid_parts if tuning.closing else ())
            if guesses is None:
                self.rows &= ~(1 << row)
            else:
                self._passed[row], self._tree = guesses, tree
        return bool(self.rows >> row & 1)

    def _is_open(self, pair: RowPair) -> bool:
        return within(rows := bitset(pair), self.rows) and rows not in self._tried

    def _spend(self) -> None:
        self._spent += 1
        if self._budget:
            self._budget.spend(len(self._matrix.through) + len(self._matrix.columns))
        passed = len(self._passed)
        # The tests of the rows that are left, and the pairs of those that have passed.
        in_all = self._spent + self.rows.bit_count() - passed + passed**2 // 2 - len(self._tried)
        if self._spent > self.steps and in_all > self._tuning.grace * self.steps:
            raise ExhaustedError

    def _instances(self, frame: Frame) -> Iterator[Instance]:
        for number, instance in enumerate(self._tuning.instances(frame)):
            if number == self.steps:
                raise ExhaustedError
            yield instance


@counted("guessing")
def _likely_pairs(matrix: Nonnegative, cycle: RowSet, tree: BasicEdges) -> list[RowPair]:
    """Some pairs of the rows that we take for the cycle, the best first.

    Columns meet the cycle in intervals that do not pass the central node, so those through a
    central edge are nested. And the two central edges both enter, or both leave, their node in
    `tree`, which represents the columns that avoid one row of the cycle.
    """
    through, breaks = matrix.through, {}
    intervals = [support & cycle for support in matrix.supports]
    for row in members(cycle):
        checkpoint()
        nested = sorted({intervals[j] for j in members(through[row])})
        breaks[row] = sum([small & large != small for small, large in pairwise(nested)])
    ends = sorted(breaks, key=lambda row: (breaks[row], -through[row].bit_count()))
    meeting: dict[End, list[Row]] = {}
    for row in ends:
        for end in tree.get(row, ()):
            meeting.setdefault(end, []).append(row)
    adjacent = {
        pair for own in meeting.values() for pair in combinations(own[: _LIKELY_ENDS // 3], 2)
    }

    def doubt(pair: RowPair) -> tuple[int, ...]:
        one, other = (through[row] for row in pair)
        overlap, size = (one & other).bit_count(), (one | other).bit_count()
        return breaks[pair[0]] + breaks[pair[1]], pair not in adjacent, overlap, -size, *pair

    return sorted(adjacent.union(combinations(ends[:_LIKELY_ENDS], 2)), key=doubt)
