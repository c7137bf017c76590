"""One template for each prompt, in a folder for each agent."""
