"""A seeded, made-up town to try every algorithm on.

The numbers that shape it are matters of looks. A change to one, or to the order of the random
draws, changes the town that each seed gives.
"""
