"""The input spec: its parser, its parsed form and the validator that it gives."""
