"""The advice on each real line, with default settings, beside an independent recount."""

import functools
import tempfile
from collections import Counter
from pathlib import Path
from statistics import median
from typing import NamedTuple

from support import cities, road_check
from support.command import qgis_process
from support.legal_check import Law
from support.recount import LAYERS, City, Recount
from support.running import run

from .measuring import table

HEADER = ("Line", "Advice", "Riders a day", "Minutes saved", "On board", "On foot", "Newly served")
HEADER += ("Stops dropped, added, built", "Round trip, min (today)", "People", "Lose their stop")
HEADER += ("Access", "By measureaccess", "Recount: minutes", "Confirmed")
KEPT = (*LAYERS, "WORKS", "CHANGES")
LONLAT = "EPSG:4326"


class Outcome(NamedTuple):
    city: str
    name: str
    today: dict
    advised: dict  # empty for a line that is kept
    recount: Recount
    answer: str
    works: list  # stops dropped, added and built, in both directions


@functools.lru_cache(1)
def raw_city(shared, city):
    return City(cities.city_layers(shared, city), cities.feed(shared, city), cities.METRIC[city])


@functools.cache
def law(path):
    return Law(path)


def advise(shared, city, choice, files, log):
    log.parent.mkdir(parents=True, exist_ok=True)
    given = {"INPUT": cities.feed(shared, city), **choice, **cities.city_layers(shared, city)}
    said = qgis_process("improveline", **given, **files, REPORT=log.with_name("report.html"))["log"]
    log.write_text("\n".join(text for kind in said.values() for text in kind), encoding="utf-8")


def measured_access(shared, city, trip, files, number):
    """By measureaccess, which must agree."""
    option = {"ROUTES": str(files["OUTPUT"]), "STOPS": str(files["STOPS"]), "PATH_INDEX": number}
    line = raw_city(shared, city).feed.trips[trip]["route_id"]
    given = {"INPUT": cities.feed(shared, city), **cities.city_layers(shared, city)}
    result = run("measureaccess", **given, **option, REPLACES=line)
    return result["ACCESS_AFTER"] - result["ACCESS_BEFORE"]


def breaches(shared, city, trip, files, number):
    """The rules that an option and its return break, and today's line keeps."""
    layers = cities.city_layers(shared, city)

    def of(file, number=None):
        drives = road_check.read(file, LONLAT)
        own = (line for row, line in drives if number in (None, row["PathIndex"]))
        return set().union(*map(law(layers["ROADS"]).breaches, own))

    out = of(files["OUTPUT"], number) - of(files["BASELINE"])
    if back := of(files["RETURN"], number):
        file = files["RETURN"].with_name("todays_return.gpkg")
        feed = {
            "INPUT": cities.feed(shared, city),
            "TRIP": raw_city(shared, city).feed.opposite(trip),
        }
        today = run("importgtfs", **feed, LINES="TEMPORARY_OUTPUT")
        line = {"EXISTING": today["OUTPUT"], "EXISTING_SHAPE": today["LINES"]}
        run("planroute", **layers, **line, MAX_SHIFT=50, TOLERANCE=20, BASELINE=file)
        back -= of(file) | of(files["BASELINE"])
    return out | back


def outcome(shared, folder, reuse, city, name, choice):
    folder = folder / f"{city}_{name}"
    files, log = {each: folder / f"{each.lower()}.gpkg" for each in KEPT}, folder / "log.txt"
    files["PROPOSED"] = folder / "proposed.zip"
    if not (reuse and log.exists()):
        advise(shared, city, choice, files, log)
    [(today, _)] = road_check.read(files["BASELINE"], LONLAT)
    advised = next(
        (row for row, _ in road_check.read(files["OUTPUT"], LONLAT) if row["Advised"]), {}
    )
    recount = raw_city(shared, city).recount(files, **choice) if advised else None
    if advised:
        advised["measured"] = measured_access(
            shared, city, recount.trip, files, advised["PathIndex"]
        )
    if advised and city == "porto":
        broken = breaches(shared, city, recount.trip, files, advised["PathIndex"])
        recount.faults += [f"illegal: {kind} {where}" for kind, where in sorted(broken)]
    said = log.read_text(encoding="utf-8").splitlines()
    answer = next((text for text in said if text.startswith("Keep")), "Keep")
    actions = Counter(row["Action"] for row, _ in road_check.read(files["WORKS"], LONLAT))
    built = actions["stop built"]
    works = [actions["stop dropped"], actions["stop taken over"] + built, built]
    return Outcome(city, name, today, advised, recount, answer, works)


def row(found):
    option, today, recount = found.advised, found.today, found.recount
    line = f"{found.city} {found.name}"
    if not option:
        return line, found.answer, *[""] * (len(HEADER) - 2)
    on_board, on_foot = (
        option[f"{a}_min"] - option[f"{b}_min"] for a, b in (("Quick", "Slow"), ("Near", "Far"))
    )
    return (
        line,
        option["Change"],
        *(f"{option[name]:,.0f}" for name in ("Riders", "Merit")),
        *(f"{minutes:+,.0f}" for minutes in (on_board, on_foot, option["New_min"])),
        ", ".join(map(str, found.works)),
        f"{option['Round_min']:.1f} ({today['Round_min']:.1f})",
        f"{option['Pop_gain']:+.1f}%",
        f"{option['Loss']:.1f}%",
        f"{option['Access']:+.2f}",
        f"{option['measured']:+.2f}",
        f"{recount.merit:,.0f}",
        "no: " + "; ".join(recount.faults) if recount.faults else "yes",
    )


def summary(found):
    advised = [each for each in found if each.advised]
    confirmed = sum(not each.recount.faults for each in advised)
    yield f"{len(advised)} of {len(found)} lines are advised on; the recount confirms {confirmed}."
    if pairs := [(o["Access"], o["measured"]) for o in (each.advised for each in found) if o]:
        yield (
            f"The median gain in access is {median(advised for advised, _ in pairs):+.2f} places "
            f"for each resident. Measure access differs by at most "
            f"{max(abs(advised - measured) for advised, measured in pairs):.4f}."
        )


def report(shared, lines=None, folder=None, reuse=False):
    """``lines`` are some of ``cities.every_line``. Each one's layers are left in ``folder``."""
    found = []

    def rows(folder):
        for line in lines or cities.every_line(shared):
            found.append(outcome(shared, folder, reuse, *line))
            yield row(found[-1])

    with tempfile.TemporaryDirectory() as scratch:
        table("The advice on each line", HEADER, rows(Path(folder or scratch).resolve()))
    print("", *summary(found), sep="\n")
