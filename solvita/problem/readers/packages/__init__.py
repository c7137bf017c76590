"""Problem packages, one format a file, and the zip archives that they come in."""
