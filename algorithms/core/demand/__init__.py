"""People and places, and which stops reach them."""
