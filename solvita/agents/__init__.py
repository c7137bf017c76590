"""The four agents. Each has a writing half, which needs a model, and an examining half, which does not."""
