"""Chapter 11: central matrices."""
