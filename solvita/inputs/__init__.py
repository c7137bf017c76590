"""Input specs."""
