"""What each sheet lists, and how long it may then be."""
