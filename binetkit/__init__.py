"""Recognize binet matrices exactly, with a certificate for either answer."""

from typing import TYPE_CHECKING

from binetkit.support.exports import on_first_use
from binetkit.support.versions import __version__ as __version__

if TYPE_CHECKING:
    from binetkit.algebra.graphs import binet_matrix as binet_matrix
    from binetkit.applications.enumeration import representations as representations
    from binetkit.applications.signed_graphic import is_signed_graphic as is_signed_graphic
    from binetkit.applications.signed_graphic import (
        recognize_signed_graphic as recognize_signed_graphic,
    )
    from binetkit.formats import read_matrices as read_matrices
    from binetkit.formats import read_matrix as read_matrix
    from binetkit.formats import read_signed_graph as read_signed_graph
    from binetkit.model.explanation import Step as Step
    from binetkit.model.graph import Representation as Representation
    from binetkit.model.matrix import Matrix as Matrix
    from binetkit.model.minor import Minor as Minor
    from binetkit.model.obstruction import Obstruction as Obstruction
    from binetkit.model.signed_graph import SignedGraph as SignedGraph
    from binetkit.proving.certificates import Check as Check
    from binetkit.proving.certificates import certify as certify
    from binetkit.proving.certificates import check_certificate as check_certificate
    from binetkit.proving.supplement import Proof as Proof
    from binetkit.recognizer import is_binet as is_binet
    from binetkit.recognizer import recognize as recognize
    from binetkit.results.result import Result as Result
    from binetkit.results.tables import latex_table as latex_table
    from binetkit.results.verification import verify as verify
    from binetkit.support.deadline import limited_to as limited_to
    from binetkit.support.errors import InputError as InputError
    from binetkit.support.errors import InternalError as InternalError
    from binetkit.support.errors import UndecidedError as UndecidedError

# Loading on first use also lets the oracles have the shared types without the recognizer.
__getattr__, __dir__ = on_first_use(__name__)
