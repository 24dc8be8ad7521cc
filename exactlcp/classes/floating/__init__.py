"""Guesses in floating point. Each is then checked exactly, or under a rigorous bound."""
