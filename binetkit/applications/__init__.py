"""What recognition is for, and the side results of Musitelli's thesis."""

from typing import TYPE_CHECKING

from binetkit.support.exports import on_first_use

if TYPE_CHECKING:
    from binetkit.applications.bases.elimination import StandardForm as StandardForm
    from binetkit.applications.bases.elimination import standard_form as standard_form
    from binetkit.applications.camion.digraphs import CamionTreeResult as CamionTreeResult
    from binetkit.applications.camion.digraphs import check_camion_tree as check_camion_tree
    from binetkit.applications.camion.matrices import CamionBasis as CamionBasis
    from binetkit.applications.camion.matrices import CamionResult as CamionResult
    from binetkit.applications.camion.matrices import check_camion as check_camion
    from binetkit.applications.camion.matrices import simp as simp
    from binetkit.applications.programs.conversion import Conversion as Conversion
    from binetkit.applications.programs.conversion import convert_program as convert_program
    from binetkit.applications.programs.writer import write_program as write_program
    from binetkit.applications.projective.decision import ProjectiveResult as ProjectiveResult
    from binetkit.applications.projective.decision import (
        check_projective_planarity as check_projective_planarity,
    )
    from binetkit.applications.projective.decision import (
        is_projective_planar as is_projective_planar,
    )
    from binetkit.applications.regularity import RegularityResult as RegularityResult
    from binetkit.applications.regularity import check_regularity as check_regularity
    from binetkit.applications.scaling.decision import Scaling as Scaling
    from binetkit.applications.scaling.decision import find_scaling as find_scaling
    from binetkit.applications.signed_graphs import signed_graph as signed_graph
    from binetkit.applications.signed_graphs import ternary_matrix as ternary_matrix
    from binetkit.formats.programs.reader import read_program as read_program
    from binetkit.model.program import Program as Program
    from binetkit.model.signed_graph import SignedEdge as SignedEdge
    from binetkit.model.signed_graph import SignedGraph as SignedGraph

__getattr__, __dir__ = on_first_use(__name__)
