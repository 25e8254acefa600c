"""Counterexamples to a user's statement."""
