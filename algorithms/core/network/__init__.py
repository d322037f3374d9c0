"""A day of a feed as lines and trips, the edits to it, and all that is derived from it."""
