"""The town around the homes: its streets, its places, and the walks between them."""
