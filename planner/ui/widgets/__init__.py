"""Pieces that several views, panels and dialogs share."""
