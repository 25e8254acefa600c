"""Incidence matrices over GF(3), column by column."""

from typing import NamedTuple

from binetkit.model.indices import Element, Node

# Each element's column: its ±1 at each of at most two nodes.
Edges = dict[Element, dict[Node, int]]


class Removal(NamedTuple):
    """An element whose line is `sign` times its twin's, in [I A] or, if `in_series`, in [Aᵀ -I].

    A loop or a coloop has a zero line and no twin.
    """

    element: Element
    twin: Element | None
    sign: int
    in_series: bool

    def undo(self, edges: Edges) -> None:
        """Add a parallel edge, or subdivide one by a new node that is named after the element."""
        ends = {} if self.twin is None else edges[self.twin]
        if not self.in_series:
            edges[self.element] = {node: self.sign * sign for node, sign in ends.items()}
            return
        edges[self.element] = {self.element: 1}
        if ends:
            node, sign = ends.popitem()
            edges[self.element][node] = self.sign * sign
        if self.twin is not None:
            ends[self.element] = -self.sign
