"""Each agent's steps. One that writes asks the model; one that examines runs programs, and needs no model."""
