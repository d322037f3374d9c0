"""Travel times beside cafein, and the quick score of an option beside a full rerun."""

import json
import os
import subprocess
import time
import tracemalloc
from pathlib import Path

import numpy as np
from support import application, checkout, cities, command

from .measuring import apart, process, table

CAFEIN = checkout.ROOT / "build" / "cafein" / "bin" / "python"
HOURS = {"14:00": 1, "12:30": 25, "15:00": 25}  # with the step between the origins that are used


def report(folder, shared):
    city = shared / "data" / "porto_alegre"
    script, threads = Path(__file__).with_name("cafein_times.py"), {"RAYON_NUM_THREADS": "1"}
    arguments = [CAFEIN, "-I", script, city, folder]
    subprocess.run(arguments, check=True, capture_output=True, env=os.environ | threads)
    beside_cafein(folder, city)
    scaling(city)
    scores(shared)


def porto_alegre(city, hour):
    return {
        "INPUT": str(city / "gtfs.zip"),
        "OTHER_FEEDS": str(city / "rail.zip"),
        "ROADS": str(city / "roads.gpkg"),
        "ORIGINS": str(city / "population.csv"),
        "DATE": "2019-05-13",
        "TIME": hour,
    }


def job_of(name, **parameters):
    """The parameters as an algorithm would read them."""
    provider = application.start().plugin.provider
    from qgis.core import QgsProcessingContext

    from routefront.algorithms.parameters.job import Job

    return Job(provider.algorithm(name), parameters, QgsProcessingContext(), None)


def matrix(city, hour, origins, traced=False):
    """From the files to the minutes: those, CPU seconds, and the search's own MB if traced.

    ``origins`` picks some of the city's points; or it is a count, of points scattered round them.
    """
    job = job_of("traveltimes", **porto_alegre(city, hour))
    from routefront.algorithms.core.journeys.matrix import Ends, travel_times
    from routefront.algorithms.core.journeys.period import choose_period
    from routefront.algorithms.core.journeys.settings import NEVER
    from routefront.algorithms.core.journeys.timetable import build_timetable
    from routefront.algorithms.core.network.network import networks_on
    from routefront.algorithms.inputs.ends import read_ends
    from routefront.algorithms.inputs.feeds import FeedPlane
    from routefront.algorithms.parameters import journey_settings as read

    start, feedback = time.process_time(), job.feedback
    settings = read.read_journey_settings(job, max_time=job.positive("MAX_TIME"))
    projection = job.projection(job.source("ROADS"))
    ends = read_ends(job.source("ORIGINS"), projection, "")
    if isinstance(origins, int):
        xy = np.resize(ends.xy, (origins, 2)) + np.random.default_rng(0).normal(0, 50, (origins, 2))
    else:
        xy = ends.xy[origins]
    networks = networks_on(read.read_feeds(job), settings.date, feedback)
    period, plane = choose_period(networks, settings, feedback), FeedPlane(projection)
    timetable = build_timetable(networks, plane.from_lonlat, period, settings.horizon)
    area, starts = read.read_walking_area(job, projection), Ends([""] * len(xy), xy, "")
    if traced:
        tracemalloc.start()
    seconds = travel_times(area, timetable, starts, ends, settings, feedback)
    working = (tracemalloc.get_traced_memory()[1] - seconds.nbytes) / 2**20
    tracemalloc.stop()
    cpu = time.process_time() - start
    return (
        None if isinstance(origins, int) else np.where(seconds < NEVER, seconds / 60, np.inf),
        cpu,
        working,
    )


