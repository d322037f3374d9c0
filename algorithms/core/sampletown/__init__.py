"""A seeded, made-up town to try every algorithm on."""
