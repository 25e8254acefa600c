"""What every reader of graphs gives back, and how it collects that within the limits."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from binetkit.formats.comments import skipped
from binetkit.support.deadline import checkpoint
from binetkit.support.limits import check_graph_size

if TYPE_CHECKING:
    from binetkit.model.graph import Arc


@dataclass(frozen=True)
class FoundGraph:
    """One graph, with its loops and repeated edges, in the file's order and directions.

    `tree` has the places of the edges that are marked "tree". The rest is as in `Found`.
    """

    vertices: tuple[Hashable, ...]
    edges: tuple[Arc, ...]
    format: str
    source: str = ""
    name: str | None = None
    notes: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    tree: tuple[int, ...] = ()
    # Of a signed graph: each edge's sign, and its name or "".
    signs: tuple[tuple[int, str], ...] = ()


class Collector:
    """The vertices and edges of one graph, and the remarks made while reading them."""

    def __init__(self) -> None:
        self.vertices: dict[Hashable, None] = {}
        self.edges: list[Arc] = []
        self.tree: list[int] = []
        self.notes: list[str] = []
        self.comments = self.remarks = 0  # whole lines, and ends of lines
        self.doubts: list[str] = []

    def number_vertices(self, first: int, count: int) -> None:
        check_graph_size(count, 0)
        self.vertices = dict.fromkeys(range(first, first + count))

    def add_vertex(self, vertex: Hashable) -> None:
        self.vertices[vertex] = None
        checkpoint()
        check_graph_size(len(self.vertices), len(self.edges))

    def add_edge(self, tail: Hashable, head: Hashable, in_tree: bool = False) -> None:
        if in_tree:
            self.tree.append(len(self.edges))
        self.vertices[tail] = None
        self.edges.append((tail, head))
        self.add_vertex(head)

    def finish(self, format: str) -> FoundGraph:
        return FoundGraph(
            tuple(self.vertices),
            tuple(self.edges),
            format,
            notes=(*self.notes, *skipped(self.comments, self.remarks)),
            doubts=tuple(self.doubts),
            tree=tuple(self.tree),
        )
