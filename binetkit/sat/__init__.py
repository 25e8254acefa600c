"""The checker's formula in a SAT solver, for proofs and oracles. It uses no recognizer."""
