"""The classroom without its widgets: the lessons, and the race of methods."""
