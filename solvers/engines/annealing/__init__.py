"""Simulated annealing in a compiled loop, for towns that local search does not settle.

It can also move all the households of one group out of a block together, which matters where none
would be content to go first. It is not used for `most-housed`, for approval functions, or where its
arrays would exceed 50 MB.
"""
