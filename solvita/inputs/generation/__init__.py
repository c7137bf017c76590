"""Makes valid inputs from a spec."""
