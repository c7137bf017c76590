"""Receives problems that the user's browser sends."""
