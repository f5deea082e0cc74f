"""What every view has around it: the top bar, the language and warnings about saving."""
