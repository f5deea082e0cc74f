"""Graphs as other tools save them."""
