"""Reads a GTFS feed that the plugin wrote, without the plugin."""

import csv
import io
import zipfile


def table(feed, name):
    with zipfile.ZipFile(feed) as archive:
        return list(csv.DictReader(io.StringIO(archive.read(f"{name}.txt").decode("utf-8"))))


def calls(feed, trip):
    """The rows of stop_times.txt for the trip ``out`` or ``back``."""
    return [row for row in table(feed, "stop_times") if row["trip_id"] == trip]
