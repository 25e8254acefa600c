"""Chapter 7: bonsais, the digraph D and its forests."""
