"""The published architectures, a file each."""
