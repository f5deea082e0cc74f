"""The best housing that moves the fewest households."""
