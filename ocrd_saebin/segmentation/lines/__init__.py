"""From the network's maps to text lines."""
