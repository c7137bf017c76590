"""The knowledge that Solvita ships with."""
