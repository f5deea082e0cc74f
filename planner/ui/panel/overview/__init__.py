"""The panel while nothing is selected."""
