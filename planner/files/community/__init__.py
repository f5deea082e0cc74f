"""The community file: its fields, its schema and its checks."""
