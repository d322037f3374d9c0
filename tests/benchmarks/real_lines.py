"""Each real line against its best proposal, with default settings."""

from support import cities
from support.running import rows, run

from .measuring import table

HEADER = ("Line", "Today (km)", "Against its shape", "People", "Places", "Shorter by")
HEADER += ("People today", "Lose their stop", "Gain a stop", "Long legs (today)")
MEMORY = "TEMPORARY_OUTPUT"


def row(shared, line):
    feed = {"INPUT": cities.feed(shared, line["city"]), "TRIP": line["trip_id"]}
    today = run("importgtfs", **feed, LINES=MEMORY)
    layers = cities.city_layers(shared, line["city"])
    result = run(
        "planroute",
        EXISTING=today["OUTPUT"],
        EXISTING_SHAPE=today["LINES"],
        BASELINE=MEMORY,
        **layers,
    )
    shape, base = rows(today["LINES"])[0], rows(result["BASELINE"])[0]
    match = (
        f"{100 * (base['Dist'] / shape['Dist'] - 1):+.1f}%" if shape["has_shape"] else "no shape"
    )
    start = f"{line['city']} {line['name']}", f"{base['Dist'] / 1000:.2f}", match
    best = next((each for each in rows(result["OUTPUT"]) if "best" in (each["Role"] or "")), None)
    if best is None:
        return *start, "not beaten", "", "", f"{base['Pop']:,.0f}", "", "", f"({base['LongLegs']})"
    gains = (f"{best[name]:+.1f}%" for name in ("Pop_gain", "POI_gain", "Dist_gain"))
    people = (f"{count:,.0f}" for count in (base["Pop"], best["Pop_lost"], best["Pop_new"]))
    return *start, *gains, *people, f"{best['LongLegs']} ({base['LongLegs']})"


def report(shared):
    found = [row(shared, line) for line in cities.real_lines(shared)]
    table("The best route against each existing line", HEADER, found)
    print(f"\nBeaten: {sum('not beaten' not in each for each in found)} of {len(found)}.")
