"""The report on a field's spatial pattern."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from ..palette import CLUSTER_COLOURS, HOTSPOT_COLOURS, cluster_label, hotspot_label
from ..text import tr
from .chart import Chart
from .markup import Markup, join, legend, note, row, section, swatch, table, tag
from .page import definitions, page
from .paths import dots_path
from .quantities import percent, whole

if TYPE_CHECKING:
    from ..pattern.autocorrelation import Autocorrelation

_SIGNIFICANCE = 0.05
_PLOT_SIZE = (520, 440)
_STEPS = 2  # dots fall on half units, and those that coincide are drawn once
_MOST_DOTS = 15_000  # of each colour


def pattern_report(pattern: Autocorrelation, *, layer: str, field: str, neighbours: int) -> str:
    """Returns the page that reports a field's spatial pattern.

    It has the finding, the global figures, a Moran scatter plot, and counts of clusters.
    """
    figures = [
        (tr("Moran’s I"), _signed(pattern.moran_i, 3)),
        (tr("Expected by chance"), _signed(pattern.expected_i, 4)),
        (tr("z-score"), _signed(pattern.z_score, 2)),
        (tr("p-value"), f"{pattern.p_value:.3g}"),
        (tr("Points"), whole(len(pattern.lag))),
        (tr("Neighbours"), whole(neighbours)),
    ]
    clusters = ((kind, colour, cluster_label(kind)) for kind, colour in CLUSTER_COLOURS.items())
    hotspots = ((level, colour, hotspot_label(level)) for level, colour in HOTSPOT_COLOURS.items())
    counts = tag(
        "div",
        section(tr("Clusters (local Moran)"), _counts(pattern.cluster, clusters)),
        section(tr("Hot spots (Getis-Ord Gi*)"), _counts(pattern.hotspot, hotspots)),
    )
    method = tr(
        "Each point is compared with its {neighbours} nearest neighbours. The p-values of Moran’s "
        "I and of the clusters come from {permutations} random rearrangements of the values and "
        "are one-sided; a cluster needs 0.05 or less. Hot spots use a two-sided normal test. "
        "Nothing is corrected for testing many points, so about one point in ten is marked by "
        "chance alone. Values counted in catchments that overlap are alike for that reason too."
    ).format(neighbours=neighbours, permutations=whole(pattern.permutations))
    body = join(
        definitions(figures, class_="tiles"),
        tag("div", _scatter(pattern, field), counts, class_="pair"),
        section(tr("Method"), note(method)),
    )
    title = tr("{field} in {layer}").format(field=field, layer=layer)
    return page(kind=tr("Spatial pattern"), title=title, answer=_finding(pattern, field), body=body)


def _finding(pattern: Autocorrelation, field: str) -> str:
    if pattern.p_value > _SIGNIFICANCE:
        text = tr("The values of {field} show no clear pattern: chance could arrange them so")
    elif pattern.moran_i > pattern.expected_i:
        text = tr("The values of {field} are clustered: high lie near high, and low near low")
    else:
        text = tr("The values of {field} are dispersed: high lie next to low")
    return tr("{finding} (Moran’s I = {moran}, p = {p}).").format(
        finding=text.format(field=field),
        moran=_signed(pattern.moran_i, 3),
        p=f"{pattern.p_value:.3g}",
    )


def _scatter(pattern: Autocorrelation, field: str) -> Markup:
    z, lag = pattern.standardised, pattern.lag
    ends = np.array([z.min(), z.max()])
    fitted = lag.mean() + pattern.moran_i * ends
    chart = Chart(z, np.concatenate([lag, fitted, [0]]), _PLOT_SIZE)
    x, y = chart.x, chart.y
    spots = np.round((x.at(z) + 1j * y.at(lag)) * _STEPS)
    dots, thinned = [], False
    for kind, colour in reversed(CLUSTER_COLOURS.items()):
        distinct = np.unique(spots[pattern.cluster == kind])
        stride = len(distinct) // _MOST_DOTS + 1
        thinned |= stride > 1
        dots.append(tag("path", d=dots_path(distinct[::stride]), stroke=colour))
    plot = chart.svg(
        tag("g", dots, class_="cloud", transform=f"scale({1 / _STEPS})"),
        tag("path", d=f"M{x.at(0)} {y.start}V{y.end}M{x.start} {y.at(0)}H{x.end}", class_="axes"),
        tag(
            "path",
            d="M{} {}L{} {}".format(*np.column_stack([x.at(ends), y.at(fitted)]).ravel()),
            class_="fit",
        ),
        x_title=tr("{field}, in standard deviations from the mean").format(field=field),
        y_title=tr("Mean of the neighbours"),
        aria_label=tr("Moran scatter plot. The tables count its points."),
    )
    return section(
        tr("Moran scatter plot"),
        plot,
        legend((swatch("dot", c), cluster_label(kind)) for kind, c in CLUSTER_COLOURS.items()),
        note(
            tr("The slope of the line is Moran’s I."),
            tr("There are too many points to draw, so an even sample is shown.") if thinned else "",
        ),
    )


def _counts(labels: np.ndarray, classes: Iterable[tuple[object, str, str]]) -> Markup:
    rows = []
    for value, colour, name in classes:
        count = int(np.count_nonzero(labels == value))
        share = percent(100 * count / len(labels))
        rows.append(row(join(swatch("dot", colour), name), whole(count), share))
    return table((tr("Class"), tr("Points"), tr("Share")), rows)


def _signed(value: float, decimals: int) -> str:
    return f"{round(value, decimals) + 0.0:.{decimals}f}".replace("-", "−")
