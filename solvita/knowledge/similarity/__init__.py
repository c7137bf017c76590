"""How alike two statements are, and the tags that a statement suggests."""
