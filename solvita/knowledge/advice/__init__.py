"""Items of advice, and the bandit that ranks them."""
