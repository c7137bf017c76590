"""The sandbox's Dockerfile and the supervisor's source."""
