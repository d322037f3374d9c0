"""Small views to report on, and a report read back by the standard library's HTML parser."""

from dataclasses import replace
from html.parser import HTMLParser

import numpy as np

from routefront.algorithms.core.network.service import Service
from routefront.algorithms.core.report.model import (
    AdviceView,
    Headway,
    PlanView,
    RouteView,
    WayBack,
    WorkList,
)
from routefront.algorithms.core.report.plan import plan_report

GAINS = {"Pop_gain": 10.0, "POI_gain": 25.0, "Dist_gain": 5.0, "Beats": True, "Pop_lost": 1240.4}


class Page(HTMLParser):
    """Every element as a dict of its attributes, its ``tag`` and the ``text`` inside it."""

    def __init__(self, html):
        super().__init__()
        self.elements, self._open = [], []
        self.feed(html)
        assert not self._open
        self.text = self.find(tag="main")[0]["text"]
        self.answer = " ".join(each["text"] for each in self.find(css="answer"))
        self.change = " ".join(each["text"] for each in self.find(css="change"))

    def handle_starttag(self, tag, attributes):
        element = {name.replace("-", "_"): value for name, value in attributes}
        self.elements.append({**element, "tag": tag, "css": element.get("class"), "text": ""})
        if tag != "meta":
            self._open.append(self.elements[-1])

    def handle_endtag(self, tag):
        assert self._open.pop()["tag"] == tag

    def handle_data(self, data):
        for element in self._open:
            element["text"] += "|" * bool(element["text"]) + data

    def find(self, **wanted):
        return [e for e in self.elements if all(e.get(k) == v for k, v in wanted.items())]


def route(index=1, roles=(), pop=11_000, poi=250, dist=3800, name="Quay", **figures):
    stops = np.array([(0, 0), (1000, 300 + index % 50), (3000, 1000)], dtype=float) + 500_000
    names, new = [name, "Mill", "Park"], [False, True, False]
    gaps, groups = np.array([1400.0, 2400.0]), {name: pop / 10}
    return RouteView(
        index, roles, pop, poi, dist, stops, stops, names, gaps, new, figures, groups, [name]
    )


def today():
    return route(0, pop=10_000, poi=200, dist=4000)


def plan(routes, existing=None, name="Plan", counted_once=True, **more):
    roads = [np.array([(500_000.0, 500_000.0), (503_000.0, 500_000.0)])]
    pairs = [(name, name)]
    view = PlanView(name, routes, existing, roads, pairs, pairs, [name], counted_once)
    return plan_report(replace(view, road_names=[name], **more))


def advice(name="Quay", advises=True, chosen=None, **changed):
    """Option 2 is the best with standing stops, and option 3 is off the shortlist."""
    figures = {**GAINS, "Loss": 12.4, "Lost_none": 40, "Minutes": 18.0, "Stops_made": 0}
    figures |= {"Better_off": 5432, "Worse_off": 0, "Vehicles": 4}
    trip = {"Round_min": 38.0, "Round_dist": 7700, "Both_ways": 91, "Back_loss": 2, "Back_made": 1}
    roles = ("advised",) * advises + ("best with standing stops",)
    best = route(2, roles, name=name, **figures | trip | changed)
    best.back = WayBack(best.line[::-1] + 50, best.stop_xy[::-1] + 50)
    best.lost = [best.stop_xy - 100]
    other = route(3, **figures | {"Minutes": 21.5})
    line = today()
    line.figures |= {
        "Minutes": 20.0,
        "Round_min": 41,
        "Round_dist": 8100,
        "Both_ways": 95,
        "Vehicles": 5,
    }
    jobs = [WorkList(name, name, [name], True)]
    view = AdviceView(
        name, best if advises else None, f"{name}.", line, Service(), {}, {2: jobs}, {}, [name], ""
    )
    return plan([best, other], line, name, advice=view, chosen=chosen, headway=Headway(10, True))
