"""Deciders that work from the definition and share no reasoning with the recognizer."""
