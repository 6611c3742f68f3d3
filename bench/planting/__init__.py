"""The parts of planted.py: books built around a plan, changes to them, and the hunt for faults."""
