"""What is known about a problem's programs. Nothing in this package runs anything.

facts.py holds what was seen. Everything else is derived from that: trust.py decides what an answer rests on,
outcomes.py what one run means, reach.py how far the inputs went, and status.py what a program has earned.
"""
