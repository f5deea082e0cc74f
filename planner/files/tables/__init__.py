"""A sheet of cells as a table, with its header found and its columns given their roles."""
