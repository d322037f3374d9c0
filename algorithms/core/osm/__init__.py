"""OpenStreetMap extracts: their roads, turn restrictions, barriers and places."""
