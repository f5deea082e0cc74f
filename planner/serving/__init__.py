"""Running the server: where it listens, who may enter, and whose turn it is to solve."""
