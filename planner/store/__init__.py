"""Saved work, in SQLite: each community as its first state and a journal of small changes."""
