"""The study area of a run, loaded again to answer the panel. All of it runs in the worker."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsProcessingContext

from ..core import boxes
from ..core.advice.drafts import Judged
from ..core.demand.outlines import outline, rings_of
from ..core.errors import UserError
from ..core.feedback import Caveat, Feedback
from ..core.network.service import Service
from ..core.planning import window
from ..core.planning.drafts import editing
from ..core.planning.drafts.draft_scorer import Draft, Scored
from ..core.planning.drafts.planned_path import PlannedPath
from ..core.polylines import Polylines
from ..core.roles import ADVISED
from ..core.stops import Stops
from ..core.text import listing, tr
from ..core.wkb import LINE, Shapes
from ..outputs.fields import field_aliases
from ..outputs.plan import Presentation
from ..outputs.record import Record
from ..outputs.scored import scored_outputs
from ..parameters.job import Job
from ..parameters.presentation import read_notes
from .option import Findings, Option
from .result import Result

_ROOM_TO_EDIT = 500.0  # metres beyond the options' stops whose people are read at once
_FARTHEST_CLICK = 100.0  # metres from the street that it means
_MAIN_ROADS_FIRST = 15.0  # metres nearer that another street must be


class StopEdit(NamedTuple):
    """A stop edit moves a stop to a point. A point alone adds one, and a stop alone is dropped."""

    stop: int | None
    xy: np.ndarray | None


@dataclass
class Ground:
    """The ground is what lies under every option: today's line, stops, streets and service."""

    today: Option | None
    known: Stops  # the stops that stand, or the candidates of a search without roads
    streets: tuple[Polylines, Polylines] | None  # those that buses usually take, and the rest
    service: Service


def _columns(option: Option) -> dict[str, list[Any]]:
    """Returns an option's stored figures that RouteFront knows. Its layer may have other fields."""
    known = (name for name in field_aliases() if name not in ("PathIndex", "Rank"))
    return {name: [option.figure(name)] for name in known if option.figure(name) is not None}


