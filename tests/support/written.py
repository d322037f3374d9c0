"""What a feed runs on a day, read with nothing of the plugin's."""

import csv
import io
import zipfile
from collections import defaultdict
from pathlib import PurePosixPath

WEEK = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


def files(feed):
    with zipfile.ZipFile(feed) as archive:
        names = (name for name in archive.namelist() if not name.endswith("/"))
        return {PurePosixPath(name).name: archive.read(name) for name in names}


def tables(feed):
    def rows(data):
        found = csv.DictReader(io.StringIO(data.decode("utf-8-sig", "replace"), newline=""))
        return [{key.strip(): value for key, value in row.items() if key} for row in found]

    texts = ((name, data) for name, data in files(feed).items() if name.endswith(".txt"))
    return defaultdict(list, {name[:-4]: rows(data) for name, data in texts})


def seconds(text):
    hours, minutes, rest = map(int, text.split(":"))
    return 3600 * hours + 60 * minutes + rest


def services(feed, date):
    day = f"{date:%Y%m%d}"
    running = {
        row["service_id"]
        for row in feed["calendar"]
        if row["start_date"] <= day <= row["end_date"] and row[WEEK[date.weekday()]] == "1"
    }
    for row in (row for row in feed["calendar_dates"] if row["date"] == day):
        (running.add if row["exception_type"] == "1" else running.discard)(row["service_id"])
    return running


def trips_on(path, date, route=None):
    """Each departure as (start, seconds, stop ids), in order."""
    feed, calls, periods = tables(path), defaultdict(list), defaultdict(list)
    for row in sorted(feed["stop_times"], key=lambda row: int(row["stop_sequence"])):
        calls[row["trip_id"]].append(row)
    for row in feed["frequencies"]:
        ends = seconds(row["start_time"]), seconds(row["end_time"])
        periods[row["trip_id"]] += range(*ends, int(row["headway_secs"]))
    found, running = [], services(feed, date)
    for trip in feed["trips"]:
        if trip["service_id"] in running and route in (None, trip["route_id"]):
            own = calls[trip["trip_id"]]
            first, last = seconds(own[0]["departure_time"]), seconds(own[-1]["arrival_time"])
            stops = tuple(row["stop_id"] for row in own)
            found += [(start, last - first, stops) for start in periods[trip["trip_id"]] or [first]]
    return sorted(found)


def most_under_way(trips):
    return max(sum(start <= at < start + took for start, took, _ in trips) for at, _, _ in trips)
