"""Where a route may call, and the legs between those stops: straight, or along the roads."""
