"""Give a record about a graph the proofs that it lacks. Nothing here need be trusted."""

from collections.abc import Sequence

from binetkit.applications.bases.trees import spanning_forest
from binetkit.applications.camion.digraphs import check_places
from binetkit.applications.projective.blocks import blocks_of
from binetkit.applications.projective.decision import check_edges
from binetkit.applications.projective.embedding import from_faces
from binetkit.checking import surfaces
from binetkit.checking.answers import network_matrix
from binetkit.checking.fields import Fields, Invalid, need, quoted
from binetkit.classes import CONETWORK, SIGNED_GRAPHIC
from binetkit.model.embedding import Embedding
from binetkit.model.forbidden_graphs import FORBIDDEN_GRAPHS
from binetkit.proving.completion import fill
from binetkit.proving.refuting import Record, refutation
from binetkit.support.progress import report

Edges = list[tuple[str, str]]


def complete_projective(edges: Edges, record: Record, proofs: Record) -> None:
    fields = Fields(record)
    if fields.get("projective_planar", bool):
        fill(record, "embedding", lambda: _embedding(edges), "the graph does not embed")
        if "rotation" not in (embedding := fields.get("embedding", Fields)):
            record["embedding"] = _from_faces(embedding.get("faces", [[str]])) | record["embedding"]
        elif isinstance(rings := record["embedding"]["rotation"], dict):
            record["embedding"] = record["embedding"] | {"rotation": list(rings.items())}
        return
    what = "graph"
    if "obstruction" in record:
        edges, what = surfaces.subgraph(edges, fields.get("obstruction", Fields)), "obstruction"
    fill(record, "forbidden_minor", lambda: _forbidden_minor(edges), f"the {what} embeds")
    graph6 = (minor := fields.get("forbidden_minor", Fields)).get("graph6", str)
    surfaces.check_branch_sets(edges, graph6, minor.get("branch_sets", [[str]]))
    if "name" in minor:
        listed = {(known.name, known.graph6) for known in FORBIDDEN_GRAPHS}
        name = minor.get("name", str)
        need((name, graph6) in listed, f"the minor is not {quoted(name)}")
    fill(proofs, "minor", lambda: _against(graph6), "the minor embeds")
    if "obstruction" in record and "deletions" not in proofs:
        proofs["deletions"] = []
        for k in surfaces.chains(edges):
            report(f"the obstruction without {(edge := '–'.join(map(quoted, edges[k])))}")
            proofs["deletions"].append(found := _embedding(edges[:k] + edges[k + 1 :]))
            need(found, f"the obstruction is not minimal: the edge {edge} can go")


def _embedding(edges: Edges) -> Record | None:
    found = check_edges(edges).embedding
    return _rotation_record(found) if found else None


def _rotation_record(embedding: Embedding) -> Record:
    return {"rotation": list(embedding.rotation.items()), "twisted": embedding.twisted_edges()}


def _from_faces(faces: Sequence[list[str]]) -> Record:
    try:
        return _rotation_record(from_faces(list(map(tuple, faces))))
    except (ValueError, KeyError):
        raise Invalid(
            "without a rotation, the faces must be cycles that cover each edge twice"
        ) from None


def _forbidden_minor(edges: Edges) -> Record | None:
    found = check_edges(edges).forbidden_minor
    return vars(found) if found else None


def _against(graph6: str) -> Record | None:
    arcs = [(str(u), str(v)) for u, v in surfaces.from_graph6(graph6)[1]]
    parts, blocks = [], list(blocks_of(arcs))
    for block in blocks if len(blocks) > 1 else ():
        tree = spanning_forest(inside := [(str(u), str(v)) for u, v in block])
        if proof := refutation(CONETWORK, network_matrix(inside, tree)):
            parts.append({"vertices": sorted(surfaces.adjacency(inside)), "tree": tree} | proof)
    if len(parts) > 1:
        return {"parts": parts[:2]}
    tree = spanning_forest(arcs)
    proof = refutation(SIGNED_GRAPHIC, network_matrix(arcs, tree).transposed().ternary())
    return proof and {"tree": tree} | proof


def complete_camion_tree(arcs: Edges, record: Record) -> None:
    fields = Fields(record)
    if not record.keys() & {"reverse", "odd_cycle", "centre"}:
        network_matrix(
            arcs, tree := fields.get("tree", [int])
        )  # Refuses all but a spanning forest.
        found = check_places(arcs, tree)
        need(
            bool(found) == fields.get("camion", bool), f"it is {'a' if found else 'no'} Camion tree"
        )
        keys = ["reverse"] if found else ["odd_cycle", "centre"]
        record |= {key: getattr(found, key) for key in keys}
