"""Chapter 4, binet matrices, with the notions of chapter 2 that it builds on."""
