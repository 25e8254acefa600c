"""GraphML, GML and DIMACS, which declare their vertices. Attributes are skipped.

NetworkX's readers lose the order of the edges, and can neither stop at a limit nor be interrupted.
The tests read what its writers write.
"""

import html
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from binetkit.formats.comments import has_content, is_comment
from binetkit.formats.graphs.found import Collector, FoundGraph
from binetkit.formats.markup import elements
from binetkit.formats.streams import Line
from binetkit.model.entries import natural
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.limits import check_graph_size
from binetkit.support.text import counted, quoted

_PROBLEM = re.compile(r"\s*p\s+(?!cnf)[a-z]+\s+(\d{1,18})\s+(\d{1,18})\s*", re.IGNORECASE)
# A problem line with a fault is known by its kind or by the next line.
_FAULTY_PROBLEM = re.compile(r"\s*p\s+(?:(?:edges?|col)\s+\d|.*\n\s*[ean](?:\s+\d+){2})", re.I)
_GML_TOKEN = re.compile(r'"[^"]*"?|[\[\]]|#.*|[^\s\[\]"]+')


@dataclass
class _Declared:
    """Vertices with their labels, and edges with their lines, which may come in any order."""

    line: int
    labels: dict[str, str] = field(default_factory=dict)
    edges: list[tuple[int, str, str]] = field(default_factory=list)

    def add(self, line: int, kind: str, values: dict[str, str]) -> None:
        for key in ("id",) if kind == "node" else ("source", "target"):
            if key not in values:
                raise InputError(f"line {line}: the {kind} has no {key}")
        if kind == "edge":
            self.edges.append((line, values["source"], values["target"]))
        elif values["id"] in self.labels:
            raise InputError(f"line {line}: the node {quoted(values['id'])} is declared twice")
        else:
            self.labels[values["id"]] = values.get("label", values["id"])
        check_graph_size(len(self.labels), len(self.edges))

    def finish(self, format: str, comments: int) -> FoundGraph:
        distinct = len(set(self.labels.values())) == len(self.labels)
        names = self.labels if distinct else {key: key for key in self.labels}
        graph = Collector()
        graph.vertices, graph.comments = dict.fromkeys(names.values()), comments
        for line, tail, head in self.edges:
            for end in tail, head:
                if end not in names:
                    raise InputError(f"line {line}: no node {quoted(end)} is declared")
            graph.add_edge(names[tail], names[head])
        return graph.finish(format)


def _finished(graphs: list[_Declared], format: str, comments: int = 0) -> Iterator[FoundGraph]:
    for graph in graphs:
        place = f"line {graph.line}" if len(graphs) > 1 else ""
        yield replace(graph.finish(format, comments), source=place)


def read_graphml(lines: Iterable[Line]) -> Iterator[FoundGraph]:
    graphs: list[_Declared] = []
    texts = ("\n" if text.startswith("```") else f"{text}\n" for _, text in lines)
    for line, path, attributes in elements(texts):
        if path[0] != "graphml":
            raise InputError(f"this XML file holds {quoted(path[0])}; export it as GraphML")
        if path[1:] == ["graph"]:
            graphs.append(_Declared(line))
        elif path[1:] in (["graph", "node"], ["graph", "edge"]):
            graphs[-1].add(line, path[-1], attributes)
        elif path[-1] in ("graph", "hyperedge") and "data" not in path:
            raise InputError(f"line {line}: nested graphs and hyperedges are not read")
    return _finished(graphs, "GraphML")


def read_gml(lines: Iterable[Line]) -> Iterator[FoundGraph]:
    graphs: list[_Declared] = []
    path: list[str] = []
    values: dict[str, str] = {}
    key, comments = None, 0
    for line, token in _gml_tokens(lines):
        if token[0] == "#":
            comments += 1
        elif key is None and token == "]" and path:
            if path in (["graph", "node"], ["graph", "edge"]):
                graphs[-1].add(line, path[1], values)
            path.pop()
        elif key is None and token.isidentifier():
            key = token
        elif key is None or token == "]":
            raise InputError(f"line {line}: GML cannot have {quoted(token)} here")
        elif token == "[":
            path.append(key)
            if path == ["graph"]:
                graphs.append(_Declared(line))
            values, key = {} if len(path) == 2 else values, None
        else:
            if len(path) == 2:
                if key in values and key in ("id", "source", "target"):
                    raise InputError(f"line {line}: the {path[1]} has a second {key}")
                values[key] = html.unescape(token.strip('"'))
            key = None
    if path or key:
        raise InputError("a bracket is not closed; the GML file may be cut short")
    return _finished(graphs, "GML", comments)


def _gml_tokens(lines: Iterable[Line]) -> Iterator[tuple[int, str]]:
    in_string = False  # one that goes on from the line above; its first line stands for it
    for line, text in lines:
        if in_string:
            _, closed, text = text.partition('"')
            in_string = not closed
        for found in () if text.startswith("```") else watched(_GML_TOKEN.finditer(text)):
            in_string = found[0].count('"') == 1 and found[0][0] == '"'
            if found[0][0] != "#" or not text[: found.start()].strip():
                yield line, found[0]


def _is_dimacs_content(line: Line) -> bool:
    return has_content(line) and not line.text.lstrip().startswith(("c", "C"))


def is_dimacs(top: list[Line]) -> bool:
    first, second, *_ = *(line.text for line in top if _is_dimacs_content(line)), "", ""
    return bool(_PROBLEM.fullmatch(first) or _FAULTY_PROBLEM.match(f"{first}\n{second}"))


def read_dimacs(lines: Iterable[Line]) -> Iterator[FoundGraph]:
    """`p edge N M`, then `e u v`. Flow problems have `a u v …`, and PACE's files bare pairs."""
    graph = Collector()

    def wanted(line: Line) -> bool:
        graph.comments += is_comment(line) or line.text.lstrip().startswith(("c", "C"))
        return _is_dimacs_content(line)

    body = filter(wanted, lines)
    first = next(body, Line(1, ""))
    if not (problem := _PROBLEM.fullmatch(first.text)):
        raise InputError(f"line {first.number}: expected DIMACS's 'p edge VERTICES EDGES'")
    order, size = int(problem[1]), int(problem[2])
    check_graph_size(order, size)
    graph.number_vertices(1, order)
    for line, text in body:
        kind, *rest = words = text.lower().split()
        if kind not in ("n", "d", "v", "x"):  # weights, supplies and coordinates of vertices
            ends = [natural(word) or 0 for word in (rest[:2] if kind in ("e", "a") else words)]
            if len(ends) != 2 or not all(1 <= end <= order for end in ends):
                raise InputError(
                    f"line {line}: {quoted(text)} is no edge between vertices from 1 to {order}"
                )
            graph.add_edge(ends[0], ends[1])
    if len(graph.edges) != size:
        raise InputError(
            f"line {first.number} declares {counted(size, 'edge')}, "
            f"but there are {len(graph.edges)}"
        )
    yield graph.finish("DIMACS")
