"""Confined compiling and running."""