class Bench:
    """A bench holds a run's study area, loaded again, to score and edit the panel's options."""

    def __init__(
        self, algorithm: Any, parameters: dict[str, Any], transforms: Any, crs: Any
    ) -> None:
        self._algorithm, self._parameters = algorithm, parameters
        self._transforms, self._crs = transforms, crs

    def load(self, options: list[Option], listener: Any) -> Ground:
        self._context = QgsProcessingContext()
        self._context.setTransformContext(self._transforms)
        self._job = Job(self._algorithm, self._parameters, self._context, listener)
        question = self._algorithm.question(self._job)
        self._projection, area, request = question.projection, question.area, question.request
        self._must_serve = request.must_serve
        self._marks: list[tuple[str, str]] = []
        self._today_reach: Any = None
        self._planned_path: tuple[Option | None, PlannedPath | None] = (
            None,
            None,
        )  # which is slow to match

        feedback = self._job.feedback
        xy = self._metres(np.vstack([option.stops.xy for option in options]))
        xy = np.vstack([xy, request.existing.xy]) if request.existing else xy
        self._xy, streets = np.array([xy.min(axis=0), xy.max(axis=0)]), None
        self._judge = question.draft_judge(self._xy, feedback)
        self._draft_scorer = self._judge.scorer
        feedback = feedback.muted()
        if self._draft_scorer.has_roads:
            driver = self._draft_scorer.driver(self._xy, feedback)
            plain = driver.network.plain
            usual = driver.usual[: len(plain.length)].reshape(-1, 2).any(axis=1)
            main, minor = (
                plain.edges.take(np.flatnonzero(each))
                for each in (usual, plain.attributes.street & ~usual)
            )
            streets = self._placed_lines(main), self._placed_lines(minor)
        area.load(boxes.box_around(self._xy, _ROOM_TO_EDIT), feedback)
        scored, advice = self._judged(self._draft(options[0]), feedback, quick=False)
        appraisal, service = scored.appraisal, advice.service if advice else question.service
        today, stops = appraisal.plan.existing, appraisal.plan.stops
        line = None
        if today:
            figures = {name: values[0] for name, values in appraisal.base_figures.items()}
            line = Option(
                0, figures, self._placed(stops.take(today.stops)), self._xy_of(today.line)
            )
        known = self._draft_scorer.known_stops(feedback)[0]
        if streets:  # a feed's stops reach farther than the roads that were read
            low, high = boxes.box_around(self._xy, window.BESIDE_A_LINE + _ROOM_TO_EDIT)
            known = known.take(np.flatnonzero(((known.xy >= low) & (known.xy <= high)).all(axis=1)))
        return Ground(line, self._placed(known), streets, service)

    def free(self) -> None:
        self.__dict__.clear()

    def mark(self, record: Record) -> None:
        """Holds routes to the pins and closures that were made in the panel."""
        pins, closures = record.pins, record.closures
        points = self._must_serve
        if pins:
            names = [pin["name"] for pin in pins]
            own = Stops(names, names, self._metres(np.array([pin["xy"][0] for pin in pins])))
            points = points + own if points else own
        self._draft_scorer.request.must_serve = points
        lines = Polylines.of([self._metres(np.array(each["xy"])) for each in closures])
        count = len(closures)
        self._draft_scorer.close(
            Shapes(lines, np.arange(count), np.full(count, LINE)) if count else None
        )
        self._marks = [
            (label, listing((each["name"] for each in marks), len(marks)))
            for label, marks in ((tr("Pinned stops"), pins), (tr("Closed streets"), closures))
            if marks
        ]

    def findings(self, option: Option, feedback: Feedback) -> Findings:
        return self._findings(self._score(self._draft(option), feedback), feedback)

    def edited(self, option: Option, edit: StopEdit, feedback: Feedback) -> Option:
        base, draft = option.base or option, self._draft(option)
        if edit.xy is None:
            draft = editing.dropped(draft, edit.stop or 0)
        else:
            xy, planned = self._metres(edit.xy[None])[0], self._draft(base).stops
            if edit.stop is None:
                line = self._metres(option.line)
                along = Polylines.of([line]).along if option.along is None else option.along
                index = editing.place_in_order(line, along - along[0], xy)
                draft = editing.added(self._draft_scorer, draft, index, xy, planned, feedback)
            else:
                draft = editing.moved(self._draft_scorer, draft, edit.stop, xy, planned, feedback)
        if draft.stops.ids == base.stops.ids:
            return base
        scored = self._score(draft, feedback)
        route, appraisal = scored.route, scored.appraisal
        return Option(
            base.number,
            {name: values[0] for name, values in appraisal.figures.items()},
            self._placed(appraisal.plan.stops.take(route.stops)),
            self._xy_of(route.line),
            route.along if self._draft_scorer.has_roads else None,
            base=base,
            findings=self._findings(scored, feedback),
        )

    def outputs(
        self, option: Option, result: Result, wanted: set[str], feedback: Feedback
    ) -> dict[str, Any]:
        """Returns what ``scoreroute`` would write of an option, and what more its run found out."""
        scored, advice = judged = self._judged(self._draft(option), feedback, quick=False)
        notes = read_notes(self._job)
        edited = [(tr("Edited by hand"), tr("yes"))] * bool(
            option.base or option.figure("Based_on")
        )
        notes = replace(
            notes, assumptions=notes.assumptions + self._marks + edited, warnings=feedback.warnings
        )
        if not edited and (result.today or not scored.appraisal.plan.existing):
            scored.route.roles = option.roles
            if advice and ADVISED in option.roles:
                advice.advised = scored.route
            stored = str(option.figures.get("Caveats") or "")
            for said in scored.appraisal.plan.caveats:
                stored = stored.replace(said, "")
            feedback.repeat([Caveat(stored.strip())] if stored.strip() else [])
            scored.appraisal.figures |= _columns(option)
            scored.appraisal.base_figures |= _columns(result.today) if result.today else {}
        shown = Presentation(wanted, None, self._job.number("RADIUS"), notes, result.record.title)
        return scored_outputs(judged, self._projection, shown, feedback)

    def street_at(self, xy: np.ndarray, on: Option | None, feedback: Feedback) -> dict[str, Any]:
        """Returns the street at a point, from one junction to the next, as a closure.

        If ``on`` is given, the street is one that this option takes.
        """
        point = self._metres(xy[None])
        if on:
            line = Polylines.of([self._metres(on.line)])
            point = line.at(np.zeros(1, dtype=np.int64), line.nearest(point).offset)
        driver = self._draft_scorer.driver(self._xy, feedback)
        plain = driver.network.plain
        snaps = plain.edges.within(point, _FARTHEST_CLICK)
        if not len(snaps.line):
            raise UserError(tr("No street that a bus could take is there. Click on one."))
        is_usual = driver.usual[2 * snaps.line] | driver.usual[2 * snaps.line + 1]
        edge = snaps.line[(snaps.distance + _MAIN_ROADS_FIRST * (not on) * ~is_usual).argmin()]
        name = str(plain.attributes.name[edge]) or tr("unnamed")
        return {"name": name, "xy": self._xy_of(plain.edges[edge]).tolist()}

    def _draft(self, option: Option) -> Draft:
        base = option.base or option
        if self._planned_path[0] is not base and base.along is not None:
            self._planned_path = (
                base,
                PlannedPath(base.stops.ids, self._metres(base.line), base.along),
            )
        planned_path = self._planned_path[1] if self._planned_path[0] is base else None
        stops = replace(option.stops, xy=self._metres(option.stops.xy), values=None)
        return Draft(stops, planned_path, number=base.number)

    def _score(self, draft: Draft, feedback: Feedback) -> Scored:
        return self._judged(draft, feedback, quick=True).scored

    def _judged(self, draft: Draft, feedback: Feedback, *, quick: bool) -> Judged:
        feedback.repeat(self._job.feedback.warnings)
        return self._judge.judge(draft, feedback, quick=quick)

    def _findings(self, scored: Scored, feedback: Feedback) -> Findings:
        plan, comparison, route = scored.appraisal.plan, scored.appraisal.comparison, scored.route
        xy, radius = plan.stops.xy[route.stops], self._job.number("RADIUS")
        reach = outline(xy, radius, plan.scorer.demand, feedback)
        areas, dropped = {"kept": reach}, plan.stops.take([])
        if plan.existing and comparison:
            if self._today_reach is None:
                line = plan.stops.xy[plan.existing.stops]
                self._today_reach = outline(line, radius, plan.scorer.demand, feedback)
            old = self._today_reach
            areas = {"lost": old.difference(reach), "new": reach.difference(old)}
            dropped = plan.stops.take(plan.existing.stops[~comparison.old_stop_kept[0]])
        stands = plan.standing.near(xy, route.bearings) if plan.standing else np.ones(len(xy), bool)
        broken = tuple(scored.breaches)
        return Findings(
            scored.breaches,
            [text for text in feedback.warnings if not any(each in text for each in broken)],
            (~stands).tolist(),
            self._placed(dropped),
            {
                name: [self._placed_lines(Polylines.of(rings)).split() for rings in rings_of(shape)]
                for name, shape in areas.items()
            },
        )

    def _metres(self, xy: np.ndarray) -> np.ndarray:
        return self._projection.to_metres(xy, self._crs, self._projection.layer)

    def _xy_of(self, metres: np.ndarray) -> np.ndarray:
        return self._projection.from_metres(metres, self._crs)

    def _placed(self, stops: Stops) -> Stops:
        return replace(stops, xy=self._xy_of(stops.xy))

    def _placed_lines(self, lines: Polylines) -> Polylines:
        return Polylines(self._xy_of(lines.xy), lines.first)
