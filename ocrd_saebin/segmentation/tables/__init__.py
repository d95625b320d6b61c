"""Tables: from the network's maps to grids, and from grids and lines to cells."""
