"""The panel for a whole network: a thin view over a scenario."""
