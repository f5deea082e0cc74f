"""Why no housing pleases everybody."""
