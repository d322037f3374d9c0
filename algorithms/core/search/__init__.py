"""Finding routes on a graph of stops, and sorting out those that cannot be bettered."""
