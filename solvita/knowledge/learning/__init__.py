"""How the networks change: the teacher makes lessons, and the ledger applies each one once."""
