"""OpenStreetMap files, read with pyosmium."""
