"""Searches for a valid input on which a program fails."""
