"""Reads rules out of a statement's words."""
