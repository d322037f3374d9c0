"""Spatial statistics of a value measured at points."""
