"""The road network: what a bus may drive, where it may stop, and how it gets between stops."""
