"""The `solvita` command."""
