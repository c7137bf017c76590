"""Computes inputs that defeat hashing. The attacks that run them are in testing/search/attacks."""
