"""The order in which the regions are read."""
