"""Running the network: at the scale of the writing, on the page as it stands upright."""