def beside_cafein(folder, city):
    peer, rows = json.loads((folder / "cafein.json").read_text()), []
    for hour, step in HOURS.items():
        (ours, cpu, _), megabytes = apart(matrix, city, hour, slice(None, None, step))
        if step == 1:
            speeds = [
                ("cafein", 60, f"{peer['loading'] + peer[hour]:.1f}", f"{peer['megabytes']:.0f}"),
                ("RouteFront", 13, f"{cpu:.1f}", f"{megabytes:.0f}"),
            ]
        theirs = np.load(folder / f"cafein_{hour[:2]}.npy")[::step] / 60
        apart_by = np.abs(ours - theirs)[theirs <= 60]
        within = f"{(apart_by <= 5).mean():.1%}"
        rows.append((hour, len(ours), f"{len(apart_by):,}", f"{np.median(apart_by):.1f}", within))
    parameters = porto_alegre(city, "14:00") | {"OUTPUT": folder / "times.csv"}
    before = sum(os.times()[2:4])
    _, _, megabytes = process(command.arguments("traveltimes", **parameters))
    cpu = sum(os.times()[2:4]) - before
    speeds.append(("The same, starting QGIS and writing CSV", 13, f"{cpu:.1f}", f"{megabytes:.0f}"))
    table("1,227 by 1,227 points, from the files", ("", "Departures", "CPU s", "Peak MB"), speeds)
    header = ("Window opens", "Origins", "Pairs", "Median difference (min)", "Within 5 min")
    table("Against cafein's trips of up to an hour", header, rows)


def scaling(city):
    rows = []
    for origins in (1227, 12_270):
        (_, cpu, _), peak = apart(matrix, city, "14:00", origins)
        (*_, working), _ = apart(matrix, city, "14:00", origins, True)
        rows.append((f"{origins:,}", f"{cpu:.1f}", f"{working:.0f}", f"{peak:.0f}"))
    header = ("Origins", "CPU s", "Working MB, less the result", "Peak MB")
    table("Ten times the origins", header, rows)


def line_scores(shared, city, pick):
    """For the options of one line: the CPU seconds, and the changes on its shortlist."""
    given = {"INPUT": cities.feed(shared, city), **cities.city_layers(shared, city), **pick}
    job = job_of("improveline", **given)
    from routefront.algorithms.core.advice.adviser import advise
    from routefront.algorithms.parameters.briefs import read_journeys

    question, feedback = job.algorithm.question(job), job.feedback
    trips = advise(question.area, question.brief, feedback).trips
    options = [trip.proposal for trip in trips.values()]
    listed = [trip.proposal for route, trip in trips.items() if route.roles]

    clock = [time.process_time()]
    journeys = read_journeys(job, question.brief, question.of_feed)(feedback)
    clock.append(time.process_time())
    journeys.estimates(options, feedback)
    clock.append(time.process_time())
    full = [journeys.rerun(option, feedback) for option in listed]
    clock.append(time.process_time())
    changes = np.array([full, journeys.estimates(listed, feedback)])
    today = np.average(journeys.today.before, weights=journeys.today.people)
    return np.diff(clock), len(options), today, changes


def scores(shared, every=2):
    rows, found = [], []
    for city, name, pick in cities.every_line(shared)[::every]:
        (cpu, options, today, changes), peak = apart(line_scores, shared, city, pick)
        found.append(100 * changes[..., 0] / today)
        pairs = ", ".join(f"{full:+.2f} / {quick:+.2f}" for full, quick in found[-1].T)
        seconds = (f"{each:.1f}" for each in (*cpu, cpu.sum()))
        rows.append((f"{city} {name}", options, *seconds, f"{peak:.0f}", pairs))
    header = ("Line", "Options", "Build s", "Scores s", "Reruns s", "All s", "Peak MB")
    table("Change in access (%)", (*header, "Rerun / quick"), rows)
    full, quick = np.hstack(found)
    row = (
        f"{(np.sign(quick) == np.sign(full)).sum()} of {len(full)}",
        f"{np.median(np.abs(quick - full)):.3f}",
        f"{np.median(np.abs(full)):.3f}",
        f"{np.corrcoef(quick, full)[0, 1]:.3f}",
    )
    header = ("Same sign", "Median gap", "Median change", "Correlation")
    table("The quick score against the rerun, in percent of today's access", header, [row])
