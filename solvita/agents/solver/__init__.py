"""The Solver drafts a program and repairs it."""
