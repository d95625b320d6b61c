"""Builds the folders that the recipes read, from the lists in models/sources."""
