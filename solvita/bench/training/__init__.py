"""Builds a corpus, and trains the networks on it."""
