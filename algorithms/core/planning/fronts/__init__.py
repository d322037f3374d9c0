"""The search for the routes that cannot be bettered, and for their shortlist."""
