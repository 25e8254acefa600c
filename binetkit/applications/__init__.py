"""What recognition is for, and the side results of Musitelli's thesis.

A function with a `time_limit` in seconds raises `UndecidedError` when it runs out.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from binetkit.applications.camion import check_camion, simp
    from binetkit.applications.camion_trees import check_camion_tree
    from binetkit.applications.conversion import convert_program
    from binetkit.applications.elimination import standard_form
    from binetkit.applications.program_reader import read_program
    from binetkit.applications.program_writer import write_program
    from binetkit.applications.projective import check_projective_planarity, is_projective_planar
    from binetkit.applications.regularity import check_regularity
    from binetkit.applications.signed_graphs import (
        SignedEdge,
        SignedGraph,
        signed_graph,
        ternary_matrix,
    )

__all__ = [
    "SignedEdge",
    "SignedGraph",
    "check_camion",
    "check_camion_tree",
    "check_projective_planarity",
    "check_regularity",
    "convert_program",
    "is_projective_planar",
    "read_program",
    "signed_graph",
    "simp",
    "standard_form",
    "ternary_matrix",
    "write_program",
]

# Names load on first use, so that one application does not pay for another's libraries.
_HOMES = {
    "camion": ["check_camion", "simp"],
    "camion_trees": ["check_camion_tree"],
    "conversion": ["convert_program"],
    "elimination": ["standard_form"],
    "program_reader": ["read_program"],
    "program_writer": ["write_program"],
    "projective": ["check_projective_planarity", "is_projective_planar"],
    "regularity": ["check_regularity"],
    "signed_graphs": ["SignedEdge", "SignedGraph", "signed_graph", "ternary_matrix"],
}


def __getattr__(name: str) -> object:
    home = next((module for module, names in _HOMES.items() if name in names), None)
    if home is None:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{home}"), name)


def __dir__() -> list[str]:
    return list(__all__)
