"""From stops, roads and demand to a front of routes, and its comparison with a line."""
