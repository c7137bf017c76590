"""The commands of `solvita-mcp`, one file for each."""
