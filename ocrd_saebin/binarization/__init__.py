"""From a scan to its ink."""
