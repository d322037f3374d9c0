"""Designs a network: which lines run, and how often, for the same money."""
