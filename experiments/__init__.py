"""Cross-checks, counterexamples and the claims of the thesis."""
