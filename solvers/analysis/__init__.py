"""What to do when not everybody can be pleased."""
