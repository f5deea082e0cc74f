"""Variable elimination, which is exact for the anonymous model."""
