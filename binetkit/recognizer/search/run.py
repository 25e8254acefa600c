"""Binet on any matrix, with our shortcuts.

How long steps 4 and 5 take depends much on the basis, and any basis gives the same verdict. So the
search goes in turns, each with twice the steps of the last. A turn works outwards from a small
minor, goes on with Binet on the first basis, and then starts it on another.
"""

from collections.abc import Container, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations, islice
from math import isqrt
from random import Random
from typing import NamedTuple

from binetkit.model.assembly import Assembly, without_node
from binetkit.model.graph import Edge, Representation
from binetkit.model.indices import Element
from binetkit.model.matrix import Matrix
from binetkit.network.realization import network_graph, realize
from binetkit.recognizer.binet import nonbasic_edge, nonnegative_binet, unpivoted
from binetkit.recognizer.camion import CamionBasis
from binetkit.recognizer.central import central
from binetkit.recognizer.lines import Block, ForbiddenEntry, Lines, lines_of
from binetkit.recognizer.nonnegative import ColumnVector, Nonnegative
from binetkit.recognizer.notes import Found
from binetkit.recognizer.rcyclic import r_cyclic
from binetkit.recognizer.search.bases import Basis
from binetkit.recognizer.search.outwards import findings
from binetkit.recognizer.search.pairs import Budget, ExhaustedError, PairSearch
from binetkit.recognizer.search.reductions import Removal, blocks, restore, strip
from binetkit.recognizer.search.tuning import USUAL, Tuning
from binetkit.support.bitset import bitset
from binetkit.support.progress import report

# A sweep counts as this many steps.
_STEPS_PER_SWEEP = 4
# A dense basis makes everything slow, but a large one is also dear to leave. The first turn gives
# it no minors, and one step for this many elements.
_DENSE_STEP = 512
# From this many lines on, the network test comes before the reductions, which would cost as much.
_LARGE = 500


class BlockOutcome(NamedTuple):
    """A network block is accepted with no `basis`."""

    block: Block
    accepted: bool
    basis: CamionBasis | None = None
    found: Found | None = None
    # What refuted the block, if that was not Binet's steps 2 to 5 on `basis`.
    entry: ForbiddenEntry | None = None
    minor: list[Element] | None = None
    # The input's lines that this minor is made from, if they are known.
    used: set[Element] | None = None

    def failed(self) -> Block:
        """After a "no": a submatrix that is not binet."""
        if not (used := self.used):
            return self.block
        rows, columns, signs = self.block
        return Block([x for x in rows if x in used], [y for y in columns if y in used], signs)


class Run(NamedTuple):
    """The graph, if there is one, and what an explanation needs."""

    graph: Representation | None
    removals: list[Removal]
    outcomes: list[BlockOutcome]


def decide(
    matrix: Matrix,
    near: Container[Element] = (),
    tuning: Tuning = USUAL,
    budget: Budget | None = None,
) -> Run:
    """For a matrix with entries in {0, ±½, ±1, ±2}. It ends at the first block that fails.

    `near` are a few elements among which the central pair is looked for first. Only a
    `budget` can leave the matrix undecided, with `ExhaustedError`.
    """
    n, m = matrix.shape
    if tested := n + m >= _LARGE and matrix.denominator == 1:
        report("network test")
        if graph := network_graph(matrix):
            return Run(graph, [], [BlockOutcome(Block([*range(n)], [*range(n, n + m)], {}), True)])
    report("reductions")
    lines = lines_of(matrix)
    removals = strip(lines)
    # Its keys are elements here, so it gathers nonbasic edges too.
    assembly, outcomes = Assembly(), []
    for block in (parts := list(blocks(lines, range(n)))):
        # The reductions keep a matrix a network matrix or not, so one block is none either.
        may_be_network = not tested or len(parts) > 1
        search = _BlockSearch(Basis(lines, block, []), tuning, budget)
        outcome, edges = _represent(search, near, may_be_network)
        outcomes.append(outcome)
        if not outcome.accepted:
            return Run(None, removals, outcomes)
        assembly.add(edges, bitset(edges))
    restore(assembly.edges, removals, range(n), assembly.new_node)
    whole = [assembly.edges[element] for element in range(n + m)]
    return Run(Representation(tuple(whole[:n]), tuple(whole[n:])), removals, outcomes)


def _represent(
    search: "_BlockSearch", near: Container[Element], may_be_network: bool
) -> tuple[BlockOutcome, dict[Element, Edge]]:
    """The block's outcome, with an edge for each of its elements if it is accepted."""
    lines, block = search.given.lines, search.given.block
    columns = [lines[element] for element in block.columns]
    report("network test")
    only_ones = may_be_network and set().union(*map(dict.values, columns)) <= {2, -2}
    if only_ones and (tree := realize(block.rows, columns)):
        outcome, edges = BlockOutcome(block, True), without_node(tree, 0)
    else:
        outcome = search.outcome(near)
        if outcome.basis is None or outcome.found is None:
            return outcome, {}
        edges = unpivoted(outcome.block, outcome.basis, outcome.found)
    for element in outcome.block.columns:
        if element not in edges:
            edges[element] = nonbasic_edge(edges, lines[element])
    return outcome, edges


