"""The reading of bus lines from GTFS feeds, and the writing of feeds."""
