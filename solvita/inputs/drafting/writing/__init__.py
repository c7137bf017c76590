"""Turns an outline into the text of a spec."""
