"""Variable elimination: exact for the anonymous model, and a lower bound for the others."""
