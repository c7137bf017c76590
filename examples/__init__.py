"""The problem that `solvita demo` solves."""
