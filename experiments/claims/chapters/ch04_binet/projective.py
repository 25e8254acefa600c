"""Section 4.6: the obstructions to the projective plane, of Glover, Huneke, Wang and Archdeacon."""

from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

from binetkit.applications.bases.trees import network_matrix, spanning_forest
from binetkit.applications.projective.decision import is_projective_planar
from binetkit.model.forbidden_graphs import FORBIDDEN_GRAPHS
from binetkit.model.matrix import Matrix
from experiments.claims.chapters.ch04_binet.projective_search import (
    contractions,
    decoded,
    deletions,
    is_minor_minimal,
    minimal_subgraphs,
)
from experiments.claims.claim import Case, Claims, Verdicts, source

claim = Claims()

_MINORS, _SUBGRAPHS = 35, 103
_SHIPPED = [graph.graph6 for graph in FORBIDDEN_GRAPHS]


@dataclass(frozen=True, eq=False)
class _Tally(Case):
    found: tuple[str, ...] = ()


@source("the graphs that our search finds, and their count", "exhaustive")
def _cases(_: Random) -> Iterator[Case]:
    """A graph's case has its graph6 as the detail. The shipped ones need no search, so go first."""
    yield from map(_graph_case, _SHIPPED)
    found = tuple(minimal_subgraphs())
    yield from (_graph_case(code) for code in found if code not in _SHIPPED)
    yield _Tally(Matrix([]), found=found, detail=f"the search found {len(found)} graphs")


def _graph_case(code: str) -> Case:
    edges = list(decoded(code).edges)
    return Case(network_matrix(edges, spanning_forest(edges)).T, detail=code)


@claim(
    "Section 4.6",
    f"The projective plane has {_MINORS} forbidden minors, and {_SUBGRAPHS} minimal forbidden "
    "subgraphs up to subdivision.",
    _cases,
    reading="forbidden graphs",
    note="The search tries all embeddings of a graph, and the recognizer confirms each find. That "
    "no other graph exists is Archdeacon's theorem, and is not checked.",
)
def obstructions(case: Case) -> Verdicts:
    if isinstance(case, _Tally):
        yield len(case.found) == _SUBGRAPHS
        yield len(_SHIPPED) == _MINORS
        yield sorted(filter(is_minor_minimal, case.found)) == sorted(_SHIPPED)
        return
    graph = decoded(case.detail)
    yield not is_projective_planar(graph)
    yield _all_embed(deletions(graph))
    yield _all_embed(contractions(graph)) == (case.detail in _SHIPPED)


def _all_embed(codes: Iterator[str]) -> bool:
    return all(is_projective_planar(decoded(code)) for code in dict.fromkeys(codes))
