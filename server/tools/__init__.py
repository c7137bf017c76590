"""What each tool does, in a file named for the tool. `toolbox.py` gathers them."""
