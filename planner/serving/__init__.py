"""Running the server: where it listens, who may enter, and the routes beside the page."""
