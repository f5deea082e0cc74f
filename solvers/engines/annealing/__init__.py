"""Simulated annealing in a compiled loop, for towns that local search does not settle."""
