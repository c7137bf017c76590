"""What a user or an assistant can ask for in one step, whichever front end they ask through."""
