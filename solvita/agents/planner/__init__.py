"""The Planner restates a problem without its story, and says how to solve it, test it and judge it."""
