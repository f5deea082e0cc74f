"""Invented communities that ship with the planner, as community files."""
