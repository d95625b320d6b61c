"""From image files to clean 8-bit arrays, and back."""
