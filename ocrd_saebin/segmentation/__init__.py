"""From a scan to its frame, regions and reading order."""
