"""Layers and files to arrays in metres. Needs no Processing context."""
