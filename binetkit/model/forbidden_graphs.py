"""The 35 minor-minimal graphs that do not embed in the projective plane.

experiments/claims/chapters/ch04_binet/projective_search.py derives the list. The names are ours
and never change. They run by vertices, then by edges.
"""

from __future__ import annotations

from dataclasses import dataclass

import networkx as nx

from binetkit.model.embedding import Vertex


@dataclass(frozen=True)
class ForbiddenGraph:
    """`description` is a familiar name, if it has one."""

    name: str
    graph6: str
    description: str | None

    @property
    def title(self) -> str:
        return f"{self.name} ({self.description})" if self.description else self.name

    @property
    def graph(self) -> nx.Graph[int]:
        graph: nx.Graph[int] = nx.from_graph6_bytes(self.graph6.encode())
        return graph


@dataclass(frozen=True)
class ForbiddenMinor(ForbiddenGraph):
    """A forbidden graph inside another: `branch_sets[k]` contracts to its vertex k."""

    branch_sets: tuple[tuple[Vertex, ...], ...]


# In a description, + is a disjoint union and · a union with one common vertex.
FORBIDDEN_GRAPHS = (
    ForbiddenGraph("P1", "F}vfw", "K7 - C4"),
    ForbiddenGraph("P2", "Fzn^w", "K1,2,2,2"),
    ForbiddenGraph("P3", "G]NEPk", "K4,4 - e"),
    ForbiddenGraph("P4", "G]rE@{", "K3,5"),
    ForbiddenGraph("P5", "GpfB]k", None),
    ForbiddenGraph("P6", "G~HKW{", None),
    ForbiddenGraph("P7", "GLYV]w", None),
    ForbiddenGraph("P8", "GXp[}{", None),
    ForbiddenGraph("P9", "G{e^B{", None),
    ForbiddenGraph("P10", "HKGU\\HX", None),
    ForbiddenGraph("P11", "H?xte_N", "K4,5 - 4K2"),
    ForbiddenGraph("P12", "HIMuCUF", None),
    ForbiddenGraph("P13", "HXtCGkN", None),
    ForbiddenGraph("P14", "HpQSSpf", None),
    ForbiddenGraph("P15", "H`CmEni", None),
    ForbiddenGraph("P16", "Hs[cG\\V", None),
    ForbiddenGraph("P17", "HWJQsrN", None),
    ForbiddenGraph("P18", "HhQOs]n", None),
    ForbiddenGraph("P19", "H{_[N@z", None),
    ForbiddenGraph("P20", "HwCW~B~", "K5 · K5"),
    ForbiddenGraph("P21", "IHUPOJ@_o", None),
    ForbiddenGraph("P22", "I`CkADUiO", None),
    ForbiddenGraph("P23", "Iagq@ARBo", None),
    ForbiddenGraph("P24", "I@oPGRRxO", None),
    ForbiddenGraph("P25", "IH?E[ygTG", None),
    ForbiddenGraph("P26", "IHC_EUMt_", None),
    ForbiddenGraph("P27", "I??Btjkv?", None),
    ForbiddenGraph("P28", "IEYaCCbFw", None),
    ForbiddenGraph("P29", "Is_ZCIA]W", None),
    ForbiddenGraph("P30", "Iw?WoN_}W", "K3,3 · K5"),
    ForbiddenGraph("P31", "I~?GW[N{?", "K5 + K5"),
    ForbiddenGraph("P32", "J?Y`e@Oc?^_", None),
    ForbiddenGraph("P33", "J?ope?EAV`_", "K3,3 · K3,3"),
    ForbiddenGraph("P34", "J~?GOKH@n_?", "K3,3 + K5"),
    ForbiddenGraph("P35", "Kr?GOKH@k_K@", "K3,3 + K3,3"),
)
