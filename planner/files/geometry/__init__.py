"""Coordinates and outlines as meters on the ground, and neighbors by distance."""
