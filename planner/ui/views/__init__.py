"""The planning view and the comparison."""
