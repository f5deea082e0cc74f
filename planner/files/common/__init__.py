"""What every reader and writer needs: the limits, the preview and safe writing."""
