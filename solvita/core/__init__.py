"""Settings, errors, events and text handling."""
