"""Bus lines in and out of GTFS feeds."""
