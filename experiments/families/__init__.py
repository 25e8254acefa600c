"""Seeded families of matrices, with the true verdict where their construction gives it."""

from experiments.families.selection import Case, generate

__all__ = ["Case", "generate"]
