"""Solvita: a competitive-programming assistant."""
