"""Questions whose answers draw on several parts of the store: the agents', and people's."""
