"""Measures how well the Oracle and the Hacker tell wrong programs from right ones, and what status each earns."""
