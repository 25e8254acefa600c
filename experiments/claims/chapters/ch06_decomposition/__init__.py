"""Chapter 6: the algorithm Binet."""
