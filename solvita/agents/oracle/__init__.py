"""The Oracle writes what is needed to test a problem, and certifies a suite with it."""
