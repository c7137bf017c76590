"""The SQLite file, and the ledger through which the networks change."""
