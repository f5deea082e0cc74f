"""Spreadsheets: workbooks and CSV files, as people save them."""
