"""The `solvita-mcp` command."""
