"""Run by cafein's own Python: Porto Alegre's matrices, on one thread.

Arguments: the city's folder, and the folder for the results.
"""

import json
import resource
import sys
import time
import zipfile
from pathlib import Path

import cafein
import geopandas
import numpy as np
import pandas as pd

WALKING = {"walking_speed_kmph": 4.8, "max_walking_time": 15}
HOURS = {"14:00": 1, "12:30": 25, "15:00": 25}  # with the step between the origins that are used


def filled(feed, folder):
    """The feed with its blank times filled by distance. cafein would go by the count of stops."""
    zipfile.ZipFile(feed).extractall(folder)
    calls = pd.read_csv(folder / "stop_times.txt", dtype=str)
    calls = calls.iloc[np.lexsort((calls["stop_sequence"].astype(int), calls["trip_id"]))]
    stops = pd.read_csv(folder / "stops.txt", dtype={"stop_id": str}).set_index("stop_id")
    lon, lat = stops.loc[calls["stop_id"], ["stop_lon", "stop_lat"]].to_numpy().T
    legs = np.hypot(np.diff(lon) * np.cos(np.radians(lat[1:])), np.diff(lat))
    along = np.append(0, np.cumsum(legs + 1e-9))
    known = pd.to_timedelta(calls["departure_time"]).dt.total_seconds().to_numpy()
    timed = ~np.isnan(known)  # every trip here has a time at both ends
    seconds = np.interp(along, along[timed], known[timed]).round().astype(int)
    clock = [f"{each // 3600:02}:{each // 60 % 60:02}:{each % 60:02}" for each in seconds]
    calls.assign(arrival_time=clock, departure_time=clock).to_csv(
        folder / "stop_times.txt", index=False
    )
    return folder


def main(city, results):
    table = pd.read_csv(city / "population.csv")
    places = geopandas.points_from_xy(table["lon"], table["lat"])
    points = geopandas.GeoDataFrame({"id": range(len(table))}, geometry=places, crs=4326)
    buses = filled(city / "gtfs.zip", results / "filled")
    start = time.process_time()
    network = cafein.TransportNetwork.from_gtfs(
        [buses, city / "rail.zip"],
        osm_pbf=str(city / "city.osm.pbf"),
        leg_geometries=False,
        street_modes=(),
        **WALKING,
    )
    figures = {"loading": time.process_time() - start}
    for hour, step in HOURS.items():
        start = time.process_time()
        found = cafein.TravelTimeMatrix(
            network,
            points[::step],
            points,
            f"2019-05-13 {hour}",
            departure_time_window=60,
            max_rides=3,
            output_time_units="seconds",
            workers=1,
            **WALKING,
        )
        figures[hour] = time.process_time() - start
        seconds = np.full((len(points),) * 2, np.nan, dtype=np.float32)
        seconds[found["from_id"], found["to_id"]] = found["travel_time_p50"]
        np.save(results / f"cafein_{hour[:2]}.npy", seconds)
    figures["megabytes"] = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    (results / "cafein.json").write_text(json.dumps(figures))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
