"""The questions to ask of a plan, and their answers."""
