"""The screens and dialogs. They show what the round holds, and pass on what the user asks for."""
