"""The arguments, flags and ways of printing that the commands share."""
