"""Workbooks and CSV files, as people save them, read into sheets of cells."""
