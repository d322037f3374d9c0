"""What is measured of routes: their people and places, and their gains against today."""
