"""What recognition is for, and the side results of Musitelli's thesis.

A function with a `time_limit` in seconds raises `UndecidedError` when it runs out.
"""

from typing import TYPE_CHECKING

from binetkit.exports import on_first_use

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
__getattr__, __dir__ = on_first_use(__name__, _HOMES)
