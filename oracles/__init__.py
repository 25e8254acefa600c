"""Deciders that work from the definition and share no reasoning with the recognizer."""

from typing import TYPE_CHECKING

from binetkit.support.exports import on_first_use
from binetkit.support.shadowing import merged_path, with_ours_first

if TYPE_CHECKING:
    from binetkit.results.signed_graphic import SignedGraphicResult as SignedGraphicResult
    from binetkit.sat.signed_graphic import decide_signed_graphic as decide_signed_graphic
    from oracles.decision import decide as decide
    from oracles.methods import METHODS as METHODS

__path__ = merged_path(__name__)
_load, __dir__ = on_first_use(__name__)
__getattr__ = with_ours_first(_load, globals()["__all__"])
