"""The tools that every turn of a search shares."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import chain
from weakref import WeakKeyDictionary

import numpy as np

from ..feedback import Feedback
from ..network.network import Network
from ..network.operation import operation_of, operation_of_network
from .courses import Outliner
from .ground import Ground
from .keeper import Keeper
from .opening import Opening, Pieces, access_in, search
from .panel import END, ZONES, Panel, Sample
from .plans import Draft, Drafter, Plan
from .prices import Prices, Standing, Targets
from .provision import EDGES, OUTSIDE, Provision, clock_of
from .rides import Runs, pieces_of, runs_of


class Workshop:
    """A workshop drafts lines, samples journeys on them, and measures whole networks.

    A network is given to it as drafts of all the lines that may change.
    """

    def __init__(
        self, ground: Ground, targets: Targets, generator: np.random.Generator, feedback: Feedback
    ) -> None:
        self.ground, self.generator, self._feedback = ground, generator, feedback
        today, spans = ground.today, ground.spans
        self.drafter = Drafter(ground, feedback)
        self.todays = {key: self.drafter.draft(Plan(key)) for key in ground.scope.open}
        self.keeper = Keeper(ground, self.drafter, self.todays)
        self.panel = panel = Panel(ground.meter, today, ground.stops, spans, generator, feedback)
        self.prices = Prices(
            panel, panel.access_of(today, feedback), targets, len(self.todays), ground.period_hours
        )
        self.outliner = Outliner(ground, panel, self.drafter)
        self.in_periods = np.eye(OUTSIDE)[[span.period for span in spans]]  # (spans, periods)
        inside = np.array([(span.start, span.start + span.seconds) for span in spans]).clip(
            *ground.edges[[0, -1]]
        )
        self.in_service = np.diff(inside)[:, 0] / [
            span.seconds for span in spans
        ]  # share of each span
        others = (trip for line in today.lines.values() if not line.is_bus for trip in line.trips)
        self._other_modes = Provision.of(others, len(ground.xy)).hours
        self._settled_runs = self._runs_of_settled_lines()
        self._runs: WeakKeyDictionary[Draft, list[Runs]] = WeakKeyDictionary()
        self._pieces: WeakKeyDictionary[Draft, Pieces] = WeakKeyDictionary()
        self.draw_departures()

    def draw_departures(self) -> None:
        self._departures = self.panel.departures(self.generator)
        self._settled_pieces = self._pieces_of(self._settled_runs)
        self._pieces.clear()

    def network(self, drafts: Iterable[Draft]) -> Network:
        today = self.ground.today
        return replace(today, lines=today.lines | {each.line.line_id: each.line for each in drafts})

    def standing(self, drafts: dict[str, Draft]) -> Standing:
        """Measures a network on the whole panel."""
        network, provision = self.network(drafts.values()), self.keeper.provision(drafts.values())
        gains, ratios = self.prices.unchanged
        if drafts != self.todays:
            gains, ratios = self.prices.against_today(self.panel.access_of(network, self._feedback))
        hours, loss = provision.hours + self._other_modes, self.ground.guarantees.loss(provision)
        return Standing(gains, ratios, np.zeros(ZONES), hours, self.vehicles(drafts), loss)

    def vehicles(self, drafts: dict[str, Draft]) -> np.ndarray:
        """Returns the (periods,) vehicles in use, of which the most is the network's fleet."""
        network, service = self.network(drafts.values()), self.ground.service
        trips, by_period = network.trips, []
        starts, seconds = np.array([(clock_of(trip.start), trip.seconds) for trip in trips]).T
        for start, end in zip(EDGES, EDGES[1:]):
            own = [
                trips[row] for row in np.flatnonzero((starts < end) & (starts + seconds > start))
            ]
            by_period.append(operation_of(network, own, service, self._feedback).vehicles)
        fleet = operation_of_network(network, service, self._feedback).vehicles
        return np.array(by_period, dtype=float) + fleet - max(by_period)

    def opening(self, drafts: Iterable[Draft]) -> Opening:
        sample = self.panel.sample(self.generator)
        return Opening(self.panel, sample, self._departures, self._all_pieces(drafts))

    def sampled_access(self, drafts: Iterable[Draft], sample: Sample) -> np.ndarray:
        """Returns the (spans, zones) places that a sample's homes reach."""
        self._feedback.check()
        return access_in(sample, search(self.panel, sample, self._all_pieces(drafts).forwards)[1])

    def runs(self, draft: Draft) -> list[Runs]:
        if draft not in self._runs:
            self._runs[draft] = runs_of(draft.line.trips, self.panel.rows, self.panel.tick)
        return self._runs[draft]

    def removal(self, line_id: str) -> Draft:
        return self.drafter.draft(Plan.removing(line_id))

    def _runs_of_settled_lines(self) -> list[Runs]:
        """Returns those of every line that stays as it is, in any feed."""
        network = self.network(self.removal(key) for key in self.todays)
        patterns = defaultdict(list)
        for run in self.panel.timetable(network, int(EDGES[0]), int(EDGES[-1])).runs:
            patterns[run.stops.tobytes()].append(run)
        tick = self.panel.tick
        return [Runs.of(runs, np.full(len(runs), EDGES[0]), tick) for runs in patterns.values()]

    def _all_pieces(self, drafts: Iterable[Draft]) -> Pieces:
        every = [self._settled_pieces]
        for draft in drafts:
            if draft not in self._pieces:
                self._feedback.check()
                self._pieces[draft] = self._pieces_of(self.runs(draft))
            every.append(self._pieces[draft])
        return Pieces(*([list(chain(*span)) for span in zip(*way)] for way in zip(*every)))

    def _pieces_of(self, patterns: list[Runs]) -> Pieces:
        ways = (
            [pieces_of(runs, self._departures) for runs in patterns],
            [pieces_of(runs.backwards(), -self._departures - END) for runs in patterns],
        )
        spans = range(len(self._departures))
        return Pieces(*([[p for own in way if (p := own[n])] for n in spans] for way in ways))
