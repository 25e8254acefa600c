"""A matrix on its way to a minor, which remembers where its lines came from."""

from __future__ import annotations

from collections.abc import Container, Sequence
from dataclasses import dataclass

from binetkit.model.indices import Element
from binetkit.model.matrix import Entry, Matrix
from binetkit.model.pivoting import pivot


@dataclass(frozen=True)
class Tableau:
    """A minor of some input, with the input's element for each row and each column.

    Dropping a row contracts its element, and dropping a column deletes it. To remove an element
    in the other way, a pivot first takes it to the other side.
    """

    matrix: Matrix
    rows: tuple[Element, ...]
    columns: tuple[Element, ...]
    # The elements that have changed sides, whether or not they were dropped afterwards.
    moved: frozenset[Element]

    @staticmethod
    def of(matrix: Matrix) -> Tableau:
        n, m = matrix.shape
        return Tableau(matrix, tuple(range(n)), tuple(range(n, n + m)), frozenset())

    @property
    def elements(self) -> tuple[Element, ...]:
        return self.rows + self.columns

    @property
    def support(self) -> frozenset[Element]:
        """The lines of the input that decide this tableau's entries."""
        return self.moved.union(self.elements)

    def entry(self, row: Element, column: Element) -> Entry:
        return self.matrix[self.rows.index(row), self.columns.index(column)]

    def crossing(self, element: Element) -> list[Element]:
        """The elements whose lines meet this one's in a nonzero."""
        if element in self.columns:
            column = self.matrix.numerators[self.columns.index(element)]
            return [self.rows[i] for i in sorted(column)]
        i = self.rows.index(element)
        return [y for y, c in zip(self.columns, self.matrix.numerators, strict=True) if i in c]

    def part(self, rows: Sequence[int], columns: Sequence[int]) -> Tableau:
        """The lines at these positions."""
        return Tableau(
            self.matrix.submatrix(rows, columns),
            tuple(self.rows[i] for i in rows),
            tuple(self.columns[j] for j in columns),
            self.moved,
        )

    def ordered(self, rows: Sequence[Element], columns: Sequence[Element]) -> Tableau:
        """The lines of these elements, in this order."""
        place = {x: k for side in (self.rows, self.columns) for k, x in enumerate(side)}
        return self.part([place[x] for x in rows], [place[y] for y in columns])

    def only(self, kept: Container[Element]) -> Tableau:
        return self.part(
            [i for i, x in enumerate(self.rows) if x in kept],
            [j for j, y in enumerate(self.columns) if y in kept],
        )

    def without(self, *dropped: Element) -> Tableau:
        return self.only(set(self.elements).difference(dropped))

    def pivoted(self, row: Element, column: Element) -> Tableau:
        i, j = self.rows.index(row), self.columns.index(column)
        return Tableau(
            pivot(self.matrix, i, j),
            (*self.rows[:i], column, *self.rows[i + 1 :]),
            (*self.columns[:j], row, *self.columns[j + 1 :]),
            self.moved ^ {row, column},
        )

    def contracted(self, element: Element) -> Tableau:
        if element in self.columns and (rows := self.crossing(element)):
            return self.pivoted(self._partner(rows), element).without(element)
        return self.without(element)

    def deleted(self, element: Element) -> Tableau:
        if element in self.rows and (columns := self.crossing(element)):
            return self.pivoted(element, self._partner(columns)).without(element)
        return self.without(element)

    def restored(self) -> Tableau:
        """The same minor, with as many of its elements as possible on their own sides."""
        for i, j, _ in self.matrix.entries():
            if {self.rows[i], self.columns[j]} <= self.moved:
                return self.pivoted(self.rows[i], self.columns[j]).restored()
        return self

    def _partner(self, candidates: list[Element]) -> Element:
        """One that the pivot takes back to its own side, if any: that saves a pivot in the end."""
        return next((x for x in candidates if x in self.moved), candidates[0])

    def labelled(self, source: Matrix) -> Matrix:
        """The matrix, with each line under the name that its element has in the input."""
        name = source.names.__getitem__
        return self.matrix.with_labels(map(name, self.rows), map(name, self.columns))
