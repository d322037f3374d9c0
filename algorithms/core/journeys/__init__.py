"""Door-to-door travel by the timetable, and the places that it brings within reach."""
