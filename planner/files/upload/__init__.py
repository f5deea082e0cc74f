"""Everything that was uploaded together, handed to the right readers."""
