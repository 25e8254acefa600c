"""Lift a 3-connected matrix from GF(3) to the rationals, given the ratio of one square.

The lifted part grows line by line and stays 3-connected, up to copies. A lift has the same singular
submatrices as the matrix, and each of them is a linear equation for a new line. All is computed
modulo a prime, in which the small powers of 2 can be told apart.
"""

from collections.abc import Iterator
from functools import cache
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from binetkit.applications.scaling.dyadic import WIDEST, Dyadic, UnscalableError
from binetkit.applications.signed_graphic.ternary import Line, Ternary
from binetkit.model.indices import Element
from binetkit.support.bitset import bitset, first, members
from binetkit.support.deadline import checkpoint

Array = NDArray[np.int32]

# The product of two residues fits into 32 bits.
PRIME = 32749
# A square's ratio, the product of its diagonal over that of its other entries, is −1, 2 or ½.
RATIOS = PRIME - 1, 2, pow(2, -1, PRIME)
_EXPONENTS = {s * pow(2, k, PRIME) % PRIME: k for s in (1, -1) for k in range(-WIDEST, WIDEST + 1)}
_AT_ONCE = 100


@cache
def _inverses() -> Array:
    return np.array([0, *(pow(x, -1, PRIME) for x in range(1, PRIME))], np.int32)


class Lift:
    """The `values` between the `lifted` elements of a `matrix`, which is pivoted along with them.

    Raises `UnscalableError` as soon as it is clear that no signed graph gives this lift.
    """

    def __init__(self, matrix: Ternary, square: list[Element], ratio: int) -> None:
        self.matrix = matrix.part(matrix.lines)
        self.square, self.lifted = list(square), bitset(square)
        rows, columns = matrix.sides()
        # An element's row or column of `values`.
        self.place = np.zeros(max(matrix.lines) + 1, np.intp)
        self.place[rows], self.place[columns] = range(len(rows)), range(len(columns))
        self.values = np.zeros((len(rows), len(columns)), np.int32)
        across, beside = self.halves(square[0])
        places = np.ix_(self.place[beside], self.place[across])
        self.by_line(square[0])[places] = [[1, 1], [1, ratio]]

    def by_line(self, x: Element) -> Array:
        """The values, with the lines of x's side as rows."""
        return self.values if self.matrix.is_row(x) else self.values.T

    def halves(self, x: Element) -> tuple[list[Element], list[Element]]:
        """The square's two lines that cross x's, and the two on its side."""
        beside = [y for y in self.square if self.matrix.is_row(y) == self.matrix.is_row(x)]
        return [y for y in self.square if y not in beside], beside

    def crossing(self, x: Element) -> list[Element]:
        return list(members(self.matrix.support(x) & self.lifted))

    def growth(self) -> Iterator[int]:
        """Lift all elements, and tell after each how many are lifted."""
        while self.lifted.bit_count() < len(self.matrix.lines):
            for x in self._no_copies() or self._ear():
                self.by_line(x)[self.place[x]] = NewLine(self, x).solved()
                self.lifted |= 1 << x
                yield self.lifted.bit_count()

    def _key(self, x: Element) -> Line:
        """The same for a line and its negative, as far as they meet lifted elements."""
        ones, others = self.matrix.lines[x]
        ones, others = ones & self.lifted, others & self.lifted
        return (ones, others) if ones > others else (others, ones)

    def _no_copies(self) -> list[Element]:
        """The lines that keep the lifted part 3-connected: not zero, unit or repeated on it."""
        checkpoint()
        seen, found = set(map(self._key, members(self.lifted))), []
        for x in self.matrix.lines:
            is_long = (self.matrix.support(x) & self.lifted).bit_count() > 1
            if is_long and (key := self._key(x)) not in seen:
                seen.add(key)
                found.append(x)
        return found

    def _ear(self) -> list[Element]:
        """A copy of a lifted element, and a blocking sequence that parts it from its original."""
        matrix, lifted = self.matrix, self.lifted
        copy = next(x for x in matrix.lines if not lifted >> x & 1 and matrix.support(x) & lifted)
        original, *more = self.crossing(copy)
        if more:
            original = next(x for x in members(lifted) if self._key(x) == self._key(copy))
        link = original, self.crossing(original)[0]
        *inner, last, _ = copy, *matrix.path([original, copy], lifted ^ 1 << original, ~0, link)
        # From the last copy on, each line has a single entry, on the one before.
        start = max(k for k, x in enumerate(inner) if matrix.support(x) & lifted)
        return [*inner[start:], last]

    def pivot(self, x: Element, y: Element) -> None:
        """On two lifted elements."""
        row, column = (x, y) if self.matrix.is_row(x) else (y, x)
        i, j, values = self.place[row], self.place[column], self.values
        rows, columns = self.place[self.crossing(column)], self.place[self.crossing(row)]
        inverse = _inverses()[values[i, j]]
        below, beside = -values[rows, j] * inverse % PRIME, values[i, columns]
        block = np.ix_(rows, columns)
        values[block] = (values[block] + np.outer(below, beside)) % PRIME
        values[rows, j], values[i, columns], values[i, j] = below, beside * inverse % PRIME, inverse
        self.matrix.pivot(x, y)
        self.place[[x, y]] = self.place[[y, x]]

    def dyadic(self) -> Dyadic:
        """The lifted part, with a tree of shortest paths scaled to ±1. It keeps the residues."""
        matrix, place, inverses = self.matrix.part(members(self.lifted)), self.place, _inverses()
        factors, queue = np.ones(len(place), np.int32), [self.square[0]]
        unseen, lines = self.lifted ^ 1 << queue[0], {}
        for x in queue:
            checkpoint()
            line = self.by_line(x)[place[x]] * factors[x] % PRIME
            new = list(members(matrix.support(x) & unseen))
            factors[new] = inverses[line[place[new]]]
            unseen &= ~matrix.support(x)
            queue += new
            signs = matrix.entries(x)
            scaled = (line[place[list(signs)]] * factors[list(signs)] % PRIME).tolist()
            if not _EXPONENTS.keys() >= set(scaled):
                raise UnscalableError
            # Modulo 3, −2 is 1.
            lines[x] = {
                y: signs[y] * (-2.0) ** _EXPONENTS[v] for y, v in zip(signs, scaled, strict=True)
            }
        return Dyadic(lines, set(members(matrix.rows)))


