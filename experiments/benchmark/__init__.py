"""Time and memory of the recognizer and its rivals on the same matrices."""
