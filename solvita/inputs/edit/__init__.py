"""Changes an input: into its neighbours, into a smaller one, or into an invalid one."""
