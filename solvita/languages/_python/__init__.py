"""The helpers of python.py."""
