"""The smallest changes after which a housing pleases everybody."""
