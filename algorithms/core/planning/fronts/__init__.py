"""From a search space to the routes that cannot be bettered, and their shortlist."""
