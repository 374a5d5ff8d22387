"""Declaring and checking options. It imports no NumPy, because `--help` reads it."""
