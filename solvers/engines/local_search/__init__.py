"""Simulated annealing over moves and swaps: a good housing quickly, but seldom a proof."""
