"""From stops, roads and demand to a front of routes. Start at ``study_area.py``."""
