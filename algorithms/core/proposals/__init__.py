"""A route that was planned, advised, drawn or typed, as an edit of a network."""
