"""The classroom view. It reads the open community for the race, and never changes it."""
