"""Forms: what a field must be beyond its type and bounds, such as one of an earlier list, or a token of parts."""
