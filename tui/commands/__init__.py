"""The plain terminal commands, one file for each."""
