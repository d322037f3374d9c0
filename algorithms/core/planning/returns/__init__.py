"""The one planner of returns: where the way back drives, calls and turns."""
