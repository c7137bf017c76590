"""The knowledge networks."""
