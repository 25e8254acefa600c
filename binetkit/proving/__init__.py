"""Complete a saved answer with the proofs that it lacks, and have it checked."""
