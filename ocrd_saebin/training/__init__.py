"""Training: samples, losses, and one loop for all networks."""
