"""Work in progress, without any widgets: the open community, its saving, and running searches."""
