"""The default method: a table of stages that combines the other engines."""
