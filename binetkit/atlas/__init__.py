"""All small matrices of a kind, and the excluded minors, from the shipped tables."""

from binetkit.atlas.listing import classes, excluded_minors

__all__ = ["classes", "excluded_minors"]
