"""Signed-graphic matroids, by the binet recognizer. docs/background/lifting.md has the argument."""
