"""The planning of a front of routes from stops, roads and demand. Start at ``study_area.py``."""
