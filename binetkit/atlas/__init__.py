"""All small matrices of a kind, the excluded minors, and all small signed graphs."""

from binetkit.atlas.grown import matrices, signed_graphs
from binetkit.atlas.listing import classes, excluded_minors

__all__ = ["classes", "excluded_minors", "matrices", "signed_graphs"]
