"""From a scan to its border, regions, lines and reading order."""
