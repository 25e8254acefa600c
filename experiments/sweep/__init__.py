"""Each procedure against all bases, on every matrix of a shape (docs/how-to/sweep.md)."""
