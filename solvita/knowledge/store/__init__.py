"""The SQLite file, the tables that belong to no network, and the files that knowledge is read from and written to."""
