"""Asking people: who, under which code, which questions, and what an answer changes."""
