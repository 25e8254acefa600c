"""The answer of `projective`."""

from collections.abc import Hashable, Iterable, Iterator
from typing import Any

from binetkit.applications.projective.blocks import EmbeddedBlock, PlanarBlock, ProjectiveBlock
from binetkit.applications.projective.decision import ProjectiveResult, check_edges
from binetkit.formats.graphs.found import FoundGraph
from binetkit.model.embedding import Embedding
from binetkit.reports import Part
from binetkit.results.certificate import representation_record
from binetkit.support.outputs import Output
from binetkit.support.text import counted, table


def report(graph: FoundGraph, with_evidence: bool, picture: Output | None) -> Iterator[Part]:
    if picture:
        from binetkit.drawing.figures.disc import check_drawable, draw_embedding, draw_minor

        check_drawable(picture.path, len(graph.vertices))
    result = check_edges(graph.edges)
    sought = "an embedding" if result else "a minimal subgraph"
    yield Part(_verdict(result), {"projective_planar": bool(result)}, then=sought)
    if result or with_evidence:
        yield _embedding(result) if result else _obstruction(result)
    if picture:
        yield Part(then="a layout")
        with picture.writing() as file:
            if result.embedding:
                draw_embedding(graph.vertices, result.embedding, file)
            elif result.forbidden_minor:
                draw_minor(result.forbidden_minor, file)


def _verdict(result: ProjectiveResult) -> str:
    for block in result.blocks or ():
        if isinstance(block, ProjectiveBlock):
            n, m = block.matrix.shape
            return (
                f"Projective-planar. One block is not planar; its {n}×{m} transposed network "
                "matrix is binet (verified)."
            )
    return "Projective-planar, and even planar." if result else "Not projective-planar."


def _embedding(result: ProjectiveResult) -> Part:
    found = result.embedding
    assert found
    marked = (
        (v, [f"{u}{'*' * (frozenset((u, v)) in found.twisted)}" for u in around])
        for v, around in found.rotation.items()
    )
    lines = [
        f"An embedding with {counted(len(found.faces), 'face')} (verified):",
        _listing("face", "boundary walk", enumerate(found.faces)),
        _listing("vertex", "neighbours in cyclic order (* twisted)", marked),
    ]
    if not found.faces:
        lines = ["No edge joins two different vertices, so there is nothing to embed."]
    blocks = list(map(_block_record, result.blocks or ()))
    return Part("\n".join(lines), {"blocks": blocks, "embedding": _embedding_record(found)})


def _obstruction(result: ProjectiveResult) -> Part:
    found, minor = result.obstruction, result.forbidden_minor
    assert found and minor
    lines = [
        f"A minimal subgraph that does not embed, {len(found)} vertices and {found.size()} edges:",
        _listing("vertex", "neighbours", found.adjacency()),
        f"It has the forbidden minor {minor.title}, graph6 {minor.graph6} (verified):",
        _listing("vertex", "branch set", enumerate(minor.branch_sets)),
    ]
    subgraph = {"vertices": list(found), "edges": list(found.edges)}
    return Part("\n".join(lines), {"obstruction": subgraph, "forbidden_minor": vars(minor)})


def _block_record(block: EmbeddedBlock) -> dict[str, Any]:
    if isinstance(block, PlanarBlock):
        return {"planar": True, "edges": block.edges, "rotation": list(block.rotation.items())}
    graph = representation_record(block.representation)
    record = {"planar": False, "tree": block.tree, "cotree": block.cotree, "representation": graph}
    return record | _embedding_record(block.embedding)


def _embedding_record(embedding: Embedding) -> dict[str, Any]:
    rotation = list(embedding.rotation.items())
    return {"faces": embedding.faces, "rotation": rotation, "twisted": embedding.twisted_edges()}


def _listing(first: str, second: str, rows: Iterable[tuple[Hashable, Iterable[Hashable]]]) -> str:
    return table([[first, second], *([str(key), " ".join(map(str, row))] for key, row in rows)])
