"""Data sets, training, scoring and rating."""
