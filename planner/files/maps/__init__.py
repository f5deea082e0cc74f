"""Maps of buildings and addresses, as homes on the ground with their neighbors."""
