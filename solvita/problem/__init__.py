"""Problems and tests, and one reader for each source."""
