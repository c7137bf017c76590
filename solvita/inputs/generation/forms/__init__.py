"""Draws and repairs the values of fields that have a form."""
