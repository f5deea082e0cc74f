"""The web application that serves the page."""
