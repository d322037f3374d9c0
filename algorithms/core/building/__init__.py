"""Builds a feed for a city that has none, from a table of stops, drawn lines or an extract."""
