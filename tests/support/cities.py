"""The three real cities, as parameters."""

import csv

CITIES = ("las_palmas", "newport", "porto_alegre")
METRIC = {
    "las_palmas": "EPSG:32628",
    "newport": "EPSG:27700",
    "porto_alegre": "EPSG:31982",
    "porto": "EPSG:3763",
}
ALL = (*CITIES, "porto")
PORTO_LINES = ("200", "201", "203", "204", "207", "208", "401", "404", "300", "302")


def city_layers(shared, city):
    folder = shared / "data" / city
    roads = folder / "roads.gpkg"
    population = next(folder.glob("population.*"))
    return {
        "ROADS": str(roads if roads.exists() else folder / "city.osm.pbf"),
        "POIS": str(folder / "pois.gpkg"),
        "POPULATION_RASTER" if population.suffix == ".tif" else "POPULATION": str(population),
    }


def feed(shared, city):
    return str(shared / "data" / city / "gtfs.zip")


def real_lines(shared):
    with open(shared / "data" / "lines.csv", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def every_line(shared):
    """(city, name, the parameters that pick it from the feed) of the 15 lines and Porto's ten."""
    found = [(line["city"], line["name"], {"TRIP": line["trip_id"]}) for line in real_lines(shared)]
    return found + [("porto", name, {"ROUTE": name}) for name in PORTO_LINES]


def terminals(line):
    return {
        "ORIGIN_POINT": f"{line['from_lon']},{line['from_lat']} [EPSG:4326]",
        "DESTINATION_POINT": f"{line['to_lon']},{line['to_lat']} [EPSG:4326]",
    }
