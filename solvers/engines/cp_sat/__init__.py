"""Models for OR-Tools' CP-SAT. Importing them is slow, so callers do it only when needed."""
