"""Edits. Each is a pure function from a plan to the next plan, or raises `InvalidInput`."""
