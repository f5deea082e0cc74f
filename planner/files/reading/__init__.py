"""Bytes into text, JSON, XML and unpacked files, within the limits."""