class NewLine:
    """The line of the element `new`. The columns of `space` span what it may still be.

    Read `new` as a column, and the lines that cross it as rows; the other case is the dual.
    """

    def __init__(self, lift: Lift, new: Element) -> None:
        self.lift, self.matrix, self.new = lift, lift.matrix, new
        values, leaders = self._tied_by_twos()
        self.space = values[:, None] * (leaders[:, None] == np.unique(leaders[values != 0]))

    def solved(self) -> Array:
        while (before := self.space.shape[1]) > 1:
            if not any(self.space.shape[1] < before for _ in self._link_to_the_square()):
                raise UnscalableError
        if not before:
            raise UnscalableError
        line: Array = self.space[:, 0]
        return line

    def _link_to_the_square(self) -> Iterator[None]:
        """Three steps, after one of which there is a new equation, if the lift exists.

        A line of PG(1,3) has only the square's four points. So the new one is among them in every
        basis, and it remains to find a basis in which the square's rows see two dimensions.
        """
        lift, matrix, new = self.lift, self.matrix, self.new
        if not self._seen_by(lift.halves(new)[0]):
            if (row := self._draw_near()) is not None:
                twin = self._in_series(row)
                self._pivot(row, twin)
                lift.square[lift.square.index(twin)] = row
            self._use_twos()
            yield
        row = self._draw_near()
        self._use_twos()
        yield
        if row is None:
            return
        twin = self._in_series(row)
        self._use_all([*lift.square, row])
        yield
        # What is left is a 2-sum of two squares, and `twin`, `row` and `new` are in the second.
        near, link = [x for x in lift.square if x != twin], (lift.halves(new)[0][0], twin)
        *path, _ = matrix.path(near, bitset([twin, row, new]), lift.lifted, link)
        inner = matrix.shortened(path[1:-1], link, self._pivot)
        self._use_all([*lift.square, row, *inner, *{*path[:1], *path[-1:]}])
        yield

    def _seen_by(self, rows: list[Element]) -> list[Element]:
        return [x for x in rows if self.space[self.lift.place[x]].any()]

    def _draw_near(self) -> Element | None:
        """Pivot so that the square's rows see one more dimension, or they and the row returned."""
        lift, matrix, unseen, link = self.lift, self.matrix, self.space, None
        if seeing := self._seen_by(lift.halves(self.new)[0]):
            link, unseen = (seeing[0], self.new), _cut(unseen, unseen[lift.place[seeing[0]]])
        is_goal = unseen.any(axis=1)
        rows = [x for x in lift.crossing(self.new) if is_goal[lift.place[x]]]
        if not rows:
            raise UnscalableError
        path = matrix.path(lift.square, bitset(rows), lift.lifted, link)
        while len(path) > 1:
            self._pivot(path.pop(), path.pop())
        return path[0] if path else None

    def _in_series(self, row: Element) -> Element:
        """The square's element of which this row is a copy there. It is made a column."""
        rows, columns = self.lift.halves(self.new)
        if len(met := [y for y in columns if self.matrix.entry(row, y)]) == 1:
            return met[0]
        both = bitset(columns)
        twin = next(
            x for x in rows if any(a & both == both for a in self.matrix.agreements(x, row))
        )
        self._pivot(twin, columns[0])
        return twin

    def _pivot(self, x: Element, y: Element) -> None:
        lift, is_row = self.lift, self.matrix.is_row(self.new)
        row, column = (y, x) if self.matrix.is_row(x) == is_row else (x, y)
        i, line = lift.place[row], lift.by_line(column)[lift.place[column]]
        factors = self.space[i] * _inverses()[line[i]] % PRIME
        self.space = (self.space - np.outer(line, factors)) % PRIME
        self.space[i] = -factors % PRIME if is_row else factors
        lift.pivot(x, y)

    def _tied_by_twos(self) -> tuple[Array, NDArray[np.intp]]:
        """The new line, up to a factor for each class of rows that singular 2×2 submatrices tie.

        A row's class is known by the place of its leader.
        """
        checkpoint()
        lift = self.lift
        place, table, rows = lift.place, lift.by_line(self.new), lift.crossing(self.new)
        values, leaders = np.zeros(table.shape[1], np.int32), np.arange(table.shape[1])
        values[place[rows]] = 1
        classes = {int(place[x]): 1 << x for x in rows}
        for tie, y in self._ties(rows):
            if len(classes) == 1:
                break
            leader = leaders[place[first(tie)]]
            if not tie & ~classes[leader]:
                continue
            places = place[list(members(tie))]
            factors, met = np.ones_like(values), leaders[places]
            factors[met] = table[place[y], places] * _inverses()[values[places]] % PRIME
            values = values * factors[leaders] % PRIME
            classes[leader] = sum(map(classes.pop, set(met.tolist())))
            renamed = np.arange(len(leaders))
            renamed[met] = leader
            leaders = renamed[leaders]
        return values, leaders

    def _ties(self, rows: list[Element]) -> Iterator[tuple[int, Element]]:
        """Each lifted line with a set of the `rows` on which it is a multiple of the new one."""
        matrix, lifted, once, twice = self.matrix, self.lift.lifted, 0, 0
        for x in rows:
            once, twice = once | matrix.support(x), twice | once & matrix.support(x)
        lines = list(members(twice & lifted))
        # Large sets go first. The first lines mostly tie all rows, so the rest can wait.
        for start in range(0, len(lines), _AT_ONCE):
            some = lines[start : start + _AT_ONCE]
            ties = [(tie & lifted, y) for y in some for tie in matrix.agreements(self.new, y)]
            ties = [(tie, y) for tie, y in ties if tie & tie - 1]
            yield from sorted(ties, key=lambda tie: -tie[0].bit_count())

    def _use_twos(self) -> None:
        """The equations of the new line's zeros, and of its singular 2×2 submatrices."""
        values, leaders = self._tied_by_twos()
        ratios = values * _inverses()[values[leaders]] % PRIME
        self._use((self.space - ratios[:, None] * self.space[leaders]) % PRIME)

    def _use_all(self, few: list[Element]) -> None:
        """The equations of all singular submatrices on the new line and these few."""
        lift, matrix, new = self.lift, self.matrix, self.new
        columns = [y for y in few if matrix.is_row(y) == matrix.is_row(new)]
        rows, table = [x for x in few if x not in columns], lift.by_line(new)

        @cache
        def cofactors(
            some: tuple[Element, ...], others: tuple[Element, ...]
        ) -> list[tuple[int, int]]:
            """Over GF(3) and in the lift, for a new column beside the `others`, on `some` rows."""
            if not others:
                return [(1, 1)]
            found, last = [], table[lift.place[others[-1]]]
            for k in range(len(some)):
                rest = some[:k] + some[k + 1 :]
                terms = list(zip(rest, cofactors(rest, others[:-1]), strict=True))
                residue = sum(matrix.entry(x, others[-1]) * a for x, (a, _) in terms)
                value = sum(int(last[lift.place[x]]) * b for x, (_, b) in terms)
                found.append(((-1) ** k * residue, (-1) ** k * value % PRIME))
            return found

        equations = []
        for size in range(len(rows)):
            for some in combinations(rows, size + 1):
                checkpoint()
                for others in combinations(columns, size):
                    residues, factors = zip(*cofactors(some, others), strict=True)
                    terms = zip(some, residues, strict=True)
                    if sum(matrix.entry(x, new) * a for x, a in terms) % 3 == 0:
                        line = self.space[lift.place[list(some)]]
                        equations.append(np.array(factors, np.int64) @ line % PRIME)
        self._use(np.array(equations, np.int32).reshape(-1, self.space.shape[1]))

    def _use(self, equations: Array) -> None:
        while len(equations := equations[equations.any(axis=1)]):
            self.space, equations = _cut(self.space, equations[0]), _cut(equations, equations[0])


def _cut(space: Array, equation: Array) -> Array:
    """Columns that span those combinations of the columns whose factors solve the equation."""
    lead = int(equation.argmax())
    factors = equation * _inverses()[equation[lead]] % PRIME
    return np.delete((space - np.outer(space[:, lead], factors)) % PRIME, lead, axis=1)
