"""What only the desktop has. ``qgis_process`` loads none of it."""
