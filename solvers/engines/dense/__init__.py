"""Engines for blocks of flats and crowded centers, where many share the same empty homes."""
