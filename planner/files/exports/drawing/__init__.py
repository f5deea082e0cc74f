"""The map as the picture and the printed report both draw it."""