@dataclass
class _BlockSearch:
    """For a block that is no network matrix."""

    given: Basis
    tuning: Tuning
    budget: Budget | None
    # The first search that ran out of steps. The user's own basis is often the best.
    unfinished: tuple[CamionBasis, PairSearch] | None = None

    def outcome(self, near: Container[Element]) -> BlockOutcome:
        """O(n²) steps are enough for a whole search, so this ends after O(log n) turns."""
        basis, block, tuning = self.given, self.given.block, self.tuning
        if near and isinstance(signed := basis.camion, CamionBasis):
            for pair in combinations((i for i, x in enumerate(signed.rows) if x in near), 2):
                if found := central(signed.matrix, *pair, tuning.instances):
                    return BlockOutcome(block, True, signed, found)
        size, turn = len(block.signs), 0
        steps = max(tuning.first_steps, int(tuning.steps_per_root * len(block.rows) ** 0.5))
        large = size >= tuning.least_swept
        dense = large and 2 * sum(len(basis.lines[x]) for x in block.rows) > size**1.5
        while True:
            if tuning.minor_depth and (turn or (large and not dense)):
                with suppress(ExhaustedError):
                    if outcome := self._by_minors(basis, turn, steps):
                        return outcome
            if self.budget:
                self.budget.spend(size)
            if self.unfinished and tuning.resuming:
                first, search = self.unfinished
                search.steps += steps
                with suppress(ExhaustedError):
                    found = search.run()
                    return BlockOutcome(block, found is not None, first, found)
            if isinstance(signed := basis.camion, ForbiddenEntry):
                return BlockOutcome(block, False, entry=signed)
            with suppress(ExhaustedError):
                allowed = size // _DENSE_STEP if dense and not turn else steps
                by_pairs = partial(self._by_pairs, signed, allowed)
                found = nonnegative_binet(signed.matrix, by_pairs)
                return BlockOutcome(block, found is not None, signed, found)
            turn, steps = turn + 1, 2 * steps
            other = basis.another(Random(turn)) if tuning.other_bases else basis
            if isinstance(other, ForbiddenEntry):
                return BlockOutcome(block, False, entry=other)
            basis = other

    def _by_pairs(self, signed: CamionBasis, steps: int, matrix: Nonnegative) -> Found | None:
        if not steps:
            raise ExhaustedError
        search = PairSearch(matrix, steps, self.tuning, self.budget)
        self.unfinished = self.unfinished or (signed, search)
        return search.run()

    def _by_minors(self, basis: Basis, turn: int, steps: int) -> BlockOutcome | None:
        """The first turn comes before any search, so it tries only a block that is thin."""
        block, tuning, size = self.given.block, self.tuning, len(basis.block.signs)
        lines, rows = {x: basis.lines[x] for x in sorted(block.signs)}, basis.block.rows
        if not all({1, -1}.isdisjoint(lines[x].values()) for x in rows):
            # A sweep needs an integral matrix, and only for such a matrix are there pairs to try.
            if isinstance(basis.camion, ForbiddenEntry) or basis.camion.matrix.with_half:
                return None
            lines, rows = _lines_of(basis.camion), basis.camion.rows
        budget, rng = Budget(tuning.minors_share * steps * size, self.budget), Random(turn)
        inner = replace(tuning, minor_depth=tuning.minor_depth - 1)

        def graph_of(minor: Matrix) -> Representation | None:
            return decide(minor, (), inner, budget).graph

        sweep = partial(findings, lines, set(rows), graph_of, rng, tuning)
        # For each sweep: the size of its first minor, and how many guesses it may make. On an
        # uneven ring, a new start or a larger first minor refutes sooner than growing does.
        usual = tuning.first_minor + size // 64
        plan = [(usual, max(size // 12, steps // 2, 1)), (usual, 1), (usual, 1)]
        larger = max(usual, min(2 * steps, size // 4)), 1
        # The budget ends the turn long before these do, unless `minors_share` is very large.
        for aim, most in [larger, *plan * (steps // 6 + 1)] if turn else plan:
            cycle = None
            for refuting, cycle in islice(sweep(size if turn else isqrt(size), aim), most):
                if refuting:
                    used = refuting[1] if rows is block.rows else None
                    return BlockOutcome(block, False, minor=refuting[0], used=used)
                signed = basis.camion if cycle else None
                if isinstance(signed, CamionBasis) and (found := _on_cycle(signed, cycle)):
                    return BlockOutcome(block, True, signed, found)
                budget.spend(size)
            if cycle is None and not turn:
                break
            budget.spend(_STEPS_PER_SWEEP * size)
        return None


def _lines_of(basis: CamionBasis) -> Lines:
    lines: Lines = {x: {} for x in basis.rows + basis.columns}
    for y, column in zip(basis.columns, basis.matrix.columns, strict=True):
        for i, entry in column.doubled().items():
            lines[y][basis.rows[i]] = lines[basis.rows[i]][y] = entry
    return lines


def _on_cycle(basis: CamionBasis, elements: Sequence[Element]) -> Found | None:
    """RCyclic, on the rows that the columns of these elements add up to modulo 2."""
    matrix, chosen = basis.matrix, set(elements)
    cycle = bitset(i for i, x in enumerate(basis.rows) if x in chosen)
    for y, column in zip(basis.columns, matrix.columns, strict=True):
        if y in chosen:
            cycle ^= column.support & ~column.twos
    # A half-edge at the central node puts the cycle inside a column, as RCyclic assumes.
    extended = [*matrix.columns, ColumnVector(cycle, halves=cycle)]
    return r_cyclic(Nonnegative(matrix.rows, extended), cycle) if cycle else None
