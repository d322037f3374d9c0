"""The planning itself, on arrays in metres. Imports no QGIS."""
