"""The text of one cell: a number, a date, a position, a rent or an approval."""
