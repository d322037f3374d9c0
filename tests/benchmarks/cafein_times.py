"""Run by cafein's own Python: Porto Alegre's matrices, on one thread.

Arguments: the city's folder, and the folder for the results.
"""

import json
import resource
import sys
import time
from pathlib import Path

import cafein
import geopandas
import numpy as np
import pandas as pd

WALKING = {"walking_speed_kmph": 4.8, "max_walking_time": 15}
HOURS = {"14:00": 1, "12:30": 25, "15:00": 25}  # with the step between the origins that are used


def main(city, results):
    table = pd.read_csv(city / "population.csv")
    places = geopandas.points_from_xy(table["lon"], table["lat"])
    points = geopandas.GeoDataFrame({"id": range(len(table))}, geometry=places, crs=4326)
    start = time.process_time()
    network = cafein.TransportNetwork.from_gtfs(
        [city / "gtfs.zip", city / "rail.zip"],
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
