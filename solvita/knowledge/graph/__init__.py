"""The skill graph."""
