"""From text lines and the map of classes to regions, separators and the border."""
