"""Routes that were made by hand or read from a layer: driving, editing and checking them."""
