"""The three real cities, as parameters."""

import csv

CITIES = ("las_palmas", "newport", "porto_alegre")
METRIC = {"las_palmas": "EPSG:32628", "newport": "EPSG:27700", "porto_alegre": "EPSG:31982"}


def city_layers(shared, city):
    folder = shared / "data" / city
    population = next(folder.glob("population.*"))
    return {
        "ROADS": str(folder / "roads.gpkg"),
        "POIS": str(folder / "pois.gpkg"),
        "POPULATION_RASTER" if population.suffix == ".tif" else "POPULATION": str(population),
    }


def feed(shared, city):
    return str(shared / "data" / city / "gtfs.zip")


def real_lines(shared):
    with open(shared / "data" / "lines.csv", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def terminals(line):
    return {
        "ORIGIN_POINT": f"{line['from_lon']},{line['from_lat']} [EPSG:4326]",
        "DESTINATION_POINT": f"{line['to_lon']},{line['to_lat']} [EPSG:4326]",
    }
