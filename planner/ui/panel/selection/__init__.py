"""The panel for what is selected: homes, households, a link or a place."""
