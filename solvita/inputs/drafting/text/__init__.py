"""Turns the text of a statement into sentences of tokens, in which a whole formula is one token."""
