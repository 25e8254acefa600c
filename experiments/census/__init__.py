"""List the atlas, the excluded minors and the minimally non-binet matrices, and rebuild them."""

from experiments.instances.census import shipped

__all__ = ["shipped"]
